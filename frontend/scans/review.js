import { element } from "../lib/dom.js";
import { messageFor, RefusedError } from "../lib/http.js";
import { CommandBar } from "./command-bar.js";
import { LeadList } from "./lead-list.js";
import { ANCHOR_PIXELS, Overlay } from "./overlay.js";
import { SettingsForm } from "./settings-form.js";
import { TOOLS } from "./tools.js";
import { boxAround, pixelAt, placeAt } from "./tracing.js";
import { Viewport } from "./viewport.js";

/** @import { Command } from "./command-bar.js" */
/** @import { Corrections } from "./corrections.js" */
/** @import { Change, Tool } from "./tools.js" */
/** @import { Pixel, Place } from "./tracing.js" */

const ZOOM_STEP = 1.5;
/** Choosing a lead zooms to this much above and below its baseline. */
const LEAD_ZOOM_RADIUS_MV = 1.8;
const BEAT_ZOOM_RADIUS_MS = 1200;
const HEADER_MARGIN_PIXELS = 20;

/** One scan under review: the picture with its trace, the tools, and the leads beside it. */
export class Review {
  #picture = new Image();
  #page = 0;
  #tool = TOOLS[0];
  /** @type {Pixel[]} the points clicked so far with the current tool */
  #clicks = [];
  /** @type {number | undefined} an index into the leads of all pages */
  #chosen;
  /** @type {Place | undefined} */
  #highlighted;
  #traceHidden = false;
  #status = element("p", { className: "scan-status", role: "status" });
  #view = new Viewport({
    paint: (context) => this.#paint(context),
    click: (point) => this.#click(point),
    hover: (point) => this.#hover(point),
    rectangle: (corners) => void this.#use(corners),
  });
  #form = new SettingsForm((change) => this.#correct(change));
  #leads = new LeadList({ choose: (index) => this.#choose(index), rename: (index, name) => this.#rename(index, name) });

  #corrections;
  #options;

  /**
   * @param {Corrections} corrections
   * @param {{path: string, locked: boolean, onCorrected: (headerChanged: boolean) => void}} options
   */
  constructor(corrections, options) {
    this.#corrections = corrections;
    this.#options = options;
    this.commands = new CommandBar(this.#allCommands());
    this.elements = [
      this.commands.element,
      element("div", { className: "scan-stage" }, this.#view.element, this.#status),
      element("aside", { className: "scan-side" }, this.#form.element, this.#leads.element),
    ];
  }

  /** Starts the review. Its elements must already be on the page. */
  begin() {
    this.#picture.onerror = () => this.#showMessage("This page cannot be shown.", true);
    this.#showPage(0);
    this.show();
    this.#selectTool(this.#tool);
  }

  show() {
    const { draft } = this.#corrections;
    this.#form.show(draft, this.#options.locked);
    this.#leads.show(draft.tracing, this.#chosen, this.#options.locked);
    this.commands.update();
    this.#view.repaint();
  }

  /** Zooms to the header, so that the recognised text can be checked. */
  showHeader() {
    const corners = (this.#corrections.draft.tracing?.header_boxes ?? []).flatMap((box) => [
      { x: box.left - HEADER_MARGIN_PIXELS, y: box.top - HEADER_MARGIN_PIXELS },
      { x: box.right + HEADER_MARGIN_PIXELS, y: box.bottom + HEADER_MARGIN_PIXELS },
    ]);
    if (corners.length && this.#page === 0) {
      this.#view.fit(boxAround(corners));
    }
  }

  /**
   * Zooms to a time in a lead as a referee saw it: in its rhythm strip, if it has one.
   *
   * @param {string} lead
   * @param {number} timeMs
   */
  showPlace(lead, timeMs) {
    const leads = this.#corrections.draft.tracing?.leads ?? [];
    const begun = leads.map((place) => place.lead === lead && place.start_ms <= timeMs).lastIndexOf(true);
    const index = begun >= 0 ? begun : leads.map((place) => place.lead).lastIndexOf(lead);
    if (index >= 0) {
      this.#chosen = index;
      this.#zoomTo(leads[index], timeMs - BEAT_ZOOM_RADIUS_MS, timeMs + BEAT_ZOOM_RADIUS_MS);
      this.show();
      this.#leads.reveal(index);
    }
  }

  /** @returns {Command[]} */
  #allCommands() {
    const pages = this.#corrections.draft.page_count;
    const editing = [
      ...TOOLS.map((tool) => ({
        label: tool.label,
        key: tool.key,
        run: () => this.#selectTool(tool),
        on: () => this.#tool === tool,
      })),
      {
        label: "Undo",
        key: "Z",
        run: () => void this.#showResultOf(this.#corrections.undo()),
        usable: () => this.#corrections.canUndo,
      },
    ];
    const nextPage = {
      label: "Next page",
      key: "N",
      caption: () => `Page ${this.#page + 1} of ${pages}`,
      run: () => this.#showPage((this.#page + 1) % pages),
    };
    return [
      ...(this.#options.locked ? [] : editing),
      { label: "Hide trace", key: "T", run: () => this.#toggleTrace(), on: () => this.#traceHidden },
      { label: "Zoom out", key: "-", run: () => this.#view.zoom(1 / ZOOM_STEP) },
      { label: "Zoom in", key: "+", run: () => this.#view.zoom(ZOOM_STEP) },
      { label: "Fit", key: "0", run: () => this.#choose(undefined) },
      ...(pages > 1 ? [nextPage] : []),
    ];
  }

  get #gesture() {
    const leads = this.#corrections.draft.tracing?.leads ?? [];
    const places = leads.filter((place) => place.page === this.#page);
    const { erased } = this.#corrections.draft;
    return { places, erased, chosen: leads[this.#chosen ?? -1], hitRadius: ANCHOR_PIXELS / this.#view.scale };
  }

  /** @param {number} page */
  #showPage(page, then = () => this.#fitPage()) {
    this.#page = page;
    this.commands.update();
    delete this.#view.element.dataset.shown;
    this.#view.repaint();
    this.#picture.onload = () => {
      this.#view.element.dataset.shown = "";
      then();
    };
    this.#picture.src = `browser/${this.#options.path}/picture?page=${page}&revision=${this.#corrections.draft.revision}`;
  }

  #fitPage() {
    this.#view.fit({ left: 0, top: 0, right: this.#picture.naturalWidth, bottom: this.#picture.naturalHeight });
  }

  /** @param {number | undefined} index choosing the same lead again deselects it */
  #choose(index) {
    this.#chosen = index === this.#chosen ? undefined : index;
    const { chosen } = this.#gesture;
    if (chosen) {
      this.#zoomTo(chosen, chosen.start_ms, chosen.end_ms);
    } else {
      this.#fitPage();
    }
    this.show();
  }

  /**
   * @param {Place} place
   * @param {...number} timesMs
   */
  #zoomTo(place, ...timesMs) {
    const corners = timesMs.flatMap((ms) =>
      [-LEAD_ZOOM_RADIUS_MV, LEAD_ZOOM_RADIUS_MV].map((mv) => pixelAt(place, ms, mv)),
    );
    const fit = () => this.#view.fit(boxAround(corners));
    if (place.page === this.#page && this.#picture.complete) {
      fit();
    } else {
      this.#showPage(place.page, fit);
    }
  }

  #toggleTrace() {
    this.#traceHidden = !this.#traceHidden;
    this.show();
  }

  /** @param {Tool} tool */
  #selectTool(tool) {
    const { note, tracing, erased } = this.#corrections.draft;
    this.#tool = tool;
    this.#clicks = [];
    this.#view.drawsRectangle = !tool.clicks;
    if (this.#options.locked) {
      this.#showMessage(tracing ? "Drag to pan, scroll to zoom." : "This page has no trace yet.");
    } else if (!tracing && tool === TOOLS[0]) {
      this.#showMessage(
        `${note || "This page has not been digitized."} Giving the corners, the grid or the layout, or clearing corrections, may help.`,
        true,
      );
    } else if (erased && tool.key === "H") {
      this.#showMessage(
        "Drag a rectangle around any writing that is left, and then choose More, “Erase identity” again.",
      );
    } else {
      this.#showMessage(tool.help);
    }
    this.show();
  }

  /** @param {Pixel | undefined} point */
  #hover(point) {
    const { places, chosen } = this.#gesture;
    const highlighted = point && this.#tool.onLead ? placeAt(places, point, chosen) : undefined;
    if (highlighted !== this.#highlighted) {
      this.#highlighted = highlighted;
      this.#view.repaint();
    }
  }

  /** @param {Pixel} point */
  #click(point) {
    if (this.#options.locked || !this.#picture.complete) {
      return;
    }
    const removal = this.#clicks.length
      ? undefined
      : this.#tool.remove?.(point, this.#gesture, this.#corrections.draft.settings);
    if (removal) {
      void this.#correct(removal);
    } else if (this.#tool.clicks && this.#clicks.push(point) === this.#tool.clicks) {
      const { places, chosen } = this.#gesture;
      const place = this.#tool.onLead && placeAt(places, point, chosen);
      void this.#use(this.#clicks.splice(0));
      this.#leads.reveal(place ? (this.#corrections.draft.tracing?.leads.indexOf(place) ?? -1) : -1);
    } else {
      this.#view.repaint();
    }
  }

  /** @param {Pixel[]} points */
  async #use(points) {
    const change = await this.#tool.use(points, this.#gesture, this.#corrections.draft.settings);
    await (typeof change === "string" ? this.#showMessage(change, true) : this.#correct(change));
  }

  /**
   * @param {number} index
   * @param {string} name
   */
  #rename(index, name) {
    const leads = this.#corrections.draft.tracing?.leads ?? [];
    const continued = this.#corrections.draft.tracing?.pages[0].layout === "continued";
    void this.#correct(({ lead_names: names, hints }) => ({
      lead_names: leads.map((_, each) => (each === index || continued ? name : (names[each] ?? ""))),
      hints: hints.filter((hint) => hint.lead !== leads[index].lead),
    }));
  }

  /** @param {Change} change */
  #correct(change) {
    return this.#showResultOf(this.#corrections.apply(change));
  }

  /** @param {Promise<void>} correction */
  async #showResultOf(correction) {
    const header = () => {
      const { read_header: read, header_region: region } = this.#corrections.draft.settings;
      return JSON.stringify([read, region]);
    };
    const headerBefore = header();
    this.#showMessage("Tracing…");
    try {
      await correction;
      this.#selectTool(TOOLS[0]);
      this.#view.element.dataset.revision = String(this.#corrections.draft.revision);
      this.#options.onCorrected(header() !== headerBefore);
    } catch (failure) {
      const refused = failure instanceof RefusedError && failure.status < 500;
      const outcome = refused ? "Nothing was changed." : "Reload the page to see whether the correction was saved.";
      this.#showMessage(`${messageFor(failure)} ${outcome}`, true);
      this.show();
    }
  }

  /**
   * @param {string} message
   * @param {boolean} [isProblem]
   */
  #showMessage(message, isProblem = false) {
    this.#status.textContent = message;
    this.#status.classList.toggle("problem", isProblem);
  }

  /** @param {CanvasRenderingContext2D} context */
  #paint(context) {
    if (!this.#picture.complete || !this.#picture.naturalWidth) {
      return;
    }
    // A pixel's position is that of its centre.
    context.imageSmoothingQuality = "high";
    context.drawImage(this.#picture, -0.5, -0.5);
    const overlay = new Overlay(context, this.#view.scale);
    const { places, chosen } = this.#gesture;
    if (!this.#traceHidden) {
      places.forEach((place) => overlay.lead(place, place === (this.#highlighted ?? chosen)));
    }
    overlay.settings(this.#corrections.draft.settings, (lead) => places.some((place) => place.lead === lead));
    this.#clicks.forEach((point) => overlay.point(point));
    overlay.frame(this.#view.drawn && boxAround(this.#view.drawn), "");
  }
}
