import { element } from "../lib/dom.js";
import { colour } from "../lib/theme.js";
import { prepareCanvas } from "./paint.js";

/** @import { Span, Trace } from "./trace.js" */

const HEIGHT_PIXELS = 40;

/** An overview of the whole recording in one lead, with the visible part shaded. */
export class RecordingOverview {
  #canvas = element("canvas", { role: "img" });
  element = element("div", { className: "overview" }, this.#canvas);

  /**
   * @param {Trace} trace
   * @param {Span} span
   */
  show(trace, span) {
    const width = this.element.clientWidth;
    const context = prepareCanvas(this.#canvas, width, HEIGHT_PIXELS);
    const pixelsPerMs = width / trace.duration_ms;
    context.fillStyle = colour("accent-wash");
    context.fillRect(span.fromMs * pixelsPerMs, 0, Math.max(3, (span.toMs - span.fromMs) * pixelsPerMs), HEIGHT_PIXELS);

    const values = trace.outline.filter((value) => value !== null);
    const min = Math.min(...values);
    const scale = (HEIGHT_PIXELS - 6) / Math.max(1, Math.max(...values) - min);
    const step = (2 * width) / trace.outline.length;
    context.fillStyle = colour("ink-soft");
    for (let i = 0; i < trace.outline.length; i += 2) {
      const [low, high] = trace.outline.slice(i, i + 2);
      if (low !== null && high !== null) {
        context.fillRect(
          (i / 2) * step,
          HEIGHT_PIXELS - 3 - (high - min) * scale,
          step,
          Math.max(1, (high - low) * scale),
        );
      }
    }
    const seconds = (/** @type {number} */ ms) => (Math.max(0, ms) / 1000).toFixed(1);
    this.#canvas.ariaLabel =
      this.element.title = `The whole recording, ${seconds(trace.duration_ms)} s. Shaded: ${seconds(span.fromMs)} to ${seconds(span.toMs)} s.`;
  }
}
