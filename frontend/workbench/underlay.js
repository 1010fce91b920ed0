import { fetchPatch } from "../ecg/patch.js";
import { showDialog, element } from "../lib/dom.js";
import { send, messageFor } from "../lib/http.js";

/** @import { Commands } from "./commands.js" */
/** @import { MarkingSession } from "./marking-session.js" */

const MAX_COMMENT_LENGTH = 2000;

/** Shows the scanned paper behind a digitized beat, and lets the referee report a trace that does not match it. */
export class Underlay {
  element = element("div", { className: "underlay", hidden: true });
  #note = element("span", { role: "status" });
  /** @type {HTMLButtonElement[]} */
  #buttons = [];
  #session;
  #account;

  /**
   * @param {MarkingSession} session
   * @param {string} account
   */
  constructor(session, account) {
    this.#session = session;
    this.#account = account;
  }

  /** @param {Commands} commands */
  addButtons(commands) {
    this.#buttons = [commands.button("mismatch"), commands.button("paper")];
    this.element.append(this.#note, ...this.#buttons);
  }

  get #available() {
    const { beat, draft } = this.#session.editor;
    return !!draft && beat?.paper === "under";
  }

  update() {
    const [mismatch, paper] = this.#buttons;
    const shown = this.#session.editor.view.paper;
    this.element.hidden = !this.#available;
    paper.ariaPressed = String(shown);
    mismatch.hidden = !shown;
  }

  toggle() {
    const { editor } = this.#session;
    if (this.#available) {
      editor.view.paper = !editor.view.paper;
      editor.repaint();
      void this.loadPaper();
    }
  }

  /** Fetches the current beat's paper if the underlay is on. It stays on from one beat to the next. */
  async loadPaper() {
    const { editor, task } = this.#session;
    const { beat } = editor;
    const wanted = task && beat && this.#available && editor.view.paper && !beat.patch;
    this.#note.textContent = wanted ? "Fetching the paper…" : "";
    if (wanted) {
      const message = await fetchPatch(task.id).then((patch) => void (beat.patch = patch), messageFor);
      if (editor.beat === beat) {
        this.#note.textContent = message ?? "";
        editor.repaint();
      }
    }
  }

  async report() {
    const { task } = this.#session;
    if (!task || !this.#available) {
      return;
    }
    const comment = element("textarea", {
      ariaLabel: "Where does it go wrong?",
      placeholder: "Where does it go wrong? (optional)",
      maxLength: MAX_COMMENT_LENGTH,
    });
    const message = "The coordinator will look at the page again.";
    if (
      (await showDialog("The trace does not follow the paper", [message, comment], ["Report it", "Cancel"])) ===
      "Report it"
    ) {
      this.#note.textContent = await send(this.#account, "POST", `tasks/${task.id}/trace-report`, {
        comment: comment.value,
      }).then(
        () => "Reported. Mark what you can, or skip this beat.",
        (failure) => `Not reported. ${messageFor(failure)}`,
      );
    }
  }
}
