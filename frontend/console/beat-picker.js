import { Paper } from "../ecg/paper.js";
import { pixelsPerMm } from "../ecg/screen.js";
import { RecordingOverview } from "../ecg/overview.js";
import { button, element, setChildren } from "../lib/dom.js";
import { get, messageFor } from "../lib/http.js";

/**
 * @typedef {object} Source
 * @property {string} path from which stretches of the recording are fetched
 * @property {string} lead
 * @property {number} duration_ms
 * @property {{time_ms: number, label: string}[]} picked
 */

/** The standard scale, at which a beat can be compared with its neighbours. */
const SPEED_MM_PER_S = 25;
const GAIN_MM_PER_MV = 10;
const MAX_VISIBLE_MS = 30_000;
/** Shorter than any RR interval, so that the cursor skips no beat. */
const CURSOR_STEP_MS = 200;

/** Paging moves this fraction of the visible time, so that a beat at the edge stays visible. */
const PAGE_STEP_FRACTION = 0.8;

/** The view is centred on the cursor again once that is this fraction of the visible time from the centre. */
const RECENTRE_FRACTION = 0.35;

/** A whole recording to page through. A click on a heartbeat, or Enter on one, fires "pick" with its time. */
class BeatPicker extends HTMLElement {
  #paper = new Paper();
  #overview = new RecordingOverview();
  #rangeText = element("span", { className: "quiet" });
  #earlier = button("‹ Earlier", () => this.#show(this.#middleMs - PAGE_STEP_FRACTION * this.#lengthMs));
  #later = button("Later ›", () => this.#show(this.#middleMs + PAGE_STEP_FRACTION * this.#lengthMs));
  #connection = new AbortController();
  /** @type {Source | undefined} */
  #source;
  /** @type {number[]} */
  #peaks = [];
  #middleMs = 0;
  #latestRequest = 0;
  /** @type {number | undefined} the position of the keyboard cursor */
  #cursorMs;

  connectedCallback() {
    this.#connection = new AbortController();
    setChildren(
      this,
      this.#paper.element,
      element("div", { className: "pager" }, this.#earlier, this.#overview.element, this.#later),
      this.#rangeText,
    );
    this.#paper.watch(this.#connection.signal);
    // The length to fetch depends on the element's width, which is not known until the page has been laid out.
    const observer = new ResizeObserver(() => this.#show());
    observer.observe(this);
    this.#connection.signal.addEventListener("abort", () => observer.disconnect());
    this.#paper.sheet.classList.add("markable");
    this.#paper.sheet.onclick = (event) =>
      this.dispatchEvent(new CustomEvent("pick", { detail: this.#paper.timeAt(event) }));
    this.#paper.element.onkeydown = (event) => this.#onKey(event);
    this.#overview.element.onclick = (event) => {
      const fraction = event.offsetX / this.#overview.element.clientWidth;
      void this.#show(fraction * (this.#source?.duration_ms ?? 0));
    };
  }

  disconnectedCallback() {
    this.#connection.abort();
  }

  /** @param {string} json a {@link Source} */
  show(json) {
    const before = this.#source;
    const source = (this.#source = /** @type {Source} */ (JSON.parse(json)));
    this.#cursorMs = before?.path === source.path ? this.#cursorMs : undefined;
    if (before?.path === source.path && before.lead === source.lead) {
      this.#mark();
    } else {
      void this.#show(before?.path === source.path ? this.#middleMs : (source.picked[0]?.time_ms ?? 0));
    }
  }

  /** @param {KeyboardEvent} event */
  #onKey(event) {
    const direction = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (direction && !event.altKey) {
      event.preventDefault();
      this.#moveCursor(direction);
    } else if (event.key === "Enter" && !event.repeat && this.#cursorMs !== undefined) {
      this.dispatchEvent(new CustomEvent("pick", { detail: this.#cursorMs }));
    }
  }

  /** @param {number} direction the cursor moves to the next R peak that way, or by a fixed step if there is none */
  #moveCursor(direction) {
    const isVisible = (/** @type {number} */ timeMs) => Math.abs(timeMs - this.#middleMs) < this.#lengthMs / 2;
    const from = this.#cursorMs !== undefined && isVisible(this.#cursorMs) ? this.#cursorMs : this.#middleMs;
    const ahead = this.#peaks.filter((peak) => (peak - from) * direction > 0).at(direction > 0 ? 0 : -1);
    const to = Math.max(0, Math.min(this.#source?.duration_ms ?? 0, ahead ?? from + direction * CURSOR_STEP_MS));
    this.#cursorMs = to;
    this.#mark();
    if (Math.abs(to - this.#middleMs) > RECENTRE_FRACTION * this.#lengthMs) {
      void this.#show(to);
    }
  }

  get #lengthMs() {
    const fitsMs = (this.#paper.element.clientWidth / pixelsPerMm() / SPEED_MM_PER_S) * 1000;
    return Math.max(1000, Math.min(MAX_VISIBLE_MS, Math.floor(fitsMs)));
  }

  async #show(middleMs = this.#middleMs) {
    this.#middleMs = middleMs;
    if (!this.#source || !this.clientWidth) {
      return;
    }
    const { path, lead, duration_ms: durationMs } = this.#source;
    const fromMs = Math.round(Math.max(0, Math.min(middleMs - this.#lengthMs / 2, durationMs - this.#lengthMs)));
    this.#middleMs = fromMs + this.#lengthMs / 2;
    const toMs = Math.min(durationMs, fromMs + this.#lengthMs);
    const request = ++this.#latestRequest;
    try {
      const stretch = await get(`${path}?${new URLSearchParams({ lead, from_ms: `${fromMs}`, to_ms: `${toMs}` })}`);
      if (request === this.#latestRequest) {
        this.#showStretch(stretch, lead, { fromMs, toMs });
      }
    } catch (failure) {
      this.#rangeText.textContent = messageFor(failure);
    }
  }

  /**
   * @param {{trace: import("../ecg/trace.js").Trace, r_peaks_ms: number[]}} stretch
   * @param {string} lead
   * @param {import("../ecg/trace.js").Span} focus
   */
  #showStretch({ trace, r_peaks_ms: peaks }, lead, focus) {
    const seconds = (/** @type {number} */ ms) => (ms / 1000).toFixed(1);
    this.#peaks = peaks;
    this.#earlier.disabled = focus.fromMs <= 0;
    this.#later.disabled = focus.toMs >= trace.duration_ms - 1;
    this.#overview.show(trace, focus);
    this.#paper.sheet.hidden = !trace.leads.length;
    const shown = `${seconds(focus.fromMs)} to ${seconds(focus.toMs)} s of ${seconds(trace.duration_ms)} s`;
    this.#rangeText.textContent = trace.leads.length
      ? `${shown}. Dots mark the detected R peaks. On the trace, ← and → move between them.`
      : `${shown}: no samples.`;
    if (trace.leads.length) {
      this.#paper.show({ trace, lead, speedMmPerS: SPEED_MM_PER_S, gainMmPerMv: GAIN_MM_PER_MV, focus });
      this.#mark();
    }
  }

  #mark() {
    this.#paper.mark([
      ...this.#peaks.map((timeMs) => ({ timeMs, kind: "peak" })),
      ...(this.#source?.picked ?? []).map(({ time_ms: timeMs, label }) => ({ timeMs, kind: "picked", label, row: 1 })),
      ...(this.#cursorMs === undefined
        ? []
        : [{ timeMs: this.#cursorMs, kind: "centre", label: "Enter picks", row: 2 }]),
    ]);
  }
}

customElements.define("fiducia-beat-picker", BeatPicker);
