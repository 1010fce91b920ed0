import { levels, spanOf } from "./trace.js";

/** @import { Lead, Span, Trace } from "./trace.js" */
/** @import { Lane } from "./paint.js" */

/**
 * The content of an ECG display.
 *
 * @typedef {object} Scene
 * @property {Trace} trace
 * @property {string} lead the main lead, which is shown at the top
 * @property {number} speedMmPerS
 * @property {number} gainMmPerMv
 * @property {Span} focus centred, and drawn in full even if that needs scrolling
 * @property {boolean} [superimposed]
 * @property {import("./patch.js").Patch} [patch] the scanned paper behind the main lead
 *
 * @typedef {{height: number, lanes: Lane[]}} Pane
 * @typedef {{width: number, mainLead: Pane, others: Pane}} Layout
 */

/** The space above and below a trace, for the markers' labels. */
const MARGIN_PIXELS = 50;

/** The spacing of the stacked leads. They may overlap, as on paper, so that more of them are visible. */
const LANE_PITCH_MV = 0.85;

/** The main lead gets at least this fraction of the height. */
const MAIN_LEAD_HEIGHT_FRACTION = 0.46;

/**
 * Lays the leads out at true scale. The available size determines only how much of them is visible.
 *
 * @param {Scene} scene
 * @param {{width: number, height: number}} available
 * @param {number} pixelsPerMm
 * @returns {Layout}
 */
export function layOut(scene, available, pixelsPerMm) {
  const { trace, focus } = scene;
  const pixelsPerMs = (scene.speedMmPerS * pixelsPerMm) / 1000;
  const pixelsPerMicrovolt = (scene.gainMmPerMv * pixelsPerMm) / 1000;
  const width = Math.max(available.width, (focus.toMs - focus.fromMs) * pixelsPerMs);
  const shown = shownSpan(spanOf(trace), focus, width / pixelsPerMs);
  const lane = (/** @type {Lead} */ lead, /** @type {number} */ zeroY) => {
    return { lead, leftMs: shown.fromMs, pixelsPerMs, zeroY, pixelsPerMicrovolt };
  };

  const lead = trace.leads.find((each) => each.name === scene.lead) ?? trace.leads[0];
  const rest = trace.leads.filter((each) => each !== lead);
  const { min, max } =
    scene.patch && lead.microvolts.every((value) => value === null)
      ? { min: scene.patch.bottom_microvolts, max: scene.patch.top_microvolts }
      : levels(trace, lead, shown);
  const needed = (max - min) * pixelsPerMicrovolt + 2 * MARGIN_PIXELS;
  const height = Math.ceil(Math.max(needed, available.height * (rest.length ? MAIN_LEAD_HEIGHT_FRACTION : 1)));
  const mainLead = { height, lanes: [lane(lead, height / 2 + ((min + max) / 2) * pixelsPerMicrovolt)] };

  const pitch = scene.superimposed ? 0 : LANE_PITCH_MV * 1000;
  const stacked = rest.map((each, index) => {
    const level = levels(trace, each, shown);
    const zero = index * pitch + level.median;
    return { lead: each, zero, top: zero - level.max, bottom: zero - level.min };
  });
  const top = Math.min(0, ...stacked.map((each) => each.top));
  const bottom = Math.max(0, ...stacked.map((each) => each.bottom));
  const others = {
    height: rest.length ? Math.max(available.height - height, (bottom - top) * pixelsPerMicrovolt + MARGIN_PIXELS) : 0,
    lanes: stacked.map((each) => lane(each.lead, MARGIN_PIXELS / 2 + (each.zero - top) * pixelsPerMicrovolt)),
  };
  return { width, mainLead, others };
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
