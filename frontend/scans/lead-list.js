import { paintGrid, paintLead, prepareCanvas } from "../ecg/paint.js";
import { levels } from "../ecg/trace.js";
import { element, setChildren } from "../lib/dom.js";
import { SHADING } from "./overlay.js";
import { nameOf, verdict } from "./tracing.js";

/** @import { Place, Tracing } from "./tracing.js" */

const MM_PER_MS = 0.025;
const MM_PER_MICROVOLT = 0.01;
/** One column of a 3x4 page fills the width; longer leads wrap onto further lines. */
const LINE_MS = 2500;

/** A lead that is this much too long, from rounding, does not get another line. */
const LINE_OVERFLOW_FRACTION = 0.02;

const WIDTH_MM = LINE_MS * MM_PER_MS;
const MAX_PIXELS_PER_MM = 6;
const MARGIN_MM = 2.5;
const MAX_HEIGHT_MM = 60;

/** @typedef {{choose: (index: number) => void, rename: (index: number, name: string) => void}} Listener */

/** The digitized leads on a clean grid, at 25 mm/s and 10 mm/mV, each with its name and quality. */
export class LeadList {
  element = element("div", { className: "lead-list" });
  /** @type {LeadRow[]} reused, so that one name can be typed while another is being stored */
  #rows = [];
  #on;

  /** @param {Listener} on */
  constructor(on) {
    this.#on = on;
  }

  /**
   * @param {Tracing | null} tracing
   * @param {number | undefined} chosen
   * @param {boolean} locked
   */
  show(tracing, chosen, locked) {
    const pixelsPerMm = Math.min(MAX_PIXELS_PER_MM, Math.max(2, (this.element.clientWidth - 8) / WIDTH_MM));
    this.#rows.splice(tracing?.leads.length ?? 0).forEach((row) => row.element.remove());
    const ink = getComputedStyle(this.element).color;
    tracing?.leads.forEach((place, index) => {
      if (!this.#rows[index]) {
        this.#rows[index] = new LeadRow(index, this.#on);
        this.element.append(this.#rows[index].element);
      }
      this.#rows[index].show(place, index === chosen, locked);
      this.#rows[index].paint(tracing, place, { pixelsPerMm, ink });
    });
  }

  /** @param {number} index */
  reveal(index) {
    this.element.children[index]?.scrollIntoView({ block: "nearest" });
  }
}

class LeadRow {
  #name = element("input", { maxLength: 20, title: "Type another name. A minus, as in -aVR, inverts the lead" });
  #strip = element("span", { className: "quiet" }, "rhythm strip");
  #quality = element("span");
  #paper = element("button", { type: "button", className: "lead-paper" });
  element = element(
    "div",
    {},
    element("div", { className: "lead-head" }, this.#name, this.#strip, this.#quality),
    this.#paper,
  );
  #typing = false;
  #paintKey = "";

  /**
   * @param {number} index
   * @param {Listener} on
   */
  constructor(index, on) {
    this.#paper.onclick = () => on.choose(index);
    this.#name.oninput = () => (this.#typing = true);
    this.#name.onblur = () => (this.#typing = false);
    this.#name.onchange = () => {
      this.#typing = false;
      on.rename(index, this.#name.value);
    };
  }

  /**
   * @param {Place} place
   * @param {boolean} chosen
   * @param {boolean} locked
   */
  show(place, chosen, locked) {
    const word = verdict(place.quality);
    if (!this.#typing) {
      this.#name.value = place.lead;
    }
    Object.assign(this.#name, { ariaLabel: `Name of ${nameOf(place)}`, disabled: locked });
    Object.assign(this.#paper, { ariaLabel: `Lead ${nameOf(place)}`, ariaPressed: String(chosen) });
    this.#strip.hidden = !place.rhythm_strip;
    this.#quality.className = `badge ${{ good: "agreed", doubtful: "caution", poor: "disputed" }[word]}`;
    this.#quality.textContent = `${(Math.floor(place.quality * 100) / 100).toFixed(2)} ${word}`;
  }

  /**
   * Repaints only a lead that has changed. A correction changes one lead, and repainting all would double the wait.
   *
   * @param {Tracing} tracing
   * @param {Place} place
   * @param {{pixelsPerMm: number, ink: string}} style
   */
  paint(tracing, place, style) {
    const samples = tracing.signal.find((each) => each.name === place.lead);
    const paintKey = JSON.stringify([style, place.start_ms, place.end_ms, place.stretches, samples]);
    if (this.#paintKey !== paintKey) {
      this.#paintKey = paintKey;
      setChildren(this.#paper, ...splitIntoLines(place).map((line) => paintLine(tracing, line, style.pixelsPerMm)));
    }
  }
}

/**
 * @param {Tracing} tracing
 * @param {Place} place
 * @param {number} pixelsPerMm
 */
function paintLine(tracing, place, pixelsPerMm) {
  const lead = tracing.signal.find((each) => each.name === place.lead) ?? { name: place.lead, microvolts: [] };
  const trace = {
    rate_hz: tracing.rate_hz,
    first_sample: 0,
    leads: tracing.signal,
    duration_ms: place.end_ms,
    outline: [],
  };
  const { min, max } = levels(trace, lead, { fromMs: place.start_ms, toMs: place.end_ms });
  const pixelsPerMs = MM_PER_MS * pixelsPerMm;
  const pixelsPerMicrovolt = MM_PER_MICROVOLT * pixelsPerMm;
  const height = Math.min(MAX_HEIGHT_MM, (max - min) * MM_PER_MICROVOLT + 2 * MARGIN_MM) * pixelsPerMm;
  const zeroY = height / 2 + ((min + max) / 2) * pixelsPerMicrovolt;
  const canvas = element("canvas");
  const context = prepareCanvas(canvas, (place.end_ms - place.start_ms) * pixelsPerMs, height);
  paintGrid(context, pixelsPerMm, { x: 0, y: zeroY });
  for (const { start_ms: from, end_ms: to, quality } of place.stretches) {
    context.fillStyle = SHADING[verdict(quality)];
    context.fillRect((from - place.start_ms) * pixelsPerMs, 0, (to - from) * pixelsPerMs, height);
  }
  paintLead(
    context,
    trace,
    { lead, leftMs: place.start_ms, pixelsPerMs, zeroY, pixelsPerMicrovolt },
    { ink: "ink", width: 1.25 },
  );
  return canvas;
}

/**
 * Splits a lead into parts that each fit on a line.
 *
 * @param {Place} place
 */
function splitIntoLines(place) {
  const count = Math.max(1, Math.ceil((place.end_ms - place.start_ms) / LINE_MS - LINE_OVERFLOW_FRACTION));
  const lengthMs = (place.end_ms - place.start_ms) / count;
  return Array.from({ length: count }, (_, line) => ({
    ...place,
    start_ms: place.start_ms + line * lengthMs,
    end_ms: place.start_ms + (line + 1) * lengthMs,
  }));
}
