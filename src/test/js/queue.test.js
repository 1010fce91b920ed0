import assert from "node:assert/strict";
import { test } from "node:test";
import { Queue } from "../../../frontend/workbench/queue.js";
import { FakeServer } from "./fake-browser.js";

const MARKS = { t_end_ms: 400 };

/** Tasks 11 to 14 of a queue of twelve, of which the second and six earlier ones are done. */
function loaded() {
  const tasks = [null, MARKS, null, null].map((marks, i) => ({ id: 11 + i, marks, feedback_waits: true }));
  return { study: {}, tasks, done: 7, left: 5, later: 0 };
}

test("beats are numbered after those that the server left out", () => {
  const queue = new Queue(loaded());

  assert.equal(queue.numberOf(queue.tasks[0]), 7);
  assert.deepEqual([queue.done, queue.total], [7, 12]);
});

test("the next unmarked task skips marked ones and wraps around", () => {
  const queue = new Queue(loaded());

  assert.equal(queue.nextUnmarked().id, 11);
  assert.equal(queue.nextUnmarked(queue.tasks[0]).id, 13);
  assert.equal(queue.nextUnmarked(queue.tasks[3]).id, 11);
});

test("unsent marks count as done, even if they are sent while the queue loads; refused ones do not", async () => {
  new FakeServer().resources["studies/1/queue"] = loaded();
  const outbox = {
    pending: [
      { taskId: 11, answers: [{ t_end_ms: 390 }, MARKS] },
      { taskId: 13, answers: [MARKS], refusal: "The round is closed." },
    ],
  };

  const loading = Queue.load("1", outbox);
  outbox.pending = [];
  const queue = await loading;

  assert.deepEqual(queue.tasks[0], { id: 11, marks: MARKS, feedback_waits: false });
  assert.equal(queue.nextUnmarked().id, 13);
  assert.equal(queue.done, 8);
});

test("a beat is fetched again after a failure, and then kept", async () => {
  const server = new FakeServer();
  server.resources["tasks/11/beat"] = { lead: "II" };
  const queue = new Queue(loaded());

  server.offline = true;
  await assert.rejects(queue.beatOf(queue.tasks[0]));
  server.offline = false;
  await queue.beatOf(queue.tasks[0]);
  server.offline = true;

  assert.deepEqual(await queue.beatOf(queue.tasks[0]), { lead: "II" });
});
