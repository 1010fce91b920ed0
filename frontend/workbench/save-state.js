import { IN_ORDER, LANDMARKS } from "../ecg/landmarks.js";
import { showDialog, pluralise, element, setChildren } from "../lib/dom.js";
import { Outbox } from "./outbox.js";

/** @import { PendingMarks } from "./outbox.js" */

/** Sends the marks that are stored in this browser, from any page, and shows their status. */
class SaveState extends HTMLElement {
  #connection = new AbortController();
  #showingRefusals = false;

  connectedCallback() {
    this.role = "status";
    this.#connection = new AbortController();
    const outbox = Outbox.of(this.getAttribute("account") ?? "");
    outbox.addEventListener("change", () => this.#show(outbox), { signal: this.#connection.signal });
    this.#show(outbox);
    void outbox.flush();
  }

  disconnectedCallback() {
    this.#connection.abort();
  }

  /** @param {Outbox} outbox */
  #show(outbox) {
    const { pending } = outbox;
    const refused = pending.filter((entry) => entry.refusal);
    const storedText = `${pluralise(pending.length, "beat")} kept in this browser`;
    if (refused.length) {
      this.#showMessage("refused", `${pluralise(refused.length, "beat")} not saved`);
      void this.#showRefusals(outbox, refused);
    } else if (!pending.length) {
      this.#showMessage("saved", "All marks saved");
    } else if (outbox.sendProblem === "signed-out") {
      this.#showMessage(
        "waiting",
        `Login has expired: ${storedText}. `,
        element("a", { href: "", onclick: () => location.reload() }, "Sign in"),
      );
    } else if (outbox.sendProblem === "offline") {
      this.#showMessage("waiting", `No connection: ${storedText}, to be sent later`);
    } else {
      this.#showMessage("saving", "Saving…");
    }
  }

  /**
   * @param {string} state
   * @param {...(Node | string)} content
   */
  #showMessage(state, ...content) {
    this.dataset.state = state;
    setChildren(this, ...content);
  }

  /**
   * @param {Outbox} outbox
   * @param {PendingMarks[]} refused
   */
  async #showRefusals(outbox, refused) {
    if (this.#showingRefusals) {
      return;
    }
    this.#showingRefusals = true;
    const items = refused.map((entry) =>
      element("li", {}, element("b", {}, entry.name), ` (${marksIn(entry)}). ${entry.refusal}`),
    );
    await showDialog("Some marks could not be saved", [element("ul", {}, ...items)], ["I understand"]);
    refused.forEach((entry) => outbox.discard(entry));
    this.#showingRefusals = false;
    this.#show(outbox);
  }
}

/** @param {PendingMarks} entry */
function marksIn(entry) {
  const answer = entry.answers.at(-1) ?? {};
  return IN_ORDER.filter((landmark) => `${landmark}_ms` in answer)
    .map((landmark) => {
      const time = answer[`${landmark}_ms`];
      return `${LANDMARKS[landmark].label} ${typeof time === "number" ? `${time} ms` : time}`;
    })
    .join(", ");
}

customElements.define("fiducia-save-state", SaveState);
