import { indexAt, timeOf } from "./trace.js";
import { colour } from "../lib/theme.js";

/** @import { Lead, Trace } from "./trace.js" */

/**
 * Where a lead lies on a canvas, in CSS pixels.
 *
 * @typedef {object} Lane
 * @property {Lead} lead
 * @property {number} leftMs the time at the canvas's left edge
 * @property {number} pixelsPerMs
 * @property {number} zeroY where 0 µV lies
 * @property {number} pixelsPerMicrovolt
 */

/**
 * Sizes and clears a canvas, with one canvas pixel for each of the screen's; drawing is then in CSS pixels.
 *
 * @param {HTMLCanvasElement} canvas
 * @param {number} width
 * @param {number} height
 */
export function prepare(canvas, width, height) {
  const deviceWidth = Math.floor(width * devicePixelRatio);
  const deviceHeight = Math.floor(height * devicePixelRatio);
  if (canvas.width !== deviceWidth || canvas.height !== deviceHeight) {
    canvas.width = deviceWidth;
    canvas.height = deviceHeight;
  }
  canvas.style.width = `${deviceWidth / devicePixelRatio}px`;
  canvas.style.height = `${deviceHeight / devicePixelRatio}px`;
  const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d", { alpha: false }));
  pen.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
  pen.fillStyle = colour("paper");
  pen.fillRect(0, 0, width, height);
  pen.font = `600 12px ${colour("lumo-font-family")}`;
  return pen;
}

/**
 * ECG paper: a line each millimetre and a stronger one each fifth, one of which passes through the origin.
 *
 * @param {CanvasRenderingContext2D} pen
 * @param {number} pixelsPerMm
 * @param {{x: number, y: number}} origin
 */
export function paintGrid(pen, pixelsPerMm, origin) {
  const { width, height } = pen.canvas;
  const thickness = Math.max(1, Math.floor(devicePixelRatio));
  pen.save();
  pen.resetTransform();
  for (const [mm, shade] of /** @type {const} */ ([
    [1, "grid-minor"],
    [5, "grid-major"],
  ])) {
    const step = mm * pixelsPerMm * devicePixelRatio;
    pen.fillStyle = colour(shade);
    for (let x = ((origin.x * devicePixelRatio) % step) - step; x < width; x += step) {
      pen.fillRect(Math.floor(x), 0, thickness, height);
    }
    for (let y = ((origin.y * devicePixelRatio) % step) - step; y < height; y += step) {
      pen.fillRect(0, Math.floor(y), width, thickness);
    }
  }
  pen.restore();
}

/**
 * Joins the samples with straight lines, and leaves gaps open.
 *
 * @param {CanvasRenderingContext2D} pen
 * @param {Trace} trace
 * @param {Lane} lane
 * @param {{ink: string, width: number}} style
 */
export function paintLead(pen, trace, lane, style) {
  const rightMs = lane.leftMs + pen.canvas.width / devicePixelRatio / lane.pixelsPerMs;
  const last = indexAt(trace, rightMs) + 1;
  let down = false;
  pen.beginPath();
  for (let i = Math.max(0, indexAt(trace, lane.leftMs) - 1); i <= last; i++) {
    const value = lane.lead.microvolts[i];
    if (value != null) {
      const x = (timeOf(trace, i) - lane.leftMs) * lane.pixelsPerMs;
      pen[down ? "lineTo" : "moveTo"](x, lane.zeroY - value * lane.pixelsPerMicrovolt);
    }
    down = value != null;
  }
  pen.strokeStyle = colour(style.ink);
  pen.lineWidth = style.width;
  pen.lineJoin = "bevel";
  pen.stroke();
}

/**
 * Text on a patch of bare paper.
 *
 * @param {CanvasRenderingContext2D} pen
 * @param {string} text
 * @param {number} x
 * @param {number} y of its baseline
 */
export function paintLabel(pen, text, x, y) {
  pen.fillStyle = colour("paper");
  pen.fillRect(x - 4, y - 13, pen.measureText(text).width + 8, 18);
  pen.fillStyle = colour("ink");
  pen.fillText(text, x, y);
}
