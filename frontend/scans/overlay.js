import { nameOf, pixelAt, verdict } from "./tracing.js";

/** @import { Box, Pixel, Place, Settings } from "./tracing.js" */

/**
 * A scan is light in both themes. Colour-blind readers can distinguish these, and they differ from red and green grids.
 */
const INK = { trace: "#0072b2", chosen: "#00a0e8", anchor: "#000", frame: "#0b6b73" };
export const SHADING = { good: "transparent", doubtful: "rgb(230 159 0 / 30%)", poor: "rgb(204 0 170 / 25%)" };
export const ANCHOR_PIXELS = 6;
const LABEL_PIXELS = 18;

/** A doubtful stretch is shaded this far above and below its baseline. */
const SHADING_MV = 0.9;

/** In screen pixels. Skipping closer points makes a whole page several times quicker to draw. */
const MIN_STEP_PIXELS = 0.75;

/** Draws over a scan, in its pixels, with lines and letters that keep their size on the screen. */
export class Overlay {
  #context;
  #screenPixel;

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {number} scale screen pixels for each of the picture's
   */
  constructor(context, scale) {
    this.#context = context;
    this.#screenPixel = 1 / scale;
    context.lineJoin = "round";
  }

  /**
   * @param {Place} place
   * @param {boolean} highlighted whether a click would apply to this lead
   */
  lead(place, highlighted) {
    const context = this.#context;
    for (const { start_ms: from, end_ms: to, quality } of place.stretches.filter(
      (each) => verdict(each.quality) !== "good",
    )) {
      context.fillStyle = SHADING[verdict(quality)];
      context.beginPath();
      for (const [timeMs, side] of [
        [from, 1],
        [to, 1],
        [to, -1],
        [from, -1],
      ]) {
        const corner = pixelAt(place, timeMs, side * SHADING_MV);
        context.lineTo(corner.x, corner.y);
      }
      context.fill();
    }
    context.beginPath();
    place.trace.forEach((piece) => this.#addPolyline(piece));
    this.#stroke(highlighted ? INK.chosen : INK.trace, highlighted ? 2 : 1.25);
    if (highlighted) {
      this.#label(nameOf(place), pixelAt(place, place.start_ms, SHADING_MV));
    }
  }

  /**
   * Draws the user's corrections.
   *
   * @param {Settings} settings
   * @param {(lead: string) => boolean} isOnPage
   */
  settings({ hints, grid, header_region: header, layout_hints: rows }, isOnPage) {
    for (const hint of hints.filter((each) => isOnPage(each.lead))) {
      hint.anchors.forEach((anchor) => this.point(anchor));
      this.frame(hint.within, hint.lead);
    }
    this.frame(grid.box, "Grid");
    this.frame(header, "Header");
    this.#marks([grid.first, grid.second], "Grid");
    this.#marks(grid.points ?? [], "Corner");
    this.#marks(rows.added_rows, "Added row");
    this.#marks(rows.removed_rows, "Removed row");
    this.#marks([rows.row_start], "Rows begin");
    this.#marks([rows.row_end], "Rows end");
  }

  /**
   * @param {(Pixel | null | undefined)[]} points
   * @param {string} label
   */
  #marks(points, label) {
    for (const point of points.filter((each) => !!each)) {
      this.point(point);
      this.#label(label, point);
    }
  }

  /** @param {Pixel} at */
  point(at) {
    this.#context.beginPath();
    this.#context.arc(at.x, at.y, ANCHOR_PIXELS * this.#screenPixel, 0, 2 * Math.PI);
    this.#stroke("#fff", 4);
    this.#stroke(INK.anchor, 2);
  }

  /**
   * @param {Box | null | undefined} box
   * @param {string} label
   */
  frame(box, label) {
    if (box) {
      this.#context.beginPath();
      this.#context.rect(box.left, box.top, box.right - box.left, box.bottom - box.top);
      this.#context.setLineDash([6 * this.#screenPixel, 4 * this.#screenPixel]);
      this.#stroke(INK.frame, 2);
      this.#context.setLineDash([]);
      // The label goes below the box, so that it does not cover a header.
      this.#label(label, { x: box.left, y: box.bottom + LABEL_PIXELS * this.#screenPixel });
    }
  }

  /** @param {number[]} piece alternating x and y */
  #addPolyline(piece) {
    const min = MIN_STEP_PIXELS * this.#screenPixel;
    let last = 0;
    this.#context.moveTo(piece[0], piece[1]);
    for (let i = 2; i < piece.length; i += 2) {
      if (Math.abs(piece[i] - piece[last]) > min || Math.abs(piece[i + 1] - piece[last + 1]) > min) {
        this.#context.lineTo(piece[i], piece[i + 1]);
        last = i;
      }
    }
  }

  /**
   * @param {string} colour
   * @param {number} screenWidth
   */
  #stroke(colour, screenWidth) {
    Object.assign(this.#context, { strokeStyle: colour, lineWidth: screenWidth * this.#screenPixel });
    this.#context.stroke();
  }

  /**
   * @param {string} text
   * @param {Pixel} at
   */
  #label(text, at) {
    const context = this.#context;
    context.save();
    context.transform(this.#screenPixel, 0, 0, this.#screenPixel, at.x, at.y);
    context.fillStyle = INK.frame;
    context.fillRect(0, -LABEL_PIXELS, text ? context.measureText(text).width + 10 : 0, LABEL_PIXELS);
    context.fillStyle = "#fff";
    context.fillText(text, 5, -5);
    context.restore();
  }
}
