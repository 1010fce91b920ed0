import { LANDMARKS } from "../ecg/landmarks.js";
import { paintLead, prepare } from "../ecg/paint.js";
import { levels } from "../ecg/trace.js";
import { element } from "../lib/dom.js";
import { colour } from "../lib/theme.js";

/** @import { Trace } from "../ecg/trace.js" */
/** @import { LandmarkHistory } from "./beat-marks.js" */

const TRACE_HEIGHT = 110;
const ROW_HEIGHT = 20;
const AXIS_HEIGHT = 20;
const NAMES_WIDTH = 132;
const HALF_LABEL_WIDTH = 20;

/** Noise is not blown up to fill the height. */
const LEAST_RANGE_UV = 200;

/** One landmark enlarged: the trace, the D1 and D2 bands, and a row for each referee with their marks by round. */
export class CloseUp {
  #canvas = element("canvas", { role: "img" });
  #trace;
  #lead;
  #history;
  #middleMs;
  #reachMs;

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
    this.#reachMs = Math.max(3 * history.d2_ms, ...times.map((time) => 1.25 * Math.abs(time - middleMs)));
    const caption = `${LANDMARKS[history.landmark].label}, enlarged`;
    const legend = `Bands: D1 ±${history.d1_ms}, D2 ±${history.d2_ms} ms. Dots by round; filled ones stand.`;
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
    const height = TRACE_HEIGHT + referees.length * ROW_HEIGHT;
    const pen = prepare(this.#canvas, this.element.clientWidth, height + AXIS_HEIGHT);
    const shade = colour(landmark);
    const column = (/** @type {number} */ timeMs, /** @type {number} */ width) =>
      pen.fillRect(this.#xOf(timeMs) - width / 2, 0, width, height);
    pen.fillStyle = shade;
    pen.globalAlpha = 0.13;
    [d1, d2].forEach((reach) => centreMs !== null && column(centreMs, 2 * reach * this.#pixelsPerMs));
    pen.globalAlpha = 1;
    if (valueMs !== null) {
      column(valueMs, 1.5);
    }
    pen.fillStyle = colour("accent");
    if (proposedMs !== undefined) {
      column(proposedMs, 2.5);
    }
    if (centreMs !== null) {
      this.#drawTrace(pen);
      this.#drawAxis(pen, height + 14);
    }
    referees.forEach((referee, row) => this.#drawRow(pen, referee, TRACE_HEIGHT + (row + 0.5) * ROW_HEIGHT, shade));
  }

  get #pixelsPerMs() {
    return (this.element.clientWidth - NAMES_WIDTH) / (2 * this.#reachMs);
  }

  /** @param {number} timeMs */
  #xOf(timeMs) {
    return NAMES_WIDTH + (timeMs - this.#middleMs + this.#reachMs) * this.#pixelsPerMs;
  }

  /** @param {CanvasRenderingContext2D} pen */
  #drawTrace(pen) {
    const leftMs = this.#middleMs - this.#reachMs - NAMES_WIDTH / this.#pixelsPerMs;
    const { least, greatest } = levels(this.#trace, this.#lead, {
      fromMs: leftMs,
      toMs: this.#middleMs + this.#reachMs,
    });
    const pixelsPerMicrovolt = (TRACE_HEIGHT - 16) / Math.max(LEAST_RANGE_UV, greatest - least);
    const zeroY = TRACE_HEIGHT / 2 + ((least + greatest) / 2) * pixelsPerMicrovolt;
    const lane = { lead: this.#lead, leftMs, pixelsPerMs: this.#pixelsPerMs, zeroY, pixelsPerMicrovolt };
    paintLead(pen, this.#trace, lane, { ink: "ink", width: 1.5 });
  }

  /**
   * @param {CanvasRenderingContext2D} pen
   * @param {number} y
   */
  #drawAxis(pen, y) {
    const stepMs = [5, 10, 20, 50, 100, 200].find((step) => step * this.#pixelsPerMs > 44) ?? 500;
    const steps = Math.floor((this.#reachMs - HALF_LABEL_WIDTH / this.#pixelsPerMs) / stepMs);
    pen.font = pen.font.replace("600 ", "");
    pen.fillStyle = colour("ink-soft");
    pen.textAlign = "left";
    pen.fillText("ms from the centre", 6, y);
    pen.textAlign = "center";
    for (let step = -steps; step <= steps; step++) {
      pen.fillText(
        `${step > 0 ? "+" : ""}${step * stepMs}`.replace("-", "−"),
        this.#xOf(this.#middleMs + step * stepMs),
        y,
      );
    }
  }

  /**
   * @param {CanvasRenderingContext2D} pen
   * @param {string} referee
   * @param {number} y
   * @param {string} shade
   */
  #drawRow(pen, referee, y, shade) {
    const marks = this.#history.marks.filter((mark) => mark.referee === referee);
    pen.textAlign = "left";
    pen.fillStyle = colour("ink");
    pen.fillText(referee, 6, y + 4, NAMES_WIDTH - 10);
    if (marks.some((mark) => mark.standing && mark.time_ms === null)) {
      pen.fillStyle = colour("ink-soft");
      pen.fillText("no measurable point", NAMES_WIDTH + 4, y + 4);
    }
    pen.textAlign = "center";
    pen.strokeStyle = shade;
    for (const { time_ms: timeMs, round, standing } of marks) {
      if (timeMs !== null) {
        pen.beginPath();
        pen.arc(this.#xOf(timeMs), y, 8, 0, 2 * Math.PI);
        pen.fillStyle = standing ? shade : colour("paper");
        pen.fill();
        pen.stroke();
        pen.fillStyle = standing ? colour("paper") : shade;
        pen.fillText(String(round), this.#xOf(timeMs), y + 4);
      }
    }
  }
}
