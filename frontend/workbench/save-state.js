import { IN_ORDER, LANDMARKS } from "../ecg/landmarks.js";
import { ask, counted, element, fill } from "../lib/dom.js";
import { Outbox } from "./outbox.js";

/** @import { Parcel } from "./outbox.js" */

/** Sends marks that wait in this browser, from any page, and says how that stands. */
class SaveState extends HTMLElement {
  #connection = new AbortController();
  #telling = false;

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
    const { parcels } = outbox;
    const refused = parcels.filter((parcel) => parcel.refusal);
    const kept = `${counted(parcels.length, "beat")} kept in this browser`;
    if (refused.length) {
      this.#say("refused", `${counted(refused.length, "beat")} not saved`);
      void this.#tell(outbox, refused);
    } else if (!parcels.length) {
      this.#say("saved", "All marks saved");
    } else if (outbox.obstacle === "signed-out") {
      this.#say(
        "waiting",
        `Login has run out: ${kept}. `,
        element("a", { href: "", onclick: () => location.reload() }, "Sign in"),
      );
    } else if (outbox.obstacle === "offline") {
      this.#say("waiting", `No connection: ${kept}, to be sent later`);
    } else {
      this.#say("saving", "Saving…");
    }
  }

  /**
   * @param {string} state
   * @param {...(Node | string)} words
   */
  #say(state, ...words) {
    this.dataset.state = state;
    fill(this, ...words);
  }

  /**
   * @param {Outbox} outbox
   * @param {Parcel[]} refused
   */
  async #tell(outbox, refused) {
    if (this.#telling) {
      return;
    }
    this.#telling = true;
    const items = refused.map((parcel) =>
      element("li", {}, element("b", {}, parcel.name), ` (${marksIn(parcel)}). ${parcel.refusal}`),
    );
    await ask("Some marks could not be saved", [element("ul", {}, ...items)], ["I understand"]);
    refused.forEach((parcel) => outbox.discard(parcel));
    this.#telling = false;
    this.#show(outbox);
  }
}

/** @param {Parcel} parcel */
function marksIn(parcel) {
  const answer = parcel.answers.at(-1) ?? {};
  return IN_ORDER.filter((landmark) => `${landmark}_ms` in answer)
    .map((landmark) => {
      const time = answer[`${landmark}_ms`];
      return `${LANDMARKS[landmark].label} ${typeof time === "number" ? `${time} ms` : time}`;
    })
    .join(", ");
}

customElements.define("fiducia-save-state", SaveState);
