import { LANDMARKS } from "../ecg/landmarks.js";
import { milliseconds } from "../ecg/trace.js";
import { element } from "../lib/dom.js";

/** @import { Landmark } from "../ecg/landmarks.js" */
/** @import { Marker } from "../ecg/paper.js" */

/**
 * @typedef {object} Feedback
 * @property {Landmark} landmark
 * @property {"panel" | "others" | "programs"} kind
 * @property {number} centre_ms
 * @property {{referee: string, time_ms: number, deviation_ms: number}[]} extremes leftmost, then rightmost
 */

/** The number of label rows that would cover the measuring lead. */
const ROWS_OVER_TRACE = 3;

const CENTRES = { panel: "the panel's centre", others: "the other referees' centre", programs: "the programs' median" };

/**
 * @param {Feedback[]} feedback
 * @returns {Marker[]}
 */
export function feedbackMarkers(feedback) {
  return feedback.flatMap(({ landmark, kind, centre_ms: timeMs, extremes }, index) => [
    {
      timeMs,
      kind: `${landmark} centre`,
      label: `${LANDMARKS[landmark].label}: ${CENTRES[kind]}`,
      row: firstRow(index),
    },
    ...extremes.map((extreme, side) => ({
      timeMs: extreme.time_ms,
      kind: `${landmark} extreme ${side ? "rightmost" : "leftmost"}`,
      label: describeExtreme(extreme),
      row: firstRow(index) + 1,
    })),
  ]);
}

/**
 * Each landmark's labels take two rows. Those of the first two lie above the trace, and the others below it.
 *
 * @param {number} index
 */
function firstRow(index) {
  return 1 + 2 * index + (index < 2 ? 0 : ROWS_OVER_TRACE);
}

/**
 * Describes the feedback in text, under a countdown.
 *
 * @param {Feedback[]} feedback
 * @param {number} seconds
 * @param {AbortSignal} signal ends the countdown early
 */
export function feedbackCountdown(feedback, seconds, signal) {
  const endsAt = performance.now() + seconds * 1000;
  const clock = element("p", { className: "countdown", role: "timer" });
  const bar = element("progress", { max: seconds, ariaHidden: "true" });
  const view = element(
    "div",
    { className: "feedback" },
    element("h2", {}, "Feedback"),
    clock,
    bar,
    ...feedback.map(({ landmark, kind, extremes }) =>
      element(
        "p",
        {},
        element("b", {}, LANDMARKS[landmark].label),
        `: the dashed line is ${CENTRES[kind]}.`,
        ...extremes.map((extreme, side) =>
          element("span", {}, `${side ? "Rightmost" : "Leftmost"}: ${describeExtreme(extreme)}`),
        ),
      ),
    ),
    element("p", { className: "quiet" }, "Then you mark on a clean trace. You are free to repeat your earlier mark."),
  );
  /** @type {Promise<void>} */
  const finished = new Promise((resolve) => {
    const tick = () => {
      bar.value = Math.max(0, endsAt - performance.now()) / 1000;
      clock.textContent = `${Math.ceil(bar.value)} s`;
      return bar.value > 0 && !signal.aborted ? setTimeout(tick, Math.min(100, bar.value * 1000)) : resolve();
    };
    tick();
  });
  return { view, finished };
}

/** @param {Feedback["extremes"][number]} extreme */
function describeExtreme({ referee, deviation_ms: deviation }) {
  return `${referee} ${deviation < 0 ? "−" : "+"}${milliseconds(Math.abs(deviation)).replace(" ", "\u00a0")}`;
}
