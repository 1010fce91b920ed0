import { indexAt, levels, timeOf } from "../ecg/trace.js";
import { element } from "../lib/dom.js";

/** @import { Paper } from "../ecg/paper.js" */
/** @import { Trace } from "../ecg/trace.js" */

/** The tangent is fitted over one cycle of 50 Hz on each side, so that mains hum does not tilt it. */
const FIT_MS = 20;

/** The baseline is initially the median of this much of the PR segment, which excludes the P wave. */
const PR_SEGMENT_MS = 20;

/** The tangent method: the T-end is where a tangent to the T wave's last limb meets the baseline. */
export class Tangent {
  #line = element("div", { className: "tangent-line" });
  grip = element("span", { className: "baseline-grip" }, "Baseline ↕");
  #baseline = element("div", { className: "baseline" }, this.grip);
  element = element("div", { className: "tangent", hidden: true }, this.#line, this.#baseline);
  #paper;
  /** @type {number | undefined} as dragged by the referee */
  #levelUv;
  /** @type {number | undefined} where the tangent touches the trace */
  touchMs;
  /** @type {number | undefined} */
  qOnsetMs;

  /** @param {Paper} paper */
  constructor(paper) {
    this.#paper = paper;
  }

  get active() {
    return !this.element.hidden;
  }

  set active(active) {
    this.element.hidden = !active;
  }

  reset() {
    this.#levelUv = this.touchMs = undefined;
  }

  /** @param {number} microvolts */
  shiftBaseline(microvolts) {
    this.#levelUv = this.#level() + microvolts;
  }

  /** @param {{clientY: number}} pointer */
  dragBaseline(pointer) {
    const { zeroY, pixelsPerMicrovolt } = this.#paper.lane;
    const box = this.#paper.mainLead.getBoundingClientRect();
    this.#levelUv = (zeroY - Math.max(0, Math.min(box.height, pointer.clientY - box.top))) / pixelsPerMicrovolt;
  }

  /**
   * The time at which the tangent meets the baseline; undefined if it points away from it or meets it off the screen.
   */
  get crossingMs() {
    const fit = this.#fit();
    if (!fit) {
      return undefined;
    }
    const crossing = fit.atMs + (this.#level() - fit.microvolts) / fit.slope;
    const ahead = crossing > fit.atMs - FIT_MS;
    return ahead && this.#paper.xOf(crossing) < this.#paper.sheet.clientWidth ? crossing : undefined;
  }

  draw() {
    if (!this.active || !this.#paper.layout) {
      return;
    }
    const { zeroY, pixelsPerMicrovolt, pixelsPerMs } = this.#paper.lane;
    this.#baseline.style.top = `${zeroY - this.#level() * pixelsPerMicrovolt}px`;
    const fit = this.#fit();
    this.#line.hidden = !fit;
    if (fit) {
      this.#line.style.left = `${this.#paper.xOf(fit.atMs)}px`;
      this.#line.style.top = `${zeroY - fit.microvolts * pixelsPerMicrovolt}px`;
      this.#line.style.rotate = `${-Math.atan2(fit.slope * pixelsPerMicrovolt, pixelsPerMs)}rad`;
    }
  }

  get #trace() {
    return /** @type {Trace} */ (this.#paper.scene?.trace);
  }

  #level() {
    const toMs = this.qOnsetMs ?? Infinity;
    const fromMs = this.qOnsetMs === undefined ? -Infinity : toMs - PR_SEGMENT_MS;
    return this.#levelUv ?? levels(this.#trace, this.#paper.lane.lead, { fromMs, toMs }).median;
  }

  /** Fits a line by least squares to the samples around the point of contact. */
  #fit() {
    if (this.touchMs === undefined) {
      return undefined;
    }
    const first = indexAt(this.#trace, this.touchMs - FIT_MS);
    const points = this.#paper.lane.lead.microvolts
      .slice(first, indexAt(this.#trace, this.touchMs + FIT_MS) + 1)
      .flatMap((value, i) => (value === null ? [] : [{ ms: timeOf(this.#trace, first + i), value }]));
    const mean = (/** @type {(point: {ms: number, value: number}) => number} */ term) =>
      points.reduce((sum, point) => sum + term(point), 0) / points.length;
    const atMs = mean((point) => point.ms);
    const slope = mean((point) => (point.ms - atMs) * point.value) / mean((point) => (point.ms - atMs) ** 2);
    return Number.isFinite(slope) ? { atMs, microvolts: mean((point) => point.value), slope } : undefined;
  }
}
