/**
 * @typedef {string} Landmark a landmark's key, such as "q_onset"
 * @typedef {{label: string, key: string, may_coincide_with: Landmark[]}} LandmarkDescription
 * @typedef {{key: string, label: string, from: Landmark, to: Landmark}} Interval
 */

/**
 * The server writes these into every page, from its one declaration of the landmarks.
 *
 * @type {{landmarks: Record<Landmark, LandmarkDescription>, intervals: Interval[]}}
 */
const declared = JSON.parse(document.getElementById("landmarks")?.textContent ?? "");

export const LANDMARKS = declared.landmarks;

/** In the order in which they occur in a beat. */
export const IN_ORDER = Object.keys(LANDMARKS);

export const INTERVALS = declared.intervals;

/**
 * Whether the later landmark may lie at the same time as the earlier one.
 *
 * @param {Landmark} earlier
 * @param {Landmark} later
 */
export function mayCoincide(earlier, later) {
  return LANDMARKS[later].may_coincide_with.includes(earlier);
}
