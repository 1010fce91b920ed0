import { element } from "../lib/dom.js";
import { theme } from "../lib/theme.js";
import { layOut } from "./layout.js";
import { paintGrid, paintLabel, paintLead, prepareCanvas } from "./paint.js";
import { paintPatch } from "./patch.js";
import { pixelsPerMm } from "./screen.js";
import { levels, spanOf } from "./trace.js";

/** @import { Layout, Pane, Scene } from "./layout.js" */

/** A taller main lead scrolls with the others, since it would otherwise leave them too little space. */
const MAX_PINNED_HEIGHT_FRACTION = 0.7;

/**
 * A vertical line across all leads, or a band if it has a width.
 *
 * @typedef {object} Marker
 * @property {number} timeMs
 * @property {string} kind its CSS classes
 * @property {string} [label]
 * @property {number} [row] of the label, so that close ones do not cover each other
 * @property {number} [halfWidthMs]
 */

/**
 * An ECG display with the main lead at the top and the other leads below it, on the same time axis. The leads are
 * painted once; markers are elements above them, so that moving one repaints nothing.
 */
export class Paper {
  mainLead = element("canvas", { className: "main-lead", role: "img" });
  #others = element("canvas", { className: "others", role: "img", ariaLabel: "The other leads" });
  #markerLayer = element("div", { className: "markers" });
  /** Stays visible while the other leads scroll. */
  mainLeadPane = element("div", { className: "main-lead-pane" }, this.mainLead);
  sheet = element("div", { className: "paper-sheet" }, this.mainLeadPane, this.#others, this.#markerLayer);
  element = element("div", { className: "paper", tabIndex: 0, role: "group", ariaLabel: "ECG" }, this.sheet);

  /** @type {Scene | undefined} */
  scene;
  /** @type {Layout | undefined} */
  layout;
  /** @type {Marker[]} */
  #markers = [];
  onPainted = () => {};

  /** @param {AbortSignal} signal stops the repainting on changes of size and theme */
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
    const available = { width: this.element.clientWidth, height: this.element.clientHeight };
    const layout = (this.layout = layOut(this.scene, available, pixelsPerMm()));
    this.sheet.style.width = `${Math.floor(layout.width)}px`;
    this.mainLeadPane.classList.toggle(
      "pinned",
      layout.mainLead.height < MAX_PINNED_HEIGHT_FRACTION * available.height,
    );
    this.mainLead.ariaLabel = `Lead ${layout.mainLead.lanes[0].lead.name}`;
    this.#paintPane(this.mainLead, this.scene, layout.width, layout.mainLead);
    this.#paintPane(this.#others, this.scene, layout.width, layout.others);
    // Lets scripts and tests convert a position to a time.
    this.sheet.dataset.leftMs = String(this.lane.leftMs);
    this.sheet.dataset.pixelsPerMs = String(this.lane.pixelsPerMs);
    this.mark(this.#markers);
    this.onPainted();
  }

  /** The main lead's lane. It exists once a scene has been painted. */
  get lane() {
    return /** @type {Layout} */ (this.layout).mainLead.lanes[0];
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
    const isMainLead = canvas === this.mainLead;
    const context = prepareCanvas(canvas, width, pane.height);
    paintGrid(context, pixelsPerMm(), { x: this.xOf(0), y: 0 });
    for (const lane of pane.lanes) {
      paintLead(context, scene.trace, lane, isMainLead ? { ink: "ink", width: 1.5 } : { ink: "ink-soft", width: 1 });
    }
    if (isMainLead && scene.patch) {
      paintPatch(context, scene.patch, this.lane, () =>
        paintLead(context, scene.trace, this.lane, { ink: "ink-on-scan", width: 1.5 }),
      );
    }
    if (isMainLead) {
      paintLabel(context, `Lead ${this.lane.lead.name}`, 10, 20);
      paintLabel(context, `${scene.speedMmPerS} mm/s · ${scene.gainMmPerMv} mm/mV`, 10, pane.height - 8);
    } else if (scene.superimposed) {
      paintLabel(context, pane.lanes.map((lane) => lane.lead.name).join("  "), 10, 20);
    } else {
      for (const lane of pane.lanes) {
        const baseline = levels(scene.trace, lane.lead, spanOf(scene.trace)).median;
        paintLabel(context, lane.lead.name, 10, lane.zeroY - baseline * lane.pixelsPerMicrovolt - 8);
      }
    }
  }
}
