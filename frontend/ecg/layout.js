import { levels, spanOf } from "./trace.js";

/** @import { Lead, Span, Trace } from "./trace.js" */
/** @import { Lane } from "./paint.js" */

/**
 * What a sheet of paper shows.
 *
 * @typedef {object} Scene
 * @property {Trace} trace
 * @property {string} lead the one that is foremost
 * @property {number} speedMmPerS
 * @property {number} gainMmPerMv
 * @property {Span} focus shown in the middle, and whole even if that takes scrolling
 * @property {boolean} [superimposed]
 * @property {import("./patch.js").Patch} [patch] the scanned paper under the foremost lead
 *
 * @typedef {{height: number, lanes: Lane[]}} Pane
 * @typedef {{width: number, foremost: Pane, others: Pane}} Layout
 */

/** Room above and below a trace, for the markers' labels. */
const MARGIN_PIXELS = 50;

/** Stacked leads may overlap, as on paper: more of them are then in sight. */
const LANE_PITCH_MV = 0.85;

const FOREMOST_SHARE = 0.46;

/**
 * Lays the leads out at true scale: the room decides only how much of them is in sight.
 *
 * @param {Scene} scene
 * @param {{width: number, height: number}} room
 * @param {number} pixelsPerMm
 * @returns {Layout}
 */
export function layOut(scene, room, pixelsPerMm) {
  const { trace, focus } = scene;
  const pixelsPerMs = (scene.speedMmPerS * pixelsPerMm) / 1000;
  const pixelsPerMicrovolt = (scene.gainMmPerMv * pixelsPerMm) / 1000;
  const width = Math.max(room.width, (focus.toMs - focus.fromMs) * pixelsPerMs);
  const shown = shownSpan(spanOf(trace), focus, width / pixelsPerMs);
  const lane = (/** @type {Lead} */ lead, /** @type {number} */ zeroY) => {
    return { lead, leftMs: shown.fromMs, pixelsPerMs, zeroY, pixelsPerMicrovolt };
  };

  const lead = trace.leads.find((each) => each.name === scene.lead) ?? trace.leads[0];
  const rest = trace.leads.filter((each) => each !== lead);
  const { least, greatest } =
    scene.patch && lead.microvolts.every((value) => value === null)
      ? { least: scene.patch.bottom_microvolts, greatest: scene.patch.top_microvolts }
      : levels(trace, lead, shown);
  const needed = (greatest - least) * pixelsPerMicrovolt + 2 * MARGIN_PIXELS;
  const height = Math.ceil(Math.max(needed, room.height * (rest.length ? FOREMOST_SHARE : 1)));
  const foremost = { height, lanes: [lane(lead, height / 2 + ((least + greatest) / 2) * pixelsPerMicrovolt)] };

  const pitch = scene.superimposed ? 0 : LANE_PITCH_MV * 1000;
  const stacked = rest.map((each, index) => {
    const level = levels(trace, each, shown);
    const zero = index * pitch + level.middle;
    return { lead: each, zero, top: zero - level.greatest, bottom: zero - level.least };
  });
  const top = Math.min(0, ...stacked.map((each) => each.top));
  const bottom = Math.max(0, ...stacked.map((each) => each.bottom));
  const others = {
    height: rest.length ? Math.max(room.height - height, (bottom - top) * pixelsPerMicrovolt + MARGIN_PIXELS) : 0,
    lanes: stacked.map((each) => lane(each.lead, MARGIN_PIXELS / 2 + (each.zero - top) * pixelsPerMicrovolt)),
  };
  return { width, foremost, others };
}

/**
 * @param {Span} whole
 * @param {Span} focus
 * @param {number} lengthMs
 * @returns {Span}
 */
function shownSpan(whole, focus, lengthMs) {
  const spareMs = whole.toMs - whole.fromMs - lengthMs;
  const centredMs = (focus.fromMs + focus.toMs - lengthMs) / 2;
  const fromMs = whole.fromMs + (spareMs < 0 ? spareMs / 2 : Math.max(0, Math.min(spareMs, centredMs - whole.fromMs)));
  return { fromMs, toMs: fromMs + lengthMs };
}
