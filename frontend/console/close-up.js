import { LANDMARKS } from "../ecg/landmarks.js";
import { paintLead, prepareCanvas } from "../ecg/paint.js";
import { levels } from "../ecg/trace.js";
import { element } from "../lib/dom.js";
import { colour } from "../lib/theme.js";

/** @import { Trace } from "../ecg/trace.js" */
/** @import { LandmarkHistory } from "./beat-marks.js" */

const TRACE_HEIGHT_PIXELS = 110;
const ROW_HEIGHT_PIXELS = 20;
const AXIS_HEIGHT_PIXELS = 20;
const NAMES_WIDTH_PIXELS = 132;
const HALF_LABEL_WIDTH_PIXELS = 20;

/** The smallest vertical range, so that noise on a flat trace is not magnified to the full height. */
const MIN_RANGE_UV = 200;

/** One landmark enlarged: the trace, the D1 and D2 bands, and a row for each referee with their marks by round. */
export class CloseUp {
  #canvas = element("canvas", { role: "img" });
  #trace;
  #lead;
  #history;
  #middleMs;
  #radiusMs;

  /**
   * @param {Trace} trace
   * @param {string} lead
   * @param {LandmarkHistory} history
   * @param {(timeMs: number) => void} onClick
   */
  constructor(trace, lead, history, onClick) {
    this.#trace = trace;
    this.#lead = trace.leads.find((each) => each.name === lead) ?? trace.leads[0];
    this.#history = history;
    this.landmark = history.landmark;
    const times = [history.value_ms, ...history.marks.map((mark) => mark.time_ms)].filter((time) => time !== null);
    const middleMs = (this.#middleMs = history.centre_ms ?? times[0] ?? 0);
    this.#radiusMs = Math.max(3 * history.d2_ms, ...times.map((time) => 1.25 * Math.abs(time - middleMs)));
    const caption = `${LANDMARKS[history.landmark].label}, enlarged`;
    const legend = `Bands: D1 ±${history.d1_ms}, D2 ±${history.d2_ms} ms. Numbers are rounds. A filled dot is the referee's latest mark.`;
    this.#canvas.ariaLabel = caption;
    this.#canvas.classList.toggle("markable", history.rulable);
    this.#canvas.onclick = (event) =>
      onClick(this.#middleMs + (event.offsetX - this.#xOf(this.#middleMs)) / this.#pixelsPerMs);
    this.element = element(
      "figure",
      {},
      element("figcaption", {}, element("b", {}, caption), element("span", { className: "quiet" }, legend)),
      this.#canvas,
    );
  }

  /** @param {number | undefined} proposedMs */
  draw(proposedMs) {
    const { marks, centre_ms: centreMs, value_ms: valueMs, d1_ms: d1, d2_ms: d2, landmark } = this.#history;
    const referees = [...new Set(marks.map((mark) => mark.referee))];
    const height = TRACE_HEIGHT_PIXELS + referees.length * ROW_HEIGHT_PIXELS;
    const context = prepareCanvas(this.#canvas, this.element.clientWidth, height + AXIS_HEIGHT_PIXELS);
    const shade = colour(landmark);
    const column = (/** @type {number} */ timeMs, /** @type {number} */ width) =>
      context.fillRect(this.#xOf(timeMs) - width / 2, 0, width, height);
    context.fillStyle = shade;
    context.globalAlpha = 0.13;
    [d1, d2].forEach((radiusMs) => centreMs !== null && column(centreMs, 2 * radiusMs * this.#pixelsPerMs));
    context.globalAlpha = 1;
    if (valueMs !== null) {
      column(valueMs, 1.5);
    }
    context.fillStyle = colour("accent");
    if (proposedMs !== undefined) {
      column(proposedMs, 2.5);
    }
    if (centreMs !== null) {
      this.#drawTrace(context);
      this.#drawAxis(context, height + 14);
    }
    referees.forEach((referee, row) =>
      this.#drawRow(context, referee, TRACE_HEIGHT_PIXELS + (row + 0.5) * ROW_HEIGHT_PIXELS, shade),
    );
  }

  get #pixelsPerMs() {
    return (this.element.clientWidth - NAMES_WIDTH_PIXELS) / (2 * this.#radiusMs);
  }

  /** @param {number} timeMs */
  #xOf(timeMs) {
    return NAMES_WIDTH_PIXELS + (timeMs - this.#middleMs + this.#radiusMs) * this.#pixelsPerMs;
  }

  /** @param {CanvasRenderingContext2D} context */
  #drawTrace(context) {
    const leftMs = this.#middleMs - this.#radiusMs - NAMES_WIDTH_PIXELS / this.#pixelsPerMs;
    const { min, max } = levels(this.#trace, this.#lead, {
      fromMs: leftMs,
      toMs: this.#middleMs + this.#radiusMs,
    });
    const pixelsPerMicrovolt = (TRACE_HEIGHT_PIXELS - 16) / Math.max(MIN_RANGE_UV, max - min);
    const zeroY = TRACE_HEIGHT_PIXELS / 2 + ((min + max) / 2) * pixelsPerMicrovolt;
    const lane = { lead: this.#lead, leftMs, pixelsPerMs: this.#pixelsPerMs, zeroY, pixelsPerMicrovolt };
    paintLead(context, this.#trace, lane, { ink: "ink", width: 1.5 });
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {number} y
   */
  #drawAxis(context, y) {
    const stepMs = [5, 10, 20, 50, 100, 200].find((step) => step * this.#pixelsPerMs > 44) ?? 500;
    const steps = Math.floor((this.#radiusMs - HALF_LABEL_WIDTH_PIXELS / this.#pixelsPerMs) / stepMs);
    context.font = context.font.replace("600 ", "");
    context.fillStyle = colour("ink-soft");
    context.textAlign = "left";
    context.fillText("ms from the centre", 6, y);
    context.textAlign = "center";
    for (let step = -steps; step <= steps; step++) {
      context.fillText(
        `${step > 0 ? "+" : ""}${step * stepMs}`.replace("-", "−"),
        this.#xOf(this.#middleMs + step * stepMs),
        y,
      );
    }
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {string} referee
   * @param {number} y
   * @param {string} shade
   */
  #drawRow(context, referee, y, shade) {
    const marks = this.#history.marks.filter((mark) => mark.referee === referee);
    context.textAlign = "left";
    context.fillStyle = colour("ink");
    context.fillText(referee, 6, y + 4, NAMES_WIDTH_PIXELS - 10);
    if (marks.some((mark) => mark.standing && mark.time_ms === null)) {
      context.fillStyle = colour("ink-soft");
      context.fillText("no measurable point", NAMES_WIDTH_PIXELS + 4, y + 4);
    }
    context.textAlign = "center";
    context.strokeStyle = shade;
    for (const { time_ms: timeMs, round, standing } of marks) {
      if (timeMs !== null) {
        context.beginPath();
        context.arc(this.#xOf(timeMs), y, 8, 0, 2 * Math.PI);
        context.fillStyle = standing ? shade : colour("paper");
        context.fill();
        context.stroke();
        context.fillStyle = standing ? colour("paper") : shade;
        context.fillText(String(round), this.#xOf(timeMs), y + 4);
      }
    }
  }
}
