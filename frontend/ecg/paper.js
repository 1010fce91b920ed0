import { element } from "../lib/dom.js";
import { theme } from "../lib/theme.js";
import { layOut } from "./layout.js";
import { paintGrid, paintLabel, paintLead, prepare } from "./paint.js";
import { paintPatch } from "./patch.js";
import { pixelsPerMm } from "./screen.js";
import { levels, spanOf } from "./trace.js";

/** @import { Layout, Pane, Scene } from "./layout.js" */

/**
 * A line across all leads, or with a width a band.
 *
 * @typedef {object} Marker
 * @property {number} timeMs
 * @property {string} kind its CSS classes
 * @property {string} [label]
 * @property {number} [row] of the label, so that close ones do not cover each other
 * @property {number} [halfWidthMs]
 */

/**
 * ECG paper with one lead foremost and the others in step beneath it. The leads are painted once; markers are
 * elements above them, so that moving one paints nothing again.
 */
export class Paper {
  foremost = element("canvas", { className: "foremost", role: "img" });
  #others = element("canvas", { className: "others", role: "img", ariaLabel: "The other leads" });
  #markerLayer = element("div", { className: "markers" });
  /** Stays in sight while the other leads scroll. */
  foremostPane = element("div", { className: "foremost-pane" }, this.foremost);
  sheet = element("div", { className: "paper-sheet" }, this.foremostPane, this.#others, this.#markerLayer);
  element = element("div", { className: "paper", tabIndex: 0, role: "group", ariaLabel: "ECG" }, this.sheet);

  /** @type {Scene | undefined} */
  scene;
  /** @type {Layout | undefined} */
  layout;
  /** @type {Marker[]} */
  #markers = [];
  onPainted = () => {};

  /** @param {AbortSignal} signal ends its watch on size and theme */
  watch(signal) {
    const observer = new ResizeObserver(() => this.paint());
    observer.observe(this.element, { box: "border-box" });
    signal.addEventListener("abort", () => observer.disconnect());
    theme.addEventListener("change", () => this.paint(), { signal });
    addEventListener("resize", () => this.paint(), { signal });
  }

  /** @param {Scene} scene */
  show(scene) {
    this.scene = scene;
    this.paint();
    this.element.scrollLeft = (this.element.scrollWidth - this.element.clientWidth) / 2;
  }

  paint() {
    if (!this.scene || !this.element.clientWidth) {
      return;
    }
    const room = { width: this.element.clientWidth, height: this.element.clientHeight };
    const layout = (this.layout = layOut(this.scene, room, pixelsPerMm()));
    this.sheet.style.width = `${Math.floor(layout.width)}px`;
    this.foremostPane.classList.toggle("pinned", layout.foremost.height < 0.7 * room.height);
    this.foremost.ariaLabel = `Lead ${layout.foremost.lanes[0].lead.name}`;
    this.#paintPane(this.foremost, this.scene, layout.width, layout.foremost);
    this.#paintPane(this.#others, this.scene, layout.width, layout.others);
    // Lets scripts, and tests, tell the time under a point.
    this.sheet.dataset.leftMs = String(this.lane.leftMs);
    this.sheet.dataset.pixelsPerMs = String(this.lane.pixelsPerMs);
    this.mark(this.#markers);
    this.onPainted();
  }

  /** The foremost lead's. There is one once a scene has been painted. */
  get lane() {
    return /** @type {Layout} */ (this.layout).foremost.lanes[0];
  }

  /** @param {number} timeMs */
  xOf(timeMs) {
    return (timeMs - this.lane.leftMs) * this.lane.pixelsPerMs;
  }

  /** @param {{clientX: number}} pointer */
  timeAt(pointer) {
    return this.lane.leftMs + (pointer.clientX - this.sheet.getBoundingClientRect().left) / this.lane.pixelsPerMs;
  }

  /** @param {Marker[]} markers */
  mark(markers) {
    this.#markers = markers;
    if (!this.layout) {
      return;
    }
    const lines = this.#markerLayer.children;
    while (lines.length > markers.length) {
      this.#markerLayer.lastElementChild?.remove();
    }
    while (lines.length < markers.length) {
      this.#markerLayer.append(element("div", {}, element("span")));
    }
    markers.forEach(({ timeMs, kind, label = "", row = 0, halfWidthMs = 0 }, index) => {
      const line = /** @type {HTMLElement} */ (lines[index]);
      const caption = /** @type {HTMLElement} */ (line.firstElementChild);
      line.className = `marker ${kind}`;
      line.style.transform = `translateX(${this.xOf(timeMs - halfWidthMs)}px)`;
      line.style.width = `${2 * halfWidthMs * this.lane.pixelsPerMs}px`;
      line.style.setProperty("--row", String(row));
      if (caption.textContent !== label) {
        caption.textContent = label;
      }
    });
  }

  /**
   * @param {HTMLCanvasElement} canvas
   * @param {Scene} scene
   * @param {number} width
   * @param {Pane} pane
   */
  #paintPane(canvas, scene, width, pane) {
    const isForemost = canvas === this.foremost;
    const pen = prepare(canvas, width, pane.height);
    paintGrid(pen, pixelsPerMm(), { x: this.xOf(0), y: 0 });
    for (const lane of pane.lanes) {
      paintLead(pen, scene.trace, lane, isForemost ? { ink: "ink", width: 1.5 } : { ink: "ink-soft", width: 1 });
    }
    if (isForemost && scene.patch) {
      paintPatch(pen, scene.patch, this.lane, () =>
        paintLead(pen, scene.trace, this.lane, { ink: "ink-on-scan", width: 1.5 }),
      );
    }
    if (isForemost) {
      paintLabel(pen, `Lead ${this.lane.lead.name}`, 10, 20);
      paintLabel(pen, `${scene.speedMmPerS} mm/s · ${scene.gainMmPerMv} mm/mV`, 10, pane.height - 8);
    } else if (scene.superimposed) {
      paintLabel(pen, pane.lanes.map((lane) => lane.lead.name).join("  "), 10, 20);
    } else {
      for (const lane of pane.lanes) {
        const baseline = levels(scene.trace, lane.lead, spanOf(scene.trace)).middle;
        paintLabel(pen, lane.lead.name, 10, lane.zeroY - baseline * lane.pixelsPerMicrovolt - 8);
      }
    }
  }
}
