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
 * Resizes and clears a canvas at the screen's resolution. Drawing is then in CSS pixels.
 *
 * @param {HTMLCanvasElement} canvas
 * @param {number} width
 * @param {number} height
 */
export function prepareCanvas(canvas, width, height) {
  const deviceWidth = Math.floor(width * devicePixelRatio);
  const deviceHeight = Math.floor(height * devicePixelRatio);
  if (canvas.width !== deviceWidth || canvas.height !== deviceHeight) {
    canvas.width = deviceWidth;
    canvas.height = deviceHeight;
  }
  canvas.style.width = `${deviceWidth / devicePixelRatio}px`;
  canvas.style.height = `${deviceHeight / devicePixelRatio}px`;
  const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d", { alpha: false }));
  context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
  context.fillStyle = colour("paper");
  context.fillRect(0, 0, width, height);
  context.font = `600 12px ${colour("lumo-font-family")}`;
  return context;
}

/**
 * Paints the ECG grid: a line every millimetre and a bolder one every fifth, of which one passes through the origin.
 *
 * @param {CanvasRenderingContext2D} context
 * @param {number} pixelsPerMm
 * @param {{x: number, y: number}} origin
 */
export function paintGrid(context, pixelsPerMm, origin) {
  const { width, height } = context.canvas;
  const thickness = Math.max(1, Math.floor(devicePixelRatio));
  context.save();
  context.resetTransform();
  for (const [mm, shade] of /** @type {const} */ ([
    [1, "grid-minor"],
    [5, "grid-major"],
  ])) {
    const step = mm * pixelsPerMm * devicePixelRatio;
    context.fillStyle = colour(shade);
    for (let x = ((origin.x * devicePixelRatio) % step) - step; x < width; x += step) {
      context.fillRect(Math.floor(x), 0, thickness, height);
    }
    for (let y = ((origin.y * devicePixelRatio) % step) - step; y < height; y += step) {
      context.fillRect(0, Math.floor(y), width, thickness);
    }
  }
  context.restore();
}

/**
 * Joins the samples with straight lines, and leaves gaps open.
 *
 * @param {CanvasRenderingContext2D} context
 * @param {Trace} trace
 * @param {Lane} lane
 * @param {{ink: string, width: number}} style
 */
export function paintLead(context, trace, lane, style) {
  const rightMs = lane.leftMs + context.canvas.width / devicePixelRatio / lane.pixelsPerMs;
  const last = indexAt(trace, rightMs) + 1;
  let down = false;
  context.beginPath();
  for (let i = Math.max(0, indexAt(trace, lane.leftMs) - 1); i <= last; i++) {
    const value = lane.lead.microvolts[i];
    if (value != null) {
      const x = (timeOf(trace, i) - lane.leftMs) * lane.pixelsPerMs;
      context[down ? "lineTo" : "moveTo"](x, lane.zeroY - value * lane.pixelsPerMicrovolt);
    }
    down = value != null;
  }
  context.strokeStyle = colour(style.ink);
  context.lineWidth = style.width;
  context.lineJoin = "bevel";
  context.stroke();
}

/**
 * Paints text on a blank background.
 *
 * @param {CanvasRenderingContext2D} context
 * @param {string} text
 * @param {number} x
 * @param {number} y of its baseline
 */
export function paintLabel(context, text, x, y) {
  context.fillStyle = colour("paper");
  context.fillRect(x - 4, y - 13, context.measureText(text).width + 8, 18);
  context.fillStyle = colour("ink");
  context.fillText(text, x, y);
}
