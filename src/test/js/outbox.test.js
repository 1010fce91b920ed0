import assert from "node:assert/strict";
import { beforeEach, mock, test } from "node:test";
import { Outbox } from "../../../frontend/workbench/outbox.js";
import { FakeServer, installBrowser, response, settle } from "./fake-browser.js";

const TASK = { id: 7, revision: 0, marks: null };
const OTHER_TASK = { id: 8, revision: 4, marks: null };
const FIRST = { t_end_ms: 400 };
const SECOND = { t_end_ms: 410 };

let window, server, outbox;

beforeEach(() => {
  ({ window } = installBrowser());
  server = new FakeServer();
  outbox = new Outbox("ada");
});

async function add(task, answer, tab = outbox) {
  tab.add(task, `beat ${task.id}`, answer);
  await settle();
}

/** Holds back the next response, and returns the function that lets it go. */
function holdNextResponse(answer) {
  let release;
  const released = new Promise((resolve) => (release = resolve));
  server.interceptions.push(() => released.then(() => answer));
  return () => {
    release();
    return settle();
  };
}

test("an answer is stored before it is sent, and removed once it is confirmed", async () => {
  outbox.add(OTHER_TASK, "beat 8", FIRST);

  assert.deepEqual(JSON.parse(localStorage.getItem("fiducia.outbox.ada.8")), {
    taskId: 8,
    name: "beat 8",
    revision: 4,
    answers: [FIRST],
  });
  assert.deepEqual(server.received, []);

  await settle();

  assert.deepEqual(server.received, [{ taskId: 8, ...FIRST, revision: 4 }]);
  assert.deepEqual(Object.keys(localStorage), []);
});

test("answers made offline are sent in order, each on the revision that the one before created", async () => {
  server.offline = true;
  await add(TASK, FIRST);
  await add(TASK, SECOND);
  assert.equal(outbox.sendProblem, "offline");

  server.offline = false;
  window.dispatchEvent(new Event("online"));
  await settle();

  assert.deepEqual(server.received, [
    { taskId: 7, ...FIRST, revision: 0 },
    { taskId: 7, ...SECOND, revision: 1 },
  ]);
  assert.equal(outbox.sendProblem, "");
  assert.deepEqual(outbox.pending, []);
});

test("answers survive a reload, and the new page sends them within three seconds", async () => {
  server.offline = true;
  await add(TASK, FIRST);
  const stored = { ...localStorage };

  const { runIntervals } = installBrowser();
  Object.assign(localStorage, stored);
  server.offline = false;
  new Outbox("ada");
  runIntervals(3000);
  await settle();

  assert.deepEqual(server.received, [{ taskId: 7, ...FIRST, revision: 0 }]);
});

test("an answer that is added during a request is sent after it", async () => {
  const release = holdNextResponse(response(200, { revision: 1 }));
  await add(TASK, FIRST);
  await add(TASK, SECOND);
  assert.equal(server.received.length, 1);

  await release();

  assert.deepEqual(server.received.at(-1), { taskId: 7, ...SECOND, revision: 1 });
  assert.deepEqual(outbox.pending, []);
});

test("a later change builds on the revision that any tab has received for the marks on the screen", async () => {
  const otherTab = new Outbox("ada");
  await add(TASK, FIRST);

  assert.equal(outbox.revisionOf({ ...TASK, marks: FIRST }), 1);
  assert.equal(otherTab.revisionOf({ ...TASK, marks: FIRST }), 1);
});

test("a tab that shows other marks keeps its old revision, so that the server sees the conflict", async () => {
  const staleTab = new Outbox("ada");
  await add(TASK, FIRST);

  await add(TASK, SECOND, staleTab);

  assert.equal(server.received.at(-1).revision, 0);
});

test("two tabs send an answer only once", async () => {
  const release = holdNextResponse(response(200, { revision: 1 }));
  await add(TASK, FIRST);
  void new Outbox("ada").flush();
  await settle();

  await release();

  assert.equal(server.received.length, 1);
});

test("answers are sent in a browser that offers no locks", async () => {
  delete navigator.locks;

  await add(TASK, FIRST);

  assert.equal(server.received.length, 1);
});

for (const status of [400, 403, 404, 409, 413]) {
  test(`a refusal with status ${status} is kept and not retried, and other tasks are still sent`, async () => {
    const onRefused = mock.fn();
    outbox.addEventListener("refused", onRefused);
    server.interceptions.push(() => response(status, { detail: "The round is closed." }));

    await add(TASK, FIRST);
    await add(OTHER_TASK, SECOND);

    assert.deepEqual(
      server.received.map((request) => request.taskId),
      [7, 8],
    );
    assert.deepEqual(outbox.pending, [
      { taskId: 7, name: "beat 7", revision: 0, answers: [FIRST], refusal: "The round is closed." },
    ]);
    assert.equal(onRefused.mock.callCount(), 1);
  });
}

for (const [cause, failure, problem] of [
  ["a server error", response(503, { detail: "The database is away." }), "offline"],
  ["a proxy's error page", response(403), "offline"],
  ["an expired login", response(401, { detail: "Sign in." }), "signed-out"],
]) {
  test(`after ${cause} the same answer is sent again`, async () => {
    server.interceptions.push(() => failure);
    await add(TASK, FIRST);
    assert.equal(outbox.sendProblem, problem);

    await outbox.flush();

    assert.deepEqual(server.received, Array(2).fill({ taskId: 7, ...FIRST, revision: 0 }));
    assert.deepEqual(outbox.pending, []);
  });
}

test("one account's answers are neither sent as another nor shown to another", async () => {
  server.account = "bob";

  await add(TASK, FIRST);

  assert.deepEqual(server.received, []);
  assert.equal(outbox.sendProblem, "signed-out");
  assert.equal(outbox.pending.length, 1);
  assert.deepEqual(new Outbox("bob").pending, []);
});

test("a refused answer can be discarded", async () => {
  server.interceptions.push(() => response(409, { detail: "Changed elsewhere." }));
  await add(TASK, FIRST);

  outbox.discard(outbox.pending[0]);

  assert.deepEqual(outbox.pending, []);
});

test("a new answer replaces a refused one, and discarding the refused one then keeps it", async () => {
  server.interceptions.push(() => response(409, { detail: "Changed elsewhere." }));
  await add(TASK, FIRST);
  const [refused] = outbox.pending;
  server.offline = true;
  await add({ ...TASK, revision: 2 }, SECOND);

  outbox.discard(refused);

  assert.deepEqual(outbox.pending, [{ taskId: 7, name: "beat 7", revision: 2, answers: [SECOND] }]);
});

test("an answer that the browser cannot store throws, and is not sent", async () => {
  mock.method(localStorage, "setItem", () => {
    throw new Error("quota exceeded");
  });

  assert.throws(() => outbox.add(TASK, "beat 7", FIRST), /quota/);
  await settle();

  assert.deepEqual(server.received, []);
});

test("a change of the storage in another tab fires a change here", () => {
  const onChange = mock.fn();
  outbox.addEventListener("change", onChange);

  window.dispatchEvent(new Event("storage"));

  assert.equal(onChange.mock.callCount(), 1);
});
