import assert from "node:assert/strict";
import { test } from "node:test";
import { Draft } from "../../../frontend/workbench/draft.js";

const SAVED = {
  q_onset_ms: 100,
  t_end_ms: "unmeasurable",
  methods: { q_onset: "keyboard", t_end: "pointer" },
  group_t_end: true,
  unsure: true,
  comment: "noisy",
};

function draftOf(marks = null, calipers = {}) {
  return new Draft({ landmarks: ["q_onset", "t_end"], marks }, calipers);
}

test("clicks go to the unanswered landmarks in order, and then to none", () => {
  const draft = draftOf();
  assert.equal(draft.nextLandmark, "q_onset");

  draft.place("q_onset", 100, "pointer");
  assert.equal(draft.nextLandmark, "t_end");

  draft.place("t_end", 500, "tangent");
  assert.equal(draft.nextLandmark, undefined);
  assert.deepEqual(draft.times, { q_onset: 100, t_end: 500 });
});

test("a selected landmark takes one click, and stays selected for the arrow keys", () => {
  const draft = draftOf();

  draft.select("t_end");
  assert.equal(draft.nextLandmark, "t_end");

  draft.place("t_end", 500, "pointer");
  assert.equal(draft.nextLandmark, "q_onset");
  assert.equal(draft.selected, "t_end");
});

test("a mark at time 0 is a mark", () => {
  const draft = draftOf();

  draft.place("q_onset", 0, "pointer");

  assert.deepEqual(draft.times, { q_onset: 0 });
  assert.equal(draft.answer().q_onset_ms, 0);
});

test("calipers are the first marks, for the landmarks that the task asks for", () => {
  const draft = draftOf(null, { q_onset: 96, p_onset: 10 });

  assert.deepEqual(draft.times, { q_onset: 96 });
  assert.deepEqual(draft.missing, ["t_end"]);
  assert.deepEqual(draft.answer().methods, { q_onset: "caliper" });
});

test("saved marks take the place of calipers, and give the same answer again", () => {
  const draft = draftOf(SAVED, { q_onset: 96, t_end: 480 });

  assert.deepEqual(draft.answer(), { ...SAVED, took_ms: 0 });
  assert.deepEqual(draft.times, { q_onset: 100 });
  assert.equal(draft.changed, false);
});

test("an unmeasurable landmark is answered but has no time, and toggling it again asks for it", () => {
  const draft = draftOf();

  draft.toggleUnmeasurable("t_end");
  assert.deepEqual(draft.missing, ["q_onset"]);
  assert.deepEqual(draft.times, {});
  assert.equal(draft.answer().t_end_ms, "unmeasurable");

  draft.toggleUnmeasurable("t_end");
  assert.deepEqual(draft.missing, ["q_onset", "t_end"]);
  assert.equal(draft.nextLandmark, "t_end");
});

test("one undo reverts a whole drag, after which the draft is unchanged", () => {
  const draft = draftOf(SAVED);
  draft.checkpoint();
  draft.place("q_onset", 104, "pointer");
  draft.place("q_onset", 108, "pointer");
  assert.equal(draft.changed, true);

  draft.undo();

  assert.deepEqual(draft.times, { q_onset: 100 });
  assert.equal(draft.changed, false);
  assert.equal(draft.canUndo, false);
});

test("undo reverts the flags one at a time, and keeps the comment", () => {
  const draft = draftOf();
  draft.toggle("unsure");
  draft.toggle("groupTEnd");
  draft.state.comment = "flat T wave";

  draft.undo();

  assert.deepEqual(draft.state, { points: {}, groupTEnd: false, unsure: true, comment: "flat T wave" });
});

test("undo with nothing to revert keeps the marks and cancels a selection", () => {
  const draft = draftOf(SAVED);
  draft.select("q_onset");

  draft.undo();

  assert.equal(draft.changed, false);
  assert.equal(draft.nextLandmark, undefined);
});

test("the comment is sent only while the referee is unsure", () => {
  const draft = draftOf(SAVED);

  draft.toggle("unsure");

  assert.equal(draft.answer().comment, "");
});

test("the duration is a whole number that fits 32 bits, and is no change", () => {
  const draft = draftOf();

  draft.tookMs = 1234.6;
  assert.equal(draft.answer().took_ms, 1235);

  draft.tookMs = 30 * 24 * 3600 * 1000;
  assert.equal(draft.answer().took_ms, 2_147_483_647);
  assert.equal(draft.changed, false);
});
