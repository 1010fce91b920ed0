import { RefusedError, send } from "../lib/http.js";

/**
 * The marks of one task that the server has not yet confirmed. This is also their format in the browser's storage.
 *
 * @typedef {object} PendingMarks
 * @property {number} taskId
 * @property {string} name how the beat is named to the referee
 * @property {number} revision on which the first of the answers is based
 * @property {Record<string, unknown>[]} answers oldest first. All are sent, since any may already have arrived
 * @property {string} [refusal] the server's reason for refusing them
 */

/** @typedef {{id: number, revision: number, marks: unknown}} LoadedTask */

const RETRY_MS = 3000;

/** @type {Map<string, Outbox>} */
const outboxes = new Map();

/**
 * Stores an account's marks in the browser until the server has confirmed them. Any of its tabs may send them. Fires
 * "change", and "refused" when the server refuses some.
 */
export class Outbox extends EventTarget {
  /** @type {"" | "offline" | "signed-out"} */
  sendProblem = "";
  #account;
  #prefix;
  #sending = false;
  /** @type {Map<number, {answer: string, revision: number}>} for each task, the last answer that any tab has sent */
  #receipts = new Map();
  #otherTabs;

  /** @param {string} account */
  static of(account) {
    const outbox = outboxes.get(account) ?? new Outbox(account);
    outboxes.set(account, outbox);
    return outbox;
  }

  /** @param {string} account */
  constructor(account) {
    super();
    this.#account = account;
    this.#prefix = `fiducia.outbox.${account}.`;
    this.#otherTabs = new BroadcastChannel(this.#prefix);
    this.#otherTabs.onmessage = ({ data }) => this.#receipts.set(data.taskId, data);
    addEventListener("online", () => this.flush());
    addEventListener("storage", () => this.#changed());
    setInterval(() => this.flush(), RETRY_MS);
  }

  /** @returns {PendingMarks[]} */
  get pending() {
    return Object.keys(localStorage)
      .filter((key) => key.startsWith(this.#prefix))
      .flatMap((key) => JSON.parse(localStorage.getItem(key) ?? "[]"));
  }

  /**
   * Returns the revision of the marks that a task shows. They may have been sent since the task was loaded.
   *
   * @param {LoadedTask} task
   */
  revisionOf(task) {
    const receipt = this.#receipts.get(task.id);
    return receipt?.answer === JSON.stringify(task.marks) ? receipt.revision : task.revision;
  }

  /**
   * Stores an answer and starts sending it. Throws if the browser cannot store it.
   *
   * @param {LoadedTask} task
   * @param {string} name
   * @param {Record<string, unknown>} answer
   */
  add(task, name, answer) {
    const waiting = this.#entryOf(task.id);
    const entry =
      waiting && !waiting.refusal ? waiting : { taskId: task.id, name, revision: this.revisionOf(task), answers: [] };
    this.#store({ ...entry, answers: [...entry.answers, answer] });
    void this.flush();
  }

  /** @param {PendingMarks} entry */
  discard(entry) {
    // Another tab may have replaced the refused marks with new ones.
    if (this.#entryOf(entry.taskId)?.refusal) {
      this.#store({ ...entry, answers: [] });
    }
  }

  async flush() {
    if (this.#sending || !this.#next()) {
      return;
    }
    this.#sending = true;
    try {
      // A lock keeps two tabs from sending at once. Browsers offer locks only on https and on loopback addresses.
      await (navigator.locks ? navigator.locks.request(this.#prefix, () => this.#sendAll()) : this.#sendAll());
      this.sendProblem = "";
    } catch (failure) {
      this.sendProblem = failure instanceof RefusedError && failure.status === 401 ? "signed-out" : "offline";
    } finally {
      this.#sending = false;
      this.#changed();
    }
  }

  async #sendAll() {
    for (let entry = this.#next(); entry; entry = this.#next()) {
      const { taskId, answers, revision } = entry;
      try {
        const saved = await send(this.#account, "PUT", `tasks/${taskId}/marks`, { ...answers[0], revision });
        // The entry is read again, since the referee may have added an answer during the request.
        const current = this.#entryOf(taskId) ?? entry;
        const receipt = { taskId, answer: JSON.stringify(answers[0]), revision: saved.revision };
        const remaining = current.answers.slice(JSON.stringify(current.answers[0]) === receipt.answer ? 1 : 0);
        this.#receipts.set(taskId, receipt);
        this.#otherTabs.postMessage(receipt);
        this.#store({ ...current, revision: Math.max(saved.revision, current.revision), answers: remaining });
      } catch (failure) {
        if (!(failure instanceof RefusedError && failure.isPermanent)) {
          throw failure;
        }
        this.#store({ ...(this.#entryOf(taskId) ?? entry), refusal: failure.message });
        this.dispatchEvent(new Event("refused"));
      }
    }
  }

  #next() {
    return this.pending.find((entry) => !entry.refusal);
  }

  /** @param {number} taskId */
  #entryOf(taskId) {
    return this.pending.find((entry) => entry.taskId === taskId);
  }

  /** @param {PendingMarks} entry */
  #store(entry) {
    if (entry.answers.length) {
      localStorage.setItem(this.#prefix + entry.taskId, JSON.stringify(entry));
    } else {
      localStorage.removeItem(this.#prefix + entry.taskId);
    }
    this.#changed();
  }

  #changed() {
    this.dispatchEvent(new Event("change"));
  }
}
