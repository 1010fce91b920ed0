import { IN_ORDER, LANDMARKS, mayCoincide } from "../ecg/landmarks.js";
import { milliseconds } from "../ecg/trace.js";

/** @import { Landmark } from "../ecg/landmarks.js" */
/** @import { Beat } from "./queue.js" */
/** @typedef {Partial<Record<Landmark, number>>} Times */

/** A QT outside this range is more likely a misplaced mark than a real interval. */
const PLAUSIBLE_QT_MS = { min: 220, max: 650 };

/** The furthest that a Q-onset can lie from its R peak, in the widest QRS complex. */
const MAX_ONSET_TO_PEAK_MS = 220;

/**
 * Returns the time from one landmark to another; undefined unless both are placed, in that order.
 *
 * @param {Times} times
 * @param {Landmark} from
 * @param {Landmark} to
 */
export function lengthBetween(times, from, to) {
  const length = (times[to] ?? NaN) - (times[from] ?? NaN);
  return length > 0 ? length : undefined;
}

/**
 * Returns a beat's QT, RR and QTc. Each is undefined until its marks are placed.
 *
 * @param {Times} times
 * @param {Beat} beat
 */
export function intervals(times, beat) {
  const qt = lengthBetween(times, "q_onset", "t_end");
  const rr = beat.rr_ms ?? undefined;
  return {
    qt,
    rr,
    bazett: qt && rr && qt / Math.sqrt(rr / 1000),
    fridericia: qt && rr && qt / Math.cbrt(rr / 1000),
  };
}

/**
 * Returns an error message if the marks are out of order. The server checks the same rule.
 *
 * @param {Times} times
 */
export function orderProblem(times) {
  const placed = IN_ORDER.filter((landmark) => times[landmark] !== undefined);
  for (let i = 1; i < placed.length; i++) {
    const [earlier, later] = [placed[i - 1], placed[i]];
    const gap = (times[later] ?? 0) - (times[earlier] ?? 0);
    if (gap < 0 || (gap === 0 && !mayCoincide(earlier, later))) {
      return `${LANDMARKS[later].label} must come after ${LANDMARKS[earlier].label}.`;
    }
  }
  return undefined;
}

/**
 * Returns a warning that the referee must confirm before saving, if the marks are implausible.
 *
 * @param {Times} times
 * @param {Beat} beat
 */
export function plausibilityWarning(times, beat) {
  const { qt, rr } = intervals(times, beat);
  const { q_onset: onset = beat.anchor_ms, t_end: end = Infinity } = times;
  if (qt && (qt < PLAUSIBLE_QT_MS.min || qt > PLAUSIBLE_QT_MS.max)) {
    return `These marks give a QT of ${milliseconds(qt)}, which is unusually ${qt < PLAUSIBLE_QT_MS.min ? "short" : "long"}.`;
  }
  if (Math.abs(onset - beat.anchor_ms) > MAX_ONSET_TO_PEAK_MS || end < beat.anchor_ms) {
    return "These marks do not seem to be on the beat labelled “This beat”.";
  }
  return qt && rr && qt >= rr
    ? `These marks give a QT of ${milliseconds(qt)}, which is no shorter than RR.`
    : undefined;
}
