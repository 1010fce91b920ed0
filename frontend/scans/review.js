import { element } from "../lib/dom.js";
import { sentenceFor } from "../lib/http.js";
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
/** Choosing a lead shows this much above and below its baseline. */
const LEAD_REACH_MV = 1.8;
const BEAT_REACH_MS = 1200;
const HEADER_MARGIN_PIXELS = 20;

/** One scan under review: the picture with its trace, the tools, and the leads beside it. */
export class Review {
  #picture = new Image();
  #page = 0;
  #tool = TOOLS[0];
  /** @type {Pixel[]} the clicks that the tool has had so far */
  #clicks = [];
  /** @type {number | undefined} among all the leads */
  #chosen;
  /** @type {Place | undefined} */
  #aimedAt;
  #traceHidden = false;
  #status = element("p", { className: "scan-status", role: "status" });
  #view = new Viewport({
    paint: (pen) => this.#paint(pen),
    click: (point) => this.#click(point),
    hover: (point) => this.#hover(point),
    rectangle: (corners) => void this.#use(corners),
  });
  #form = new SettingsForm((changed) => this.#correct(() => changed));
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

  /** Once its elements are on the page. */
  begin() {
    this.#picture.onerror = () => this.#say("This page cannot be shown.", true);
    this.#showPage(0);
    this.show();
    this.#take(this.#tool);
  }

  show() {
    const { draft } = this.#corrections;
    this.#form.show(draft, this.#options.locked);
    this.#leads.show(draft.tracing, this.#chosen, this.#options.locked);
    this.commands.update();
    this.#view.repaint();
  }

  /** Brings the header close, for checking what was read of it. */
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
   * Brings a moment of a lead close, as a referee saw it: from its rhythm strip, if it has one.
   *
   * @param {string} lead
   * @param {number} timeMs
   */
  showPlace(lead, timeMs) {
    const leads = this.#corrections.draft.tracing?.leads ?? [];
    const index = leads.map((place) => place.lead).lastIndexOf(lead);
    if (index >= 0) {
      this.#chosen = index;
      this.#bringClose(leads[index], timeMs - BEAT_REACH_MS, timeMs + BEAT_REACH_MS);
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
        run: () => this.#take(tool),
        on: () => this.#tool === tool,
      })),
      {
        label: "Undo",
        key: "Z",
        run: () => void this.#await(this.#corrections.undo()),
        usable: () => this.#corrections.canUndo,
      },
    ];
    const nextPage = {
      label: "Next page",
      key: "N",
      face: () => `Page ${this.#page + 1} of ${pages}`,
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

  get #aim() {
    const leads = this.#corrections.draft.tracing?.leads ?? [];
    const places = leads.filter((place) => place.page === this.#page);
    const { erased } = this.#corrections.draft;
    return { places, erased, chosen: leads[this.#chosen ?? -1], reach: ANCHOR_PIXELS / this.#view.scale };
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

  /** @param {number | undefined} index choosing the chosen one lets go of it */
  #choose(index) {
    this.#chosen = index === this.#chosen ? undefined : index;
    const { chosen } = this.#aim;
    if (chosen) {
      this.#bringClose(chosen, chosen.start_ms, chosen.end_ms);
    } else {
      this.#fitPage();
    }
    this.show();
  }

  /**
   * @param {Place} place
   * @param {...number} timesMs
   */
  #bringClose(place, ...timesMs) {
    const corners = timesMs.flatMap((ms) => [-LEAD_REACH_MV, LEAD_REACH_MV].map((mv) => pixelAt(place, ms, mv)));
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
  #take(tool) {
    const { note, tracing, erased } = this.#corrections.draft;
    this.#tool = tool;
    this.#clicks = [];
    this.#view.draws = !tool.clicks;
    if (this.#options.locked) {
      this.#say(tracing ? "Drag to pan, scroll to zoom." : "This page has no trace yet.");
    } else if (!tracing && tool === TOOLS[0]) {
      this.#say(
        `${note || "This page has not been digitized."} Giving the grid or the layout, or clearing corrections, may help.`,
        true,
      );
    } else if (erased && tool.key === "H") {
      this.#say("Drag a rectangle around any writing that is left, and then choose More, “Erase identity” again.");
    } else {
      this.#say(tool.help);
    }
    this.show();
  }

  /** @param {Pixel | undefined} point */
  #hover(point) {
    const { places, chosen } = this.#aim;
    const aimedAt = point && this.#tool.onLead ? placeAt(places, point, chosen) : undefined;
    if (aimedAt !== this.#aimedAt) {
      this.#aimedAt = aimedAt;
      this.#view.repaint();
    }
  }

  /** @param {Pixel} point */
  #click(point) {
    if (this.#options.locked || !this.#picture.complete) {
      return;
    }
    const removal = this.#tool.remove?.(point, this.#aim, this.#corrections.draft.settings);
    if (removal) {
      void this.#correct(removal);
    } else if (this.#tool.clicks && this.#clicks.push(point) === this.#tool.clicks) {
      const { places, chosen } = this.#aim;
      const place = this.#tool.onLead && placeAt(places, point, chosen);
      void this.#use(this.#clicks.splice(0));
      this.#leads.reveal(place ? (this.#corrections.draft.tracing?.leads.indexOf(place) ?? -1) : -1);
    } else {
      this.#view.repaint();
    }
  }

  /** @param {Pixel[]} points */
  async #use(points) {
    const change = await this.#tool.use(points, this.#aim, this.#corrections.draft.settings);
    await (typeof change === "string" ? this.#say(change, true) : this.#correct(change));
  }

  /**
   * @param {number} index
   * @param {string} name
   */
  #rename(index, name) {
    const leads = this.#corrections.draft.tracing?.leads ?? [];
    void this.#correct(({ lead_names: names, hints }) => ({
      lead_names: leads.map((_, each) => (each === index ? name : (names[each] ?? ""))),
      hints: hints.filter((hint) => hint.lead !== leads[index].lead),
    }));
  }

  /** @param {Change} change */
  #correct(change) {
    return this.#await(this.#corrections.make(change));
  }

  /** @param {Promise<void>} correction */
  async #await(correction) {
    const header = () => {
      const { read_header: read, header_region: region } = this.#corrections.draft.settings;
      return JSON.stringify([read, region]);
    };
    const headerBefore = header();
    this.#say("Tracing…");
    try {
      await correction;
      this.#take(TOOLS[0]);
      this.#view.element.dataset.revision = String(this.#corrections.draft.revision);
      this.#options.onCorrected(header() !== headerBefore);
    } catch (failure) {
      this.#say(`${sentenceFor(failure)} Nothing was changed.`, true);
      this.show();
    }
  }

  /**
   * @param {string} sentence
   * @param {boolean} [isProblem]
   */
  #say(sentence, isProblem = false) {
    this.#status.textContent = sentence;
    this.#status.classList.toggle("problem", isProblem);
  }

  /** @param {CanvasRenderingContext2D} pen */
  #paint(pen) {
    if (!this.#picture.complete || !this.#picture.naturalWidth) {
      return;
    }
    // A pixel's position is that of its middle.
    pen.imageSmoothingQuality = "high";
    pen.drawImage(this.#picture, -0.5, -0.5);
    const overlay = new Overlay(pen, this.#view.scale);
    const { places, chosen } = this.#aim;
    if (!this.#traceHidden) {
      places.forEach((place) => overlay.lead(place, place === (this.#aimedAt ?? chosen)));
    }
    overlay.settings(this.#corrections.draft.settings, (lead) => places.some((place) => place.lead === lead));
    this.#clicks.forEach((point) => overlay.point(point));
    overlay.frame(this.#view.drawn && boxAround(this.#view.drawn), "");
  }
}
