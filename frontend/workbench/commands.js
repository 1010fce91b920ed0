import { IN_ORDER, LANDMARKS } from "../ecg/landmarks.js";
import { calibrate } from "../ecg/screen.js";
import { ask, button, element } from "../lib/dom.js";
import { isSwitchedOff, ShortcutSwitch } from "../lib/shortcuts.js";

/** @import { Landmark } from "../ecg/landmarks.js" */
/** @import { Draft } from "./draft.js" */
/** @import { Sitting } from "./sitting.js" */

/**
 * @typedef {object} Command
 * @property {string} label
 * @property {string} [key] as KeyboardEvent.key gives it, in upper case if a letter
 * @property {string} [help]
 * @property {() => unknown} run
 * @property {() => boolean} [on] for one that switches something on and off
 * @property {boolean} [barred] by the study
 */

/** @type {Record<string, string>} */
const KEY_CAPS = { Enter: "↵", PageUp: "PgUp", PageDown: "PgDn", "-": "−" };

/** A fifth of a millimetre at the usual gain. */
const BASELINE_STEP_UV = 10;

/** Everything that a referee can do, once: buttons, keys and the list of keys all come from here. */
export class Commands {
  #sitting;

  /** @param {Sitting} sitting */
  constructor(sitting) {
    this.#sitting = sitting;
    const { editor } = sitting;
    const { display, instructions } = sitting.queue.study;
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
      save: { label: "Save and go on", key: "Enter", run: () => sitting.proceed() },
      none: {
        label: "No measurable point",
        key: "N",
        help: "for the point that is asked next",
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
        help: "your marks count, and the coordinator sees your comment. Esc leaves the comment",
        run: () => sitting.toggleUnsure(),
      },
      undo: { label: "Undo", key: "Z", run: () => this.#edit((draft) => draft.undo()) },
      skip: { label: "Skip for now", key: "S", help: "the beat comes back at the end", run: () => sitting.skip() },
      previous: {
        label: "Previous",
        key: "PageUp",
        help: "go back a beat, to look or to change your marks",
        run: () => sitting.step(-1),
      },
      next: { label: "Next", key: "PageDown", help: "go forward a beat without saving", run: () => sitting.step(1) },
      tangent: {
        label: "Tangent",
        key: "A",
        help: "puts the T-end where a tangent meets the baseline",
        on: () => editor.tangent.active,
        run: () => {
          // It needs samples to lean on.
          editor.tangent.active = !editor.tangent.active && editor.beat?.paper !== "only";
          editor.refresh();
        },
      },
      loupe: {
        label: "Loupe",
        key: "L",
        help: "keeps it in sight also when you are not dragging",
        ...viewSwitch("loupe"),
      },
      superimpose: {
        label: "Superimpose",
        key: "O",
        help: "lays the other leads over each other",
        ...viewSwitch("superimposed"),
      },
      paper: {
        label: "Paper",
        key: "B",
        help: "lays the scanned paper under a digitized beat",
        run: () => sitting.underlay.toggle(),
      },
      mismatch: { label: "The trace does not follow the paper", key: "D", run: () => sitting.underlay.report() },
      filter: {
        label: `${display.mains_filter_hz} Hz filter`,
        key: "F",
        barred: !display.mains_filter_hz,
        ...viewSwitch("filtered"),
      },
      zoomOut: { label: "Zoom out", key: "-", barred: !display.zoom_allowed, run: () => editor.zoom(-1) },
      zoomIn: { label: "Zoom in", key: "+", barred: !display.zoom_allowed, run: () => editor.zoom(1) },
      calibrate: {
        label: "Calibrate",
        key: "C",
        help: "matches the screen's millimetres to a bank card",
        run: () => calibrate().then(() => editor.repaint()),
      },
      instructions: {
        label: "Instructions",
        key: "I",
        run: () =>
          ask(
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
    const { label, key = "", help, run, barred } = this.all[name];
    return Object.assign(button(label, run, { key: KEY_CAPS[key] ?? key, primary, title: help }), { hidden: !!barred });
  }

  /** @param {Landmark} landmark */
  select(landmark) {
    this.#edit((draft) => draft.landmarks.includes(landmark) && draft.select(landmark));
  }

  /** @param {Landmark} [landmark] */
  toggleUnmeasurable(landmark) {
    this.#edit((draft) => draft.toggleUnmeasurable(landmark ?? draft.awaited ?? draft.selected));
  }

  /** @param {KeyboardEvent} event */
  handle(event) {
    if (event.key === "Escape" && /** @type {Element} */ (event.target).matches(".marking textarea")) {
      this.#sitting.editor.focus();
    }
    const action = belongsElsewhere(event) || isSwitchedOff(event) ? undefined : this.#actionFor(event);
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
      ArrowLeft: event.shiftKey ? -10 : -0.001,
      ArrowRight: event.shiftKey ? 10 : 0.001,
      ",": -50,
      ".": 50,
    }[key];
    if (stepMs) {
      return () => this.#sitting.editor.nudge(stepMs, event.repeat);
    }
    const levelUv = { ArrowUp: BASELINE_STEP_UV, ArrowDown: -BASELINE_STEP_UV }[key];
    if (levelUv && this.#sitting.editor.tangent.active) {
      return () => this.#sitting.editor.shiftBaseline(levelUv, event.repeat);
    }
    const landmark = IN_ORDER.find((each) => LANDMARKS[each].key === key);
    if (landmark) {
      return () => this.select(landmark);
    }
    const command = Object.values(this.all).find((each) => each.key === key && !each.barred);
    return command && (() => event.repeat || command.run());
  }

  /** @param {(draft: Draft) => unknown} change */
  #edit(change) {
    const { editor } = this.#sitting;
    if (editor.draft) {
      change(editor.draft);
      editor.refresh();
    }
  }

  #listKeys() {
    const marked = IN_ORDER.filter((landmark) =>
      this.#sitting.queue.tasks.some((task) => task.landmarks.includes(landmark)),
    );
    const lines = [
      ...marked.map((landmark) => [LANDMARKS[landmark].key, `Choose the ${LANDMARKS[landmark].label}`]),
      ["← →", "Move the chosen mark one sample. A new one sets out from “This beat”"],
      ["Shift ← →", "Move it 10 ms"],
      [", .", "Move it 50 ms"],
      ["↑ ↓", "Scroll the leads; with the tangent, move its baseline"],
      ...Object.values(this.all)
        .filter((command) => !command.barred)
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
    return ask("Keys", [element("dl", { className: "keys" }, ...items), new ShortcutSwitch()], ["Close"]);
  }
}

/**
 * Whether the key is for a dialog, a field, the page's header or a focused control. Enter in the comment still saves.
 *
 * @param {KeyboardEvent} event
 */
function belongsElsewhere(event) {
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
