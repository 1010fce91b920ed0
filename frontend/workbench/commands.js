import { IN_ORDER, LANDMARKS } from "../ecg/landmarks.js";
import { calibrate } from "../ecg/screen.js";
import { showDialog, button, element } from "../lib/dom.js";
import { isSwitchedOff, ShortcutSwitch } from "../lib/shortcuts.js";

/** @import { Landmark } from "../ecg/landmarks.js" */
/** @import { Draft } from "./draft.js" */
/** @import { MarkingSession } from "./marking-session.js" */

/**
 * @typedef {object} Command
 * @property {string} label
 * @property {string} [key] the value of KeyboardEvent.key, with a letter in upper case
 * @property {string} [help]
 * @property {() => unknown} run
 * @property {() => boolean} [on] the state of a toggle
 * @property {boolean} [forbidden] whether the study's settings forbid it
 */

/** @type {Record<string, string>} */
const KEY_CAPS = { Enter: "↵", PageUp: "PgUp", PageDown: "PgDn", "-": "−" };

/** One press of an arrow key moves the tangent's baseline this far: 0.1 mm at 10 mm/mV. */
const BASELINE_STEP_UV = 10;

/** How far the keys move a mark. Any step is at least one sample, so the smallest means exactly one. */
const STEP_MS = { sample: 0.001, medium: 10, large: 50 };

/**
 * Declares each of the referee's commands once. The buttons, the shortcuts and the list of keys are made from these.
 */
export class Commands {
  #session;

  /** @param {MarkingSession} session */
  constructor(session) {
    this.#session = session;
    const { editor } = session;
    const { display, instructions } = session.queue.study;
    const viewSwitch = (/** @type {"superimposed" | "filtered" | "loupe"} */ name) => ({
      on: () => editor.view[name],
      run: () => {
        editor.view[name] = !editor.view[name];
        editor.loupe.hide();
        editor.repaint();
      },
    });
    /** @type {Record<string, Command>} */
    this.all = {
      save: { label: "Save and go on", key: "Enter", run: () => session.confirm() },
      none: {
        label: "No measurable point",
        key: "N",
        help: "applies to the next landmark to mark",
        run: () => this.toggleUnmeasurable(),
      },
      group: {
        label: "Group T-end",
        key: "G",
        help: "the latest T-end of all leads, where the measuring lead has no T wave",
        run: () => this.#edit((draft) => draft.landmarks.includes("t_end") && draft.toggle("groupTEnd")),
      },
      unsure: {
        label: "Unsure",
        key: "U",
        help: "your marks count, and the coordinator sees your comment. Esc leaves the comment field",
        run: () => session.toggleUnsure(),
      },
      undo: { label: "Undo", key: "Z", run: () => this.#edit((draft) => draft.undo()) },
      skip: { label: "Skip for now", key: "S", help: "the beat comes back at the end", run: () => session.skip() },
      previous: {
        label: "Previous",
        key: "PageUp",
        help: "go back a beat, to look or to change your marks",
        run: () => session.step(-1),
      },
      next: { label: "Next", key: "PageDown", help: "go forward a beat without saving", run: () => session.step(1) },
      tangent: {
        label: "Tangent",
        key: "A",
        help: "puts the T-end where a tangent meets the baseline",
        on: () => editor.tangent.active,
        run: () => {
          // The tangent is fitted to samples, which a paper-only beat does not have.
          editor.tangent.active = !editor.tangent.active && editor.beat?.paper !== "only";
          editor.refresh();
        },
      },
      loupe: {
        label: "Loupe",
        key: "L",
        help: "shows the magnifier all the time, not only while you drag",
        ...viewSwitch("loupe"),
      },
      superimpose: {
        label: "Superimpose",
        key: "O",
        help: "draws the other leads on top of each other",
        ...viewSwitch("superimposed"),
      },
      paper: {
        label: "Paper",
        key: "B",
        help: "shows the scanned paper behind a digitized beat",
        run: () => session.underlay.toggle(),
      },
      mismatch: { label: "The trace does not follow the paper", key: "D", run: () => session.underlay.report() },
      filter: {
        label: `${display.mains_filter_hz} Hz filter`,
        key: "F",
        forbidden: !display.mains_filter_hz,
        ...viewSwitch("filtered"),
      },
      zoomOut: { label: "Zoom out", key: "-", forbidden: !display.zoom_allowed, run: () => editor.zoom(-1) },
      zoomIn: { label: "Zoom in", key: "+", forbidden: !display.zoom_allowed, run: () => editor.zoom(1) },
      calibrate: {
        label: "Calibrate",
        key: "C",
        help: "sets the screen's scale with a bank card",
        run: () => calibrate().then(() => editor.repaint()),
      },
      instructions: {
        label: "Instructions",
        key: "I",
        run: () =>
          showDialog(
            "Instructions",
            [element("p", { className: "as-typed" }, instructions || "This study has no instructions.")],
            ["Close"],
          ),
      },
      keys: { label: "Keys", key: "?", help: "this list", run: () => this.#listKeys() },
    };
  }

  /**
   * @param {string} name
   * @param {boolean} [primary]
   */
  button(name, primary) {
    const { label, key = "", help, run, forbidden } = this.all[name];
    return Object.assign(button(label, run, { key: KEY_CAPS[key] ?? key, primary, title: help }), {
      hidden: !!forbidden,
    });
  }

  /** @param {Landmark} landmark */
  select(landmark) {
    this.#edit((draft) => draft.landmarks.includes(landmark) && draft.select(landmark));
  }

  /** @param {Landmark} [landmark] */
  toggleUnmeasurable(landmark) {
    this.#edit((draft) => draft.toggleUnmeasurable(landmark ?? draft.nextLandmark ?? draft.selected));
  }

  /** @param {KeyboardEvent} event */
  handle(event) {
    if (event.key === "Escape" && /** @type {Element} */ (event.target).matches(".marking textarea")) {
      this.#session.editor.focus();
    }
    const action = isForAnotherControl(event) || isSwitchedOff(event) ? undefined : this.#actionFor(event);
    if (action) {
      event.preventDefault();
      action();
    }
  }

  /** @param {KeyboardEvent} event */
  #actionFor(event) {
    const key = event.key.length === 1 ? event.key.toUpperCase().replace("=", "+") : event.key;
    if (event.altKey || ((event.ctrlKey || event.metaKey) && key !== "Z")) {
      return undefined;
    }
    const stepMs = {
      ArrowLeft: event.shiftKey ? -STEP_MS.medium : -STEP_MS.sample,
      ArrowRight: event.shiftKey ? STEP_MS.medium : STEP_MS.sample,
      ",": -STEP_MS.large,
      ".": STEP_MS.large,
    }[key];
    if (stepMs) {
      return () => this.#session.editor.nudge(stepMs, event.repeat);
    }
    const levelUv = { ArrowUp: BASELINE_STEP_UV, ArrowDown: -BASELINE_STEP_UV }[key];
    if (levelUv && this.#session.editor.tangent.active) {
      return () => this.#session.editor.shiftBaseline(levelUv, event.repeat);
    }
    const landmark = IN_ORDER.find((each) => LANDMARKS[each].key === key);
    if (landmark) {
      return () => this.select(landmark);
    }
    const command = Object.values(this.all).find((each) => each.key === key && !each.forbidden);
    return command && (() => event.repeat || command.run());
  }

  /** @param {(draft: Draft) => unknown} change */
  #edit(change) {
    const { editor } = this.#session;
    if (editor.draft) {
      change(editor.draft);
      editor.refresh();
    }
  }

