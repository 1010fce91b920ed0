import { element, setChildren } from "../lib/dom.js";
import { messageFor } from "../lib/http.js";
import { Outbox } from "./outbox.js";
import { Queue } from "./queue.js";
import { MarkingSession } from "./marking-session.js";

const POLL_INTERVAL_MS = 4000;

/** The referee's page. It loads their queue, and reloads it when it is finished or out of date. */
class Workbench extends HTMLElement {
  #connection = new AbortController();
  #sessionEnd = new AbortController();
  /** @type {MarkingSession | undefined} */
  #session;
  #stale = false;

  connectedCallback() {
    this.#connection = new AbortController();
    const { signal } = this.#connection;
    this.#outbox.addEventListener("refused", () => (this.#stale = true), { signal });
    void this.#pollQueue(signal);
  }

  disconnectedCallback() {
    this.#connection.abort();
    this.#sessionEnd.abort();
    this.#session = undefined;
  }

  get #account() {
    return this.getAttribute("account") ?? "";
  }

  get #outbox() {
    return Outbox.of(this.#account);
  }

  /** @param {AbortSignal} signal */
  async #pollQueue(signal) {
    while (!signal.aborted) {
      try {
        if (this.#isIdle()) {
          const queue = await Queue.load(this.getAttribute("study") ?? "", this.#outbox);
          if (
            !signal.aborted &&
            this.#isIdle() &&
            (this.#stale || !sameTasks(queue, this.#session?.queue, this.#outbox))
          ) {
            this.#begin(queue);
          }
        }
      } catch (failure) {
        if (!this.#session) {
          setChildren(this, element("div", { className: "cover" }, element("p", {}, messageFor(failure))));
        }
      }
      await new Promise((resolve) => setTimeout(resolve, POLL_INTERVAL_MS));
    }
  }

  /** Whether the queue can be replaced without losing the referee's unsaved work. */
  #isIdle() {
    const draft = this.#session?.editor.draft;
    return !this.#session?.task || (this.#stale && !!draft && !draft.changed);
  }

  /** @param {Queue} queue */
  #begin(queue) {
    this.#stale = false;
    this.#sessionEnd.abort();
    this.#sessionEnd = new AbortController();
    this.#session = new MarkingSession(queue, this.#account, this.#sessionEnd.signal);
    setChildren(this, ...this.#session.elements);
    void this.#session.open(queue.nextUnmarked());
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
