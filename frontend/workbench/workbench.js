import { element, fill } from "../lib/dom.js";
import { sentenceFor } from "../lib/http.js";
import { Outbox } from "./outbox.js";
import { Queue } from "./queue.js";
import { Sitting } from "./sitting.js";

const LOOK_AGAIN_MS = 4000;

/** The referee's page: it loads their queue, and loads it anew when it has run out or has gone stale. */
class Workbench extends HTMLElement {
  #connection = new AbortController();
  #sittingEnd = new AbortController();
  /** @type {Sitting | undefined} */
  #sitting;
  #stale = false;

  connectedCallback() {
    this.#connection = new AbortController();
    const { signal } = this.#connection;
    this.#outbox.addEventListener("refused", () => (this.#stale = true), { signal });
    void this.#keepFresh(signal);
  }

  disconnectedCallback() {
    this.#connection.abort();
    this.#sittingEnd.abort();
    this.#sitting = undefined;
  }

  get #account() {
    return this.getAttribute("account") ?? "";
  }

  get #outbox() {
    return Outbox.of(this.#account);
  }

  /** @param {AbortSignal} signal */
  async #keepFresh(signal) {
    while (!signal.aborted) {
      try {
        if (this.#isIdle()) {
          const queue = await Queue.load(this.getAttribute("study") ?? "", this.#outbox);
          if (
            !signal.aborted &&
            this.#isIdle() &&
            (this.#stale || !sameTasks(queue, this.#sitting?.queue, this.#outbox))
          ) {
            this.#begin(queue);
          }
        }
      } catch (failure) {
        if (!this.#sitting) {
          fill(this, element("div", { className: "cover" }, element("p", {}, sentenceFor(failure))));
        }
      }
      await new Promise((resolve) => setTimeout(resolve, LOOK_AGAIN_MS));
    }
  }

  /** Whether a new queue can take the old one's place without taking any work from under the referee's hands. */
  #isIdle() {
    const draft = this.#sitting?.editor.draft;
    return !this.#sitting?.task || (this.#stale && !!draft && !draft.changed);
  }

  /** @param {Queue} queue */
  #begin(queue) {
    this.#stale = false;
    this.#sittingEnd.abort();
    this.#sittingEnd = new AbortController();
    this.#sitting = new Sitting(queue, this.#account, this.#sittingEnd.signal);
    fill(this, ...this.#sitting.elements);
    void this.#sitting.go(queue.nextOwed());
  }
}

/**
 * @param {Queue} one
 * @param {Queue | undefined} other
 * @param {Outbox} outbox
 */
function sameTasks(one, other, outbox) {
  const states = (/** @type {Queue} */ queue) =>
    queue.tasks
      .map((task) => `${task.id}:${outbox.revisionOf(task)}`)
      .sort()
      .join();
  return !!other && states(one) === states(other);
}

customElements.define("fiducia-workbench", Workbench);