  #listKeys() {
    const marked = IN_ORDER.filter((landmark) =>
      this.#session.queue.tasks.some((task) => task.landmarks.includes(landmark)),
    );
    const lines = [
      ...marked.map((landmark) => [LANDMARKS[landmark].key, `Choose the ${LANDMARKS[landmark].label}`]),
      ["← →", "Move the chosen mark one sample. A new mark starts at “This beat”"],
      ["Shift ← →", `Move it ${STEP_MS.medium} ms`],
      [", .", `Move it ${STEP_MS.large} ms`],
      ["↑ ↓", "Scroll the leads; with the tangent, move its baseline"],
      ...Object.values(this.all)
        .filter((command) => !command.forbidden)
        .map(({ key = "", label, help }) => [key, help ? `${label}: ${help}` : label]),
    ];
    const items = lines.map(([key, meaning]) =>
      element(
        "div",
        {},
        element("dt", {}, element("kbd", {}, key.replace("PageUp", "PgUp").replace("PageDown", "PgDn"))),
        element("dd", {}, meaning),
      ),
    );
    return showDialog("Keys", [element("dl", { className: "keys" }, ...items), new ShortcutSwitch()], ["Close"]);
  }
}

/**
 * Whether a key press belongs to a dialog, a field, the page's header or a focused control. Enter in the comment still
 * saves.
 *
 * @param {KeyboardEvent} event
 */
function isForAnotherControl(event) {
  const target = /** @type {Element} */ (event.target);
  const inDialog = !!document.querySelector("dialog[open]");
  // A dialog that has just closed keeps the focus until the next frame.
  if (inDialog || target.closest("dialog")) {
    return inDialog;
  }
  if (target.matches("input") || target.closest("header")) {
    return true;
  }
  return event.key === "Enter"
    ? !!target.closest("button, a") || (event.shiftKey && target.matches("textarea"))
    : target.matches("textarea");
}
