import assert from "node:assert/strict";
import { test } from "node:test";

// The server writes the landmarks into the page, and the module reads them as it loads.
const landmarks = {
  p_end: { label: "P-end", may_coincide_with: [] },
  q_onset: { label: "Q-onset", may_coincide_with: ["p_end"] },
  t_end: { label: "T-end", may_coincide_with: [] },
};
globalThis.document = { getElementById: () => ({ textContent: JSON.stringify({ landmarks, intervals: [] }) }) };
const { intervals, orderProblem, plausibilityWarning } = await import("../../../frontend/workbench/intervals.js");

const BEAT = { anchor_ms: 1040, rr_ms: 1000 };

test("QTc is QT over the square root or the cube root of RR", () => {
  const times = { q_onset: 1000, t_end: 1360 };

  assert.equal(Math.round(intervals(times, { rr_ms: 810 }).bazett), 400);
  assert.equal(Math.round(intervals(times, { rr_ms: 729 }).fridericia), 400);
  assert.equal(intervals(times, { rr_ms: null }).bazett, undefined);
});

test("marks must be in order, and only some may coincide", () => {
  assert.equal(orderProblem({ p_end: 1000, q_onset: 1000, t_end: 1400 }), undefined);
  assert.equal(orderProblem({ q_onset: 1000, t_end: 1000 }), "T-end must come after Q-onset.");
  assert.equal(orderProblem({ p_end: 1000, t_end: 900 }), "T-end must come after P-end.");
});

test("a QT from 220 to 650 ms needs no confirmation", () => {
  const warningFor = (qtMs) => plausibilityWarning({ q_onset: 1000, t_end: 1000 + qtMs }, BEAT);

  assert.match(warningFor(219), /unusually short/);
  assert.equal(warningFor(220), undefined);
  assert.equal(warningFor(650), undefined);
  assert.match(warningFor(651), /unusually long/);
});

test("marks on a neighbouring beat, and a QT as long as RR, need confirmation", () => {
  assert.match(plausibilityWarning({ q_onset: 2000, t_end: 2400 }, BEAT), /This beat/);
  assert.match(plausibilityWarning({ t_end: 400 }, BEAT), /This beat/);
  assert.match(plausibilityWarning({ q_onset: 1000, t_end: 1400 }, { ...BEAT, rr_ms: 400 }), /no shorter than RR/);
});
