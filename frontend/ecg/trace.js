/**
 * Part of a recording, as the server sends it. Times are milliseconds from the start of the recording.
 *
 * @typedef {object} Trace
 * @property {number} rate_hz
 * @property {number} first_sample
 * @property {Lead[]} leads
 * @property {number} duration_ms of the whole recording
 * @property {(number | null)[]} outline
 *
 * @typedef {{name: string, microvolts: (number | null)[]}} Lead
 * @typedef {{fromMs: number, toMs: number}} Span
 */

/**
 * @param {Trace} trace
 * @param {number} index into the trace's samples
 */
export function timeOf(trace, index) {
  return ((trace.first_sample + index) * 1000) / trace.rate_hz;
}

/**
 * Returns the index of the nearest sample.
 *
 * @param {Trace} trace
 * @param {number} timeMs
 */
export function indexAt(trace, timeMs) {
  const index = Math.round((timeMs * trace.rate_hz) / 1000) - trace.first_sample;
  return Math.max(0, Math.min(trace.leads[0].microvolts.length - 1, index));
}

/**
 * Returns the time of the nearest sample, to the six decimals that the server keeps.
 *
 * @param {Trace} trace
 * @param {number} timeMs
 */
export function snapToSample(trace, timeMs) {
  return Number(timeOf(trace, indexAt(trace, timeMs)).toFixed(6));
}

/**
 * @param {Trace} trace
 * @returns {Span}
 */
export function spanOf(trace) {
  return { fromMs: timeOf(trace, 0), toMs: timeOf(trace, trace.leads[0].microvolts.length - 1) };
}

/**
 * Returns a lead's minimum, median and maximum within a span, in microvolts. The median serves as the baseline.
 *
 * @param {Trace} trace
 * @param {Lead} lead
 * @param {Span} span
 */
export function levels(trace, lead, span) {
  const shown = lead.microvolts.slice(indexAt(trace, span.fromMs), indexAt(trace, span.toMs) + 1);
  const sorted = Int32Array.from(shown.filter((value) => value !== null)).sort();
  return { min: sorted[0] ?? 0, median: sorted[sorted.length >> 1] ?? 0, max: sorted.at(-1) ?? 0 };
}

/**
 * Formats a time as whole milliseconds, or with one decimal if it has a fraction.
 *
 * @param {number} timeMs
 */
export function milliseconds(timeMs) {
  return `${Number(timeMs.toFixed(1))} ms`;
}
