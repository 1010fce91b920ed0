/**
 * A scan as the server sends it. Positions are in the pixels of a page's picture.
 *
 * @typedef {{x: number, y: number}} Pixel
 * @typedef {{left: number, top: number, right: number, bottom: number}} Box
 * @typedef {{lead: string, anchors: Pixel[], within: Box | null}} Hint
 *
 * @typedef {object} LayoutHints
 * @property {Pixel[]} added_rows
 * @property {Pixel[]} removed_rows
 * @property {Pixel | null} row_start
 * @property {Pixel | null} row_end
 * @property {boolean | null} simultaneous_columns
 *
 * @typedef {object} Settings
 * @property {{mode: string, box?: Box, first?: Pixel, second?: Pixel, distance_mm?: number | null, dpi?: number, points?: Pixel[]}} grid
 * @property {string | null} layout
 * @property {string[]} lead_names
 * @property {number | null} speed_mm_per_second
 * @property {number | null} gain_mm_per_mv
 * @property {Hint[]} hints
 * @property {boolean} read_header
 * @property {Box | null} header_region
 * @property {LayoutHints} layout_hints
 *
 * @typedef {object} Place where one lead is printed
 * @property {string} lead
 * @property {number} page
 * @property {boolean} rhythm_strip
 * @property {number} start_ms
 * @property {number} end_ms
 * @property {number} quality
 * @property {{start_ms: number, end_ms: number, quality: number}[]} stretches
 * @property {number[][]} trace in pieces, each with alternating x and y
 * @property {{stations: {time_ms: number, zero: Pixel, one_mv: Pixel}[]}} mapping
 *
 * @typedef {object} Facts
 * @property {number} page
 * @property {{pixels_per_mm_x: number, basis: string}} scale
 * @property {string} layout
 * @property {string} layout_basis
 * @property {{value: number, basis: string}} speed_mm_per_second
 * @property {{value: number, basis: string}} gain_mm_per_mv
 *
 * @typedef {object} Tracing
 * @property {Facts[]} pages
 * @property {Place[]} leads
 * @property {string[]} assumed
 * @property {string[]} warnings
 * @property {Box[]} header_boxes
 * @property {number} rate_hz
 * @property {import("../ecg/trace.js").Lead[]} signal
 *
 * @typedef {{revision: number, page_count: number, erased: boolean, note: string, settings: Settings, tracing: Tracing | null}} Draft
 */

// The same limits as Digitization.GOOD and Digitization.POOR on the server.
const GOOD = 0.8;
const POOR = 0.5;

/** A click this far beyond a lead's ends still counts for it, since pointing is not exact. */
const END_TOLERANCE_MS = 4;

/** @param {number} quality */
export function verdict(quality) {
  return quality >= GOOD ? "good" : quality >= POOR ? "doubtful" : "poor";
}

/** @param {Place} place */
export function nameOf(place) {
  return place.rhythm_strip ? `${place.lead} strip` : place.lead;
}

/**
 * @param {Place} place
 * @param {number} timeMs
 * @param {number} millivolts
 * @returns {Pixel}
 */
export function pixelAt({ mapping: { stations } }, timeMs, millivolts) {
  const later = stations.findIndex((station, index) => index > 0 && station.time_ms >= timeMs);
  const [before, after] = later < 0 ? stations.slice(-2) : stations.slice(later - 1);
  const fraction = (timeMs - before.time_ms) / (after.time_ms - before.time_ms);
  return interpolate(
    interpolate(before.zero, after.zero, fraction),
    interpolate(before.one_mv, after.one_mv, fraction),
    millivolts,
  );
}

/**
 * Returns the lead for a point: the chosen lead if it spans the point, or else the one whose baseline is nearest.
 *
 * @param {Place[]} places
 * @param {Pixel} point
 * @param {Place} [chosen]
 */
export function placeAt(places, point, chosen) {
  const spanning = places
    .map((place) => ({ place, ...locate(place, point) }))
    .filter(
      ({ place, timeMs }) => timeMs >= place.start_ms - END_TOLERANCE_MS && timeMs <= place.end_ms + END_TOLERANCE_MS,
    )
    .sort((one, other) => one.offBaseline - other.offBaseline);
  return (spanning.find(({ place }) => place === chosen) ?? spanning[0])?.place;
}

/**
 * @param {Pixel[]} points
 * @returns {Box}
 */
export function boxAround(points) {
  const xs = points.map((point) => point.x);
  const ys = points.map((point) => point.y);
  return { left: Math.min(...xs), top: Math.min(...ys), right: Math.max(...xs), bottom: Math.max(...ys) };
}

/** @param {Box} box */
export function centreOf(box) {
  return { x: (box.left + box.right) / 2, y: (box.top + box.bottom) / 2 };
}

/**
 * @param {Pixel} one
 * @param {Pixel} other
 */
export function distance(one, other) {
  return Math.hypot(one.x - other.x, one.y - other.y);
}

/**
 * Returns a point's time along a lead and its distance from the baseline, for any rotation of the page.
 *
 * @param {Place} place
 * @param {Pixel} point
 */
export function locate(place, point) {
  const start = pixelAt(place, place.start_ms, 0);
  const end = pixelAt(place, place.end_ms, 0);
  const along = (point.x - start.x) * (end.x - start.x) + (point.y - start.y) * (end.y - start.y);
  const timeMs = place.start_ms + (along / distance(start, end) ** 2) * (place.end_ms - place.start_ms);
  return { timeMs, offBaseline: distance(point, pixelAt(place, timeMs, 0)) };
}

/**
 * @param {Pixel} from
 * @param {Pixel} to
 * @param {number} fraction
 */
function interpolate(from, to, fraction) {
  return { x: from.x + fraction * (to.x - from.x), y: from.y + fraction * (to.y - from.y) };
}

/**
 * @param {Box | null | undefined} box
 * @param {Pixel} point
 */
export function contains(box, { x, y }) {
  return !!box && x >= box.left && x <= box.right && y >= box.top && y <= box.bottom;
}
