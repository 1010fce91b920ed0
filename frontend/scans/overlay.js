import { nameOf, pixelAt, verdict } from "./tracing.js";

/** @import { Box, Pixel, Place, Settings } from "./tracing.js" */

/** A scan is light in either theme. These are told apart by colour-blind readers, and from red and green grids. */
const INK = { trace: "#0072b2", chosen: "#00a0e8", anchor: "#000", frame: "#0b6b73" };
export const WASH = { good: "transparent", doubtful: "rgb(230 159 0 / 30%)", poor: "rgb(204 0 170 / 25%)" };
export const ANCHOR_PIXELS = 6;
const LABEL_PIXELS = 18;

/** A doubtful stretch is shaded this far above and below its baseline. */
const WASH_MV = 0.9;

/** On the screen. Leaving out points that lie closer makes a whole page several times quicker to draw. */
const LEAST_STEP_PIXELS = 0.75;

/** Draws over a scan, in its pixels, with lines and letters that keep their size on the screen. */
export class Overlay {
  #pen;
  #unit;

  /**
   * @param {CanvasRenderingContext2D} pen
   * @param {number} scale screen pixels for each of the picture's
   */
  constructor(pen, scale) {
    this.#pen = pen;
    this.#unit = 1 / scale;
    pen.lineJoin = "round";
  }

  /**
   * @param {Place} place
   * @param {boolean} aimedAt whether a click would go to it
   */
  lead(place, aimedAt) {
    const pen = this.#pen;
    for (const { start_ms: from, end_ms: to, quality } of place.stretches.filter(
      (each) => verdict(each.quality) !== "good",
    )) {
      pen.fillStyle = WASH[verdict(quality)];
      pen.beginPath();
      for (const [timeMs, side] of [
        [from, 1],
        [to, 1],
        [to, -1],
        [from, -1],
      ]) {
        const corner = pixelAt(place, timeMs, side * WASH_MV);
        pen.lineTo(corner.x, corner.y);
      }
      pen.fill();
    }
    pen.beginPath();
    place.trace.forEach((piece) => this.#follow(piece));
    this.#stroke(aimedAt ? INK.chosen : INK.trace, aimedAt ? 2 : 1.25);
    if (aimedAt) {
      this.#label(nameOf(place), pixelAt(place, place.start_ms, WASH_MV));
    }
  }

  /**
   * What a person has drawn.
   *
   * @param {Settings} settings
   * @param {(lead: string) => boolean} isOnPage
   */
  settings({ hints, grid, header_region: header }, isOnPage) {
    for (const hint of hints.filter((each) => isOnPage(each.lead))) {
      hint.anchors.forEach((anchor) => this.point(anchor));
      this.frame(hint.within, hint.lead);
    }
    this.frame(grid.box, "Grid");
    this.frame(header, "Header");
    for (const end of [grid.first, grid.second].filter((each) => !!each)) {
      this.point(end);
      this.#label("Grid", end);
    }
  }

  /** @param {Pixel} at */
  point(at) {
    this.#pen.beginPath();
    this.#pen.arc(at.x, at.y, ANCHOR_PIXELS * this.#unit, 0, 2 * Math.PI);
    this.#stroke("#fff", 4);
    this.#stroke(INK.anchor, 2);
  }

  /**
   * @param {Box | null | undefined} box
   * @param {string} label
   */
  frame(box, label) {
    if (box) {
      this.#pen.beginPath();
      this.#pen.rect(box.left, box.top, box.right - box.left, box.bottom - box.top);
      this.#pen.setLineDash([6 * this.#unit, 4 * this.#unit]);
      this.#stroke(INK.frame, 2);
      this.#pen.setLineDash([]);
      // Below it, so that it hides none of a header.
      this.#label(label, { x: box.left, y: box.bottom + LABEL_PIXELS * this.#unit });
    }
  }

  /** @param {number[]} piece x and y in turn */
  #follow(piece) {
    const least = LEAST_STEP_PIXELS * this.#unit;
    let last = 0;
    this.#pen.moveTo(piece[0], piece[1]);
    for (let i = 2; i < piece.length; i += 2) {
      if (Math.abs(piece[i] - piece[last]) > least || Math.abs(piece[i + 1] - piece[last + 1]) > least) {
        this.#pen.lineTo(piece[i], piece[i + 1]);
        last = i;
      }
    }
  }

  /**
   * @param {string} colour
   * @param {number} screenWidth
   */
  #stroke(colour, screenWidth) {
    Object.assign(this.#pen, { strokeStyle: colour, lineWidth: screenWidth * this.#unit });
    this.#pen.stroke();
  }

  /**
   * @param {string} text
   * @param {Pixel} at
   */
  #label(text, at) {
    const pen = this.#pen;
    pen.save();
    pen.transform(this.#unit, 0, 0, this.#unit, at.x, at.y);
    pen.fillStyle = INK.frame;
    pen.fillRect(0, -LABEL_PIXELS, text ? pen.measureText(text).width + 10 : 0, LABEL_PIXELS);
    pen.fillStyle = "#fff";
    pen.fillText(text, 5, -5);
    pen.restore();
  }
}
