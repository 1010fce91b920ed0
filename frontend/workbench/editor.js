import { LANDMARKS, mayCoincide } from "../ecg/landmarks.js";
import { withoutMains } from "../ecg/mains.js";
import { Paper } from "../ecg/paper.js";
import { RecordingOverview } from "../ecg/overview.js";
import { indexAt, snapToSample, timeOf } from "../ecg/trace.js";
import { Loupe } from "./loupe.js";
import { Tangent } from "./tangent.js";

/** @import { Landmark } from "../ecg/landmarks.js" */
/** @import { Marker } from "../ecg/paper.js" */
/** @import { Draft } from "./draft.js" */
/** @import { Beat, Study } from "./queue.js" */

/** The time around the beat's anchor that is always shown, which covers its P wave and the longest QT. */
const FOCUS_MS = { before: 450, after: 900 };

/** Stands for the time of an unplaced mark, so that it is never the nearest. */
const UNPLACED_MS = 1e12;

const ZOOM_STEPS = [0.5, 1, 1.5, 2, 3, 4];

/** A mark outside that time is shown with this much trace beyond it. */
const MARK_MARGIN_MS = 20;

/** A press this close to a mark drags it. It is in screen pixels, since it depends on the pointer and not on the ECG. */
const GRAB_PIXELS = { mouse: 6, finger: 16 };

/** Lets a referee place marks on the ECG with a mouse, a finger, a stylus or the keyboard. */
export class Editor {
  paper = new Paper();
  overview = new RecordingOverview();
  loupe = new Loupe();
  tangent = new Tangent(this.paper);
  view = { zoom: 1, filtered: false, superimposed: false, loupe: false, paper: false };
  /** @type {Beat | undefined} */
  beat;
  /** @type {Draft | undefined} none while marking is not allowed */
  draft;
  /** @type {Marker[]} */
  #feedback = [];
  /** @type {((pointer: PointerEvent) => void) | undefined} */
  #drag;
  #display;
  #onChange;

  /**
   * @param {Study["display"]} display
   * @param {() => void} onChange
   */
  constructor(display, onChange) {
    this.#display = display;
    this.#onChange = onChange;
    const { sheet } = this.paper;
    this.paper.mainLeadPane.append(this.tangent.element);
    this.paper.onPainted = () => this.#afterPaint();
    sheet.onpointerdown = (event) => this.#press(event);
    sheet.onpointermove = (event) => this.#move(event);
    sheet.onpointerup = (event) => this.#release(event);
    sheet.onpointercancel = (event) => this.#release(event);
    sheet.onpointerleave = () => this.loupe.hide();
  }

  /** The current scale and filter, which are recorded with a mark. */
  get conditions() {
    return {
      speed_mm_per_s: this.#display.speed_mm_per_s * this.view.zoom,
      gain_mm_per_mv: this.#display.gain_mm_per_mv * this.view.zoom,
      filter_hz: this.view.filtered ? this.#display.mains_filter_hz : null,
    };
  }

  /**
   * @param {Beat} beat
   * @param {Draft | undefined} draft
   * @param {Marker[]} [feedback]
   */
  show(beat, draft, feedback = []) {
    this.beat = beat;
    this.draft = draft;
    this.#feedback = feedback;
    this.#drag = undefined;
    this.tangent.reset();
    this.tangent.active &&= beat.paper !== "only";
    this.loupe.hide();
    this.repaint();
  }

