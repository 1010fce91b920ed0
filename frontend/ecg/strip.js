import { element } from "../lib/dom.js";
import { colour } from "../lib/theme.js";
import { prepare } from "./paint.js";

/** @import { Span, Trace } from "./trace.js" */

const HEIGHT = 40;

/** The whole recording in one lead, with the part that is in sight shaded. */
export class Strip {
  #canvas = element("canvas", { role: "img" });
  element = element("div", { className: "strip" }, this.#canvas);

  /**
   * @param {Trace} trace
   * @param {Span} span
   */
  show(trace, span) {
    const width = this.element.clientWidth;
    const pen = prepare(this.#canvas, width, HEIGHT);
    const pixelsPerMs = width / trace.duration_ms;
    pen.fillStyle = colour("accent-wash");
    pen.fillRect(span.fromMs * pixelsPerMs, 0, Math.max(3, (span.toMs - span.fromMs) * pixelsPerMs), HEIGHT);

    const values = trace.outline.filter((value) => value !== null);
    const least = Math.min(...values);
    const scale = (HEIGHT - 6) / Math.max(1, Math.max(...values) - least);
    const step = (2 * width) / trace.outline.length;
    pen.fillStyle = colour("ink-soft");
    for (let i = 0; i < trace.outline.length; i += 2) {
      const [low, high] = trace.outline.slice(i, i + 2);
      if (low !== null && high !== null) {
        pen.fillRect((i / 2) * step, HEIGHT - 3 - (high - least) * scale, step, Math.max(1, (high - low) * scale));
      }
    }
    const seconds = (/** @type {number} */ ms) => (Math.max(0, ms) / 1000).toFixed(1);
    this.#canvas.ariaLabel =
      this.element.title = `The whole recording, ${seconds(trace.duration_ms)} s. Shaded: ${seconds(span.fromMs)} to ${seconds(span.toMs)} s.`;
  }
}
