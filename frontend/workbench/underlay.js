import { fetchPatch } from "../ecg/patch.js";
import { ask, element } from "../lib/dom.js";
import { send, sentenceFor } from "../lib/http.js";

/** @import { Commands } from "./commands.js" */
/** @import { Sitting } from "./sitting.js" */

const LONGEST_COMMENT = 2000;

/** The scanned paper under a digitized beat, and the report that the trace does not follow it. */
export class Underlay {
  element = element("div", { className: "underlay", hidden: true });
  #note = element("span", { role: "status" });
  /** @type {HTMLButtonElement[]} */
  #buttons = [];
  #sitting;
  #account;

  /**
   * @param {Sitting} sitting
   * @param {string} account
   */
  constructor(sitting, account) {
    this.#sitting = sitting;
    this.#account = account;
  }

  /** @param {Commands} commands */
  addButtons(commands) {
    this.#buttons = [commands.button("mismatch"), commands.button("paper")];
    this.element.append(this.#note, ...this.#buttons);
  }

  get #offered() {
    const { beat, draft } = this.#sitting.editor;
    return !!draft && beat?.paper === "under";
  }

  update() {
    const [mismatch, paper] = this.#buttons;
    const laid = this.#sitting.editor.view.paper;
    this.element.hidden = !this.#offered;
    paper.ariaPressed = String(laid);
    mismatch.hidden = !laid;
  }

  toggle() {
    const { editor } = this.#sitting;
    if (this.#offered) {
      editor.view.paper = !editor.view.paper;
      editor.repaint();
      void this.follow();
    }
  }

  /** Fetches the paper of the beat in sight, if it is wanted: the choice holds from one beat to the next. */
  async follow() {
    const { editor, task } = this.#sitting;
    const { beat } = editor;
    const wanted = task && beat && this.#offered && editor.view.paper && !beat.patch;
    this.#note.textContent = wanted ? "Fetching the paper…" : "";
    if (wanted) {
      const sentence = await fetchPatch(task.id).then((patch) => void (beat.patch = patch), sentenceFor);
      if (editor.beat === beat) {
        this.#note.textContent = sentence ?? "";
        editor.repaint();
      }
    }
  }

  async report() {
    const { task } = this.#sitting;
    if (!task || !this.#offered) {
      return;
    }
    const comment = element("textarea", {
      ariaLabel: "Where does it go wrong?",
      placeholder: "Where does it go wrong? (optional)",
      maxLength: LONGEST_COMMENT,
    });
    const sentence = "The coordinator will look at the page again.";
    if (
      (await ask("The trace does not follow the paper", [sentence, comment], ["Report it", "Cancel"])) === "Report it"
    ) {
      this.#note.textContent = await send(this.#account, "POST", `tasks/${task.id}/trace-report`, {
        comment: comment.value,
      }).then(
        () => "Reported. Mark what you can, or skip this beat.",
        (failure) => `Not reported. ${sentenceFor(failure)}`,
      );
    }
  }
}
