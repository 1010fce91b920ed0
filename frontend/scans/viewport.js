import { prepareCanvas } from "../ecg/paint.js";
import { element } from "../lib/dom.js";
import { centreOf, distance } from "./tracing.js";

/** @import { Box, Pixel } from "./tracing.js" */

/** A press that moves less than this is a click. */
const CLICK_PIXELS = 4;
const MAX_SCALE = 16;
const MIN_SCALE = 0.03;
const KEY_STEP_PIXELS = 80;
/** The margin around a fitted box, so that a rectangle can start outside a header at the page's edge. */
const MARGIN_PIXELS = 10;

/** Shows a picture with zoom and pan. It reports clicks and drawn rectangles in the picture's pixels. */
export class Viewport {
  #canvas = element("canvas", { role: "img", ariaLabel: "The scan, with the trace over it" });
  element = element("div", { className: "scan-viewport", tabIndex: 0, role: "group", ariaLabel: "Scan" }, this.#canvas);
  /** Screen pixels for each of the picture's. */
  scale = 1;
  /** The picture's point in the middle of the screen. */
  #centre = { x: 0, y: 0 };
  /** @type {{screen: Pixel, picture: Pixel, moved: boolean, drawsRectangle: boolean} | undefined} */
  #press;
  #frame = 0;
  /** @type {Box | undefined} the box that is fitted again on a resize, until the user pans or zooms */
  #fitted;
  /** Whether a drag draws a rectangle; otherwise it pans. */
  drawsRectangle = false;
  /** @type {[Pixel, Pixel] | undefined} the corners of a rectangle that is being drawn */
  drawn;
  #on;

  /**
   * @param {object} on
   * @param {(context: CanvasRenderingContext2D) => void} on.paint in the picture's pixels
   * @param {(point: Pixel) => void} on.click
   * @param {(point: Pixel | undefined) => void} on.hover
   * @param {(corners: [Pixel, Pixel]) => void} on.rectangle
   */
  constructor(on) {
    this.#on = on;
    const { element: view } = this;
    view.onpointerdown = (event) => this.#down(event);
    view.onpointermove = (event) => this.#move(event);
    view.onpointerup = (event) => this.#up(event);
    view.onpointercancel = () => (this.#press = this.drawn = undefined);
    view.onpointerleave = () => on.hover(undefined);
    view.onkeydown = (event) => this.#key(event);
    view.onwheel = (event) => {
      event.preventDefault();
      this.zoom(Math.exp(-event.deltaY * (event.deltaMode ? 0.05 : 0.002)), this.#pictureAt(event));
    };
    new ResizeObserver(() => (this.#fitted ? this.fit(this.#fitted) : this.repaint())).observe(view);
  }

  /** @param {Box} box */
  fit(box) {
    const across = (this.element.clientWidth - 2 * MARGIN_PIXELS) / (box.right - box.left);
    const down = (this.element.clientHeight - 2 * MARGIN_PIXELS) / (box.bottom - box.top);
    this.scale = Math.max(MIN_SCALE, Math.min(MAX_SCALE, across, down));
    this.#centre = centreOf(box);
    this.#fitted = box;
    this.repaint();
  }

  /**
   * @param {number} factor
   * @param {Pixel} [fixed] the point that stays where it is
   */
  zoom(factor, fixed = this.#centre) {
    const scale = Math.max(MIN_SCALE, Math.min(MAX_SCALE, this.scale * factor));
    const fraction = this.scale / scale;
    this.#centre = {
      x: fixed.x + (this.#centre.x - fixed.x) * fraction,
      y: fixed.y + (this.#centre.y - fixed.y) * fraction,
    };
    this.scale = scale;
    this.#fitted = undefined;
    this.repaint();
  }

  repaint() {
    cancelAnimationFrame(this.#frame);
    this.#frame = requestAnimationFrame(() => {
      const { clientWidth, clientHeight, dataset } = this.element;
      const context = prepareCanvas(this.#canvas, clientWidth, clientHeight);
      const left = clientWidth / 2 - this.#centre.x * this.scale;
      const top = clientHeight / 2 - this.#centre.y * this.scale;
      context.transform(this.scale, 0, 0, this.scale, left, top);
      this.#on.paint(context);
      // Lets scripts and tests find a pixel of the picture on the screen.
      Object.assign(dataset, { left, top, scale: this.scale });
    });
  }

  /** @param {MouseEvent} event */
  #pictureAt(event) {
    const box = this.element.getBoundingClientRect();
    return {
      x: this.#centre.x + (event.clientX - box.left - this.element.clientWidth / 2) / this.scale,
      y: this.#centre.y + (event.clientY - box.top - this.element.clientHeight / 2) / this.scale,
    };
  }

  /** @param {PointerEvent} event */
  #down(event) {
    if (event.isPrimary && event.button <= 1) {
      this.element.setPointerCapture(event.pointerId);
      const screen = { x: event.clientX, y: event.clientY };
      this.#press = {
        screen,
        picture: this.#pictureAt(event),
        moved: false,
        drawsRectangle: this.drawsRectangle && event.button === 0,
      };
    }
  }

  /** @param {PointerEvent} event */
  #move(event) {
    const press = this.#press;
    const point = this.#pictureAt(event);
    if (!press) {
      return this.#on.hover(point);
    }
    press.moved ||= distance(press.screen, { x: event.clientX, y: event.clientY }) >= CLICK_PIXELS;
    if (press.moved && press.drawsRectangle) {
      this.drawn = [press.picture, point];
      this.repaint();
    } else if (press.moved) {
      this.#pan(press.picture.x - point.x, press.picture.y - point.y);
    }
  }

  /** @param {PointerEvent} event */
  #up(event) {
    const press = this.#press;
    const { drawn } = this;
    this.#press = this.drawn = undefined;
    if (drawn) {
      this.#on.rectangle(drawn);
      this.repaint();
    } else if (press && !press.moved && event.button === 0) {
      this.#on.click(press.picture);
    }
  }

  /** @param {KeyboardEvent} event */
  #key(event) {
    const direction = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] }[event.key];
    if (direction) {
      event.preventDefault();
      this.#pan((direction[0] * KEY_STEP_PIXELS) / this.scale, (direction[1] * KEY_STEP_PIXELS) / this.scale);
    }
  }

  /**
   * @param {number} x
   * @param {number} y
   */
  #pan(x, y) {
    this.#centre = { x: this.#centre.x + x, y: this.#centre.y + y };
    this.#fitted = undefined;
    this.repaint();
  }
}