  repaint() {
    if (!this.beat) {
      return;
    }
    const { trace, lead, anchor_ms: anchorMs } = this.beat;
    const { speed_mm_per_s: speedMmPerS, gain_mm_per_mv: gainMmPerMv, filter_hz: filterHz } = this.conditions;
    const times = [...Object.values(this.draft?.times ?? {}), ...this.#feedback.map((marker) => marker.timeMs)];
    const focus = {
      fromMs: Math.min(anchorMs - FOCUS_MS.before, ...times.map((time) => time - MARK_MARGIN_MS)),
      toMs: Math.max(anchorMs + FOCUS_MS.after, ...times.map((time) => time + MARK_MARGIN_MS)),
    };
    const shown = filterHz ? withoutMains(trace, filterHz) : trace;
    const patch = this.view.paper || this.beat.paper === "only" ? this.beat.patch : undefined;
    this.paper.show({
      patch,
      trace: shown,
      lead,
      speedMmPerS,
      gainMmPerMv,
      focus,
      superimposed: this.view.superimposed,
    });
    this.refresh();
  }

  /** Updates the markers and the panel from the draft. */
  refresh() {
    const times = this.draft?.times ?? {};
    const marks = (this.draft?.landmarks ?? []).flatMap((landmark, index) => {
      const timeMs = times[landmark];
      const kind = `${landmark} own${landmark === this.draft?.selected ? " selected" : ""}`;
      return timeMs === undefined
        ? []
        : [{ timeMs, kind, label: LANDMARKS[landmark].label, row: 1 + (index % 2) * Number(this.#labelsNeedTwoRows) }];
    });
    const anchor = this.beat ? [{ timeMs: this.beat.anchor_ms, kind: "anchor", label: "This beat" }] : [];
    this.paper.mark([...anchor, ...this.#feedback, ...marks]);
    this.paper.sheet.classList.toggle("markable", !!this.draft);
    this.tangent.qOnsetMs = times.q_onset ?? this.beat?.standing.q_onset;
    this.tangent.draw();
    this.#onChange();
  }

  /** @param {1 | -1} direction */
  zoom(direction) {
    this.view.zoom = ZOOM_STEPS[ZOOM_STEPS.indexOf(this.view.zoom) + direction] ?? this.view.zoom;
    this.repaint();
  }

  /**
   * Moves the selected mark by whole samples. An unplaced mark starts at the beat's anchor. While the tangent is
   * active, this moves the point where it touches the T wave.
   *
   * @param {number} stepMs the step is at least one sample
   * @param {boolean} continued whether the key is being held, so that one undo reverts all of its repeats
   */
  nudge(stepMs, continued) {
    const { draft, beat } = this;
    if (!draft || !beat) {
      return;
    }
    const samples = Math.sign(stepMs) * Math.max(1, Math.round((Math.abs(stepMs) * beat.trace.rate_hz) / 1000));
    const byTangent = this.tangent.active && draft.selected === "t_end";
    const fromMs = (byTangent ? this.tangent.touchMs : undefined) ?? draft.times[draft.selected] ?? beat.anchor_ms;
    const from = indexAt(beat.trace, fromMs);
    const timeMs = snapToSample(beat.trace, timeOf(beat.trace, from + samples));
    if (!continued) {
      draft.checkpoint();
    }
    if (byTangent) {
      this.tangent.touchMs = timeMs;
      this.#followTangent(draft, beat, false);
    } else {
      draft.place(draft.selected, timeMs, "keyboard");
    }
    this.focus();
    const x = this.paper.xOf(timeMs);
    if (x < 0 || x > this.paper.sheet.clientWidth) {
      this.repaint();
    }
    if (this.view.loupe) {
      const box = this.paper.mainLead.getBoundingClientRect();
      this.loupe.show(this.paper, { clientX: box.left + this.paper.xOf(timeMs), clientY: box.top + 30 }, timeMs);
    }
    this.refresh();
  }

  /**
   * @param {number} microvolts
   * @param {boolean} continued as for {@link nudge}
   */
  shiftBaseline(microvolts, continued) {
    if (this.draft && this.beat) {
      if (!continued) {
        this.draft.checkpoint();
      }
      this.tangent.shiftBaseline(microvolts);
      this.#followTangent(this.draft, this.beat, true);
      this.refresh();
    }
  }

  /** Moves the keyboard focus to the ECG, so that Enter saves and ↑ and ↓ scroll the leads. */
  focus() {
    this.paper.element.focus({ preventScroll: true });
  }

  get #labelsNeedTwoRows() {
    return (this.draft?.landmarks.length ?? 0) > 2;
  }

  #afterPaint() {
    if (this.beat) {
      const anchorMs = this.beat.anchor_ms;
      this.overview.show(this.beat.trace, { fromMs: anchorMs - FOCUS_MS.before, toMs: anchorMs + FOCUS_MS.after });
      this.tangent.draw();
    }
  }

  /** @param {PointerEvent} event */
  #press(event) {
    if (!this.draft || !this.beat || event.button !== 0 || !event.isPrimary) {
      return;
    }
    this.paper.sheet.setPointerCapture(event.pointerId);
    this.draft.checkpoint();
    this.#drag = this.#dragFor(event, this.draft, this.beat);
    this.#move(event);
  }

  /**
   * @param {PointerEvent} event
   * @param {Draft} draft
   * @param {Beat} beat
   * @returns {(pointer: PointerEvent) => void}
   */
  #dragFor(event, draft, beat) {
    const onGrip = event.target === this.tangent.grip;
    const landmark = this.#landmarkFor(event, draft);
    if (onGrip || (this.tangent.active && landmark === "t_end" && event.target === this.paper.mainLead)) {
      return (pointer) => {
        if (onGrip) {
          this.tangent.dragBaseline(pointer);
        } else {
          this.tangent.touchMs = this.paper.timeAt(pointer);
        }
        this.#followTangent(draft, beat, onGrip);
      };
    }
    return (pointer) => draft.place(landmark, snapToSample(beat.trace, this.paper.timeAt(pointer)), "pointer");
  }

  /**
   * @param {Draft} draft
   * @param {Beat} beat
   * @param {boolean} onlyBaselineMoved
   */
  #followTangent(draft, beat, onlyBaselineMoved) {
    const { crossingMs } = this.tangent;
    if (crossingMs !== undefined && draft.landmarks.includes("t_end")) {
      draft.place("t_end", snapToSample(beat.trace, crossingMs), "tangent");
    } else if (!onlyBaselineMoved || draft.state.points.t_end?.method === "tangent") {
      // An older mark would look as if this tangent had placed it.
      delete draft.state.points.t_end;
    }
  }

  /**
   * Returns the mark under the pointer, or else the next landmark to place, or else the nearest mark.
   *
   * @param {PointerEvent} event
   * @param {Draft} draft
   * @returns {Landmark}
   */
  #landmarkFor(event, draft) {
    const { times, nextLandmark } = draft;
    const x = this.paper.xOf(this.paper.timeAt(event));
    const distancePixels = (/** @type {Landmark} */ landmark) =>
      Math.abs(this.paper.xOf(times[landmark] ?? UNPLACED_MS) - x);
    const nearest = draft.landmarks.reduce((one, other) => (distancePixels(other) < distancePixels(one) ? other : one));
    // Landmarks that may coincide can lie within grabbing distance, so a click there places the next one.
    const mayShareTime = !!nextLandmark && mayCoincide(nearest, nextLandmark);
    const grabbed =
      !mayShareTime && distancePixels(nearest) <= GRAB_PIXELS[event.pointerType === "touch" ? "finger" : "mouse"];
    return grabbed ? nearest : (nextLandmark ?? nearest);
  }

  /** @param {PointerEvent} event */
  #move(event) {
    if (!this.beat || !event.isPrimary) {
      return;
    }
    if (this.#drag) {
      this.#drag(event);
      this.refresh();
    }
    if (this.view.loupe || (this.#drag && !this.tangent.active)) {
      this.loupe.show(this.paper, event, snapToSample(this.beat.trace, this.paper.timeAt(event)));
    } else {
      this.loupe.hide();
    }
  }

  /** @param {PointerEvent} event */
  #release(event) {
    // The touch became a scroll gesture, so it must not place a mark.
    if (this.#drag && event.type === "pointercancel") {
      this.draft?.undo();
      this.refresh();
    }
    this.#drag = undefined;
    if (!this.view.loupe || event.pointerType === "touch") {
      this.loupe.hide();
    }
  }
}
