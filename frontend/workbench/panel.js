import { INTERVALS, LANDMARKS } from "../ecg/landmarks.js";
import { milliseconds } from "../ecg/trace.js";
import { button, element, setChildren } from "../lib/dom.js";
import { intervals, lengthBetween } from "./intervals.js";

/** @import { Landmark } from "../ecg/landmarks.js" */
/** @import { Draft } from "./draft.js" */
/** @import { Beat } from "./queue.js" */
/** @import { Commands } from "./commands.js" */

const MAX_COMMENT_LENGTH = 2000;

/** The side panel while a beat is being marked: the next step, the marks, and the intervals that they give. */
export class Panel {
  #prompt = element("p", { className: "prompt", role: "status" });
  #figures = element("dl", { className: "figures" });
  comment = element("textarea", {
    placeholder: "What makes you unsure?",
    ariaLabel: "Comment",
    rows: 2,
    maxLength: MAX_COMMENT_LENGTH,
  });
  #draft;
  #beat;
  #rows;
  #group;
  #unsure;
  #undo;

  /**
   * @param {Draft} draft
   * @param {Beat} beat
   * @param {Commands} commands
   */
  constructor(draft, beat, commands) {
    this.#draft = draft;
    this.#beat = beat;
    this.#rows = draft.landmarks.map((landmark) => landmarkRow(landmark, commands));
    this.#group = commands.button("group");
    this.#group.hidden = !draft.landmarks.includes("t_end");
    this.#unsure = commands.button("unsure");
    this.#undo = commands.button("undo");
    this.comment.value = draft.state.comment;
    this.comment.oninput = () => (draft.state.comment = this.comment.value);
    this.element = element(
      "div",
      { className: "marking" },
      this.#prompt,
      element(
        "div",
        { className: "marking-details" },
        ...this.#rows.map((row) => row.element),
        element("div", { className: "pair" }, this.#group, this.#unsure),
        this.comment,
        this.#figures,
      ),
      commands.button("save", true),
      element("div", { className: "pair" }, this.#undo, commands.button("skip")),
    );
  }

  /** @param {{tangent: boolean, answered: boolean}} situation */
  update(situation) {
    const { state, selected, nextLandmark } = this.#draft;
    for (const row of this.#rows) {
      const point = state.points[row.landmark];
      row.element.classList.toggle("next-to-mark", row.landmark === nextLandmark);
      row.choose.ariaPressed = String(row.landmark === selected);
      row.none.ariaPressed = String(point?.timeMs === null);
      row.time.textContent = !point ? "not marked" : point.timeMs === null ? "no point" : milliseconds(point.timeMs);
    }
    this.#group.ariaPressed = String(state.groupTEnd);
    this.#unsure.ariaPressed = String(state.unsure);
    this.comment.hidden = !state.unsure;
    this.#undo.disabled = !this.#draft.canUndo;
    this.#showFigures();
    this.showMessage(this.#nextStep(situation), false);
  }

  /**
   * @param {string} message
   * @param {boolean} isProblem
   */
  showMessage(message, isProblem) {
    if (this.#prompt.textContent !== message) {
      this.#prompt.textContent = message;
    }
    this.#prompt.classList.toggle("problem", isProblem);
  }

  /** @param {{tangent: boolean, answered: boolean}} situation */
  #nextStep({ tangent, answered }) {
    const { nextLandmark, changed } = this.#draft;
    if (nextLandmark === "t_end" && tangent) {
      return "Click the steepest part of the T wave's last limb.";
    }
    if (nextLandmark) {
      return `Click the ${LANDMARKS[nextLandmark].label} in lead ${this.#beat.lead}.`;
    }
    if (answered) {
      return changed
        ? "Changed. Press Enter to save the change."
        : "You have marked this beat. You can still change it.";
    }
    const proposed = Object.values(this.#draft.state.points).some((point) => point.method === "caliper");
    if (!proposed) {
      return "Adjust with ← →, then press Enter.";
    }
    const doubt = this.#beat.qt_doubt_ms ? ` Their QT may be ${this.#beat.qt_doubt_ms} ms off.` : "";
    return `Check the program's calipers, then press Enter.${doubt}`;
  }

  #showFigures() {
    const { landmarks, times } = this.#draft;
    const allTimes = { ...this.#beat.standing, ...times };
    const { qt, rr, bazett, fridericia } = intervals(allTimes, this.#beat);
    const isMarked = (/** @type {Landmark} */ landmark) => landmarks.includes(landmark) || landmark in allTimes;
    const others = INTERVALS.filter(({ key, from, to }) => key !== "qt" && isMarked(from) && isMarked(to));
    const figures = [
      { label: "QT", ms: qt },
      { label: "RR", ms: rr },
      { label: "QTc Bazett", ms: bazett },
      { label: "QTc Fridericia", ms: fridericia },
      ...others.map(({ label, from, to }) => ({ label, ms: lengthBetween(allTimes, from, to) })),
    ];
    const items = figures.map(({ label, ms }) =>
      element("div", {}, element("dt", {}, label), element("dd", {}, ms ? `${Math.round(ms)} ms` : "–")),
    );
    setChildren(this.#figures, ...items);
  }
}

/**
 * @param {Landmark} landmark
 * @param {Commands} commands
 */
function landmarkRow(landmark, commands) {
  const { label, key } = LANDMARKS[landmark];
  const choose = button(label, () => commands.select(landmark), { key });
  const none = button("No measurable point", () => commands.toggleUnmeasurable(landmark));
  none.ariaLabel = `${label}: no measurable point`;
  const time = element("output", { ariaLive: "off" });
  return {
    landmark,
    choose,
    none,
    time,
    element: element("div", { className: `landmark ${landmark}` }, choose, time, none),
  };
}
