import { LANDMARKS } from "../ecg/landmarks.js";
import { Paper } from "../ecg/paper.js";
import { snapToSample } from "../ecg/trace.js";
import { element, setChildren } from "../lib/dom.js";
import { CloseUp } from "./close-up.js";

/** @import { Landmark } from "../ecg/landmarks.js" */
/** @import { Trace } from "../ecg/trace.js" */

/**
 * @typedef {object} LandmarkHistory
 * @property {Landmark} landmark
 * @property {number | null} centre_ms the centre of the referees' latest marks, from which D1 and D2 are measured
 * @property {number | null} value_ms
 * @property {number} d1_ms
 * @property {number} d2_ms
 * @property {boolean} rulable whether the coordinator can adjudicate it, so that a click proposes a value
 * @property {{referee: string, round: number, time_ms: number | null, standing: boolean}[]} marks
 *
 * @typedef {object} History
 * @property {Trace} trace
 * @property {string} lead
 * @property {number} speed_mm_per_s
 * @property {number} gain_mm_per_mv
 * @property {number} anchor_ms
 * @property {number | null} rr_ms
 * @property {LandmarkHistory[]} landmarks
 */

/** A label that is centred closer to the left edge would cover the lead's name, or be cut off. */
const LEAD_NAME_PIXELS = 110;

/** The time shown before the beat includes the preceding R peak with a margin, within these limits. */
const BEFORE_MS = { min: 450, max: 1000, margin: 60 };

/** The time shown after the beat's anchor, which covers a long QT. */
const AFTER_MS = 650;

/**
 * Shows a beat with the marks of all rounds. A click on a disputed landmark fires "propose" with the landmark and the
 * time.
 */
class BeatMarks extends HTMLElement {
  #paper = new Paper();
  #closeUps = element("div", { className: "close-ups" });
  /** @type {CloseUp[]} */
  #shown = [];
  /** @type {History | undefined} */
  #history;
  /** @type {Partial<Record<Landmark, number>>} */
  #proposed = {};
  #connection = new AbortController();

  connectedCallback() {
    this.#connection = new AbortController();
    setChildren(this, this.#paper.element, this.#closeUps);
    this.#paper.watch(this.#connection.signal);
    this.#paper.onPainted = () => this.#draw();
    this.#paper.sheet.onclick = (event) => {
      const timeMs = this.#paper.timeAt(event);
      const distanceMs = (/** @type {LandmarkHistory} */ each) => Math.abs((each.centre_ms ?? Infinity) - timeMs);
      const [nearest] = (this.#history?.landmarks ?? []).toSorted((one, other) => distanceMs(one) - distanceMs(other));
      this.#propose(nearest, timeMs);
    };
  }

  disconnectedCallback() {
    this.#connection.abort();
  }

  /** @param {string} json a {@link History} */
  show(json) {
    const history = (this.#history = /** @type {History} */ (JSON.parse(json)));
    const { trace, lead, anchor_ms: anchorMs } = history;
    this.#proposed = {};
    this.#shown = history.landmarks
      .filter((each) => each.marks.length)
      .map((each) => new CloseUp(trace, lead, each, (timeMs) => this.#propose(each, timeMs)));
    setChildren(this.#closeUps, ...this.#shown.map((closeUp) => closeUp.element));
    const beforeMs = Math.min(BEFORE_MS.max, Math.max(BEFORE_MS.min, (history.rr_ms ?? 0) + BEFORE_MS.margin));
    const focus = { fromMs: anchorMs - beforeMs, toMs: anchorMs + AFTER_MS };
    this.#paper.show({ trace, lead, speedMmPerS: history.speed_mm_per_s, gainMmPerMv: history.gain_mm_per_mv, focus });
  }

  /**
   * Shows the value that a coordinator is about to give.
   *
   * @param {Landmark} landmark
   * @param {number | null} timeMs
   */
  showProposal(landmark, timeMs) {
    this.#proposed[landmark] = timeMs ?? undefined;
    this.#draw();
  }

  /**
   * @param {LandmarkHistory | undefined} chosen
   * @param {number} timeMs
   */
  #propose(chosen, timeMs) {
    if (this.#history && chosen?.rulable) {
      const detail = { landmark: chosen.landmark, timeMs: snapToSample(this.#history.trace, timeMs) };
      this.dispatchEvent(new CustomEvent("propose", { detail }));
    }
  }

  /** @param {number} timeMs */
  #precedingR(timeMs) {
    const x = this.#paper.xOf(timeMs);
    const place = x < LEAD_NAME_PIXELS ? { kind: "anchor rightmost", row: 1 } : { kind: "anchor" };
    return x < 0 ? [] : [{ timeMs, label: "Preceding R", ...place }];
  }

  #draw() {
    if (!this.#history || !this.#paper.layout) {
      return;
    }
    const { anchor_ms: anchorMs, rr_ms: rrMs, landmarks } = this.#history;
    this.#paper.mark([
      { timeMs: anchorMs, kind: "anchor", label: "This beat" },
      ...(rrMs ? this.#precedingR(anchorMs - rrMs) : []),
      ...landmarks.flatMap((each, index) =>
        markersOf(each, this.#proposed[each.landmark], 1 + (landmarks.length > 2 ? index % 2 : 0)),
      ),
    ]);
    this.#shown.forEach((closeUp) => closeUp.draw(this.#proposed[closeUp.landmark]));
  }
}

/**
 * @param {LandmarkHistory} history
 * @param {number | undefined} proposedMs
 * @param {number} row
 */
function markersOf({ landmark, centre_ms: centreMs, value_ms: valueMs, d1_ms: d1, d2_ms: d2, marks }, proposedMs, row) {
  const at = (/** @type {number | null | undefined} */ timeMs, /** @type {string} */ kind, more = {}) =>
    timeMs == null ? [] : [{ timeMs, kind: `${landmark} ${kind}`, ...more }];
  return [
    ...at(centreMs, "band", { halfWidthMs: d2 }),
    ...at(centreMs, "band", { halfWidthMs: d1 }),
    ...marks.flatMap((mark) => at(mark.time_ms, mark.standing ? "tick" : "tick earlier")),
    ...at(valueMs, "centre", { label: LANDMARKS[landmark].label, row }),
    ...at(proposedMs, "picked", { label: "Your value", row: 3 }),
  ];
}

customElements.define("fiducia-beat-marks", BeatMarks);
