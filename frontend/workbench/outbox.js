import { Refused, send } from "../lib/http.js";

/**
 * The marks of one task that the server has not yet confirmed.
 *
 * @typedef {object} Parcel
 * @property {number} taskId
 * @property {string} name what the referee knows the beat by
 * @property {number} revision on which the first of the answers is based
 * @property {Record<string, unknown>[]} answers oldest first. All are sent, since any may already have arrived
 * @property {string} [refusal] why the server will not take them
 */

/** @typedef {{id: number, revision: number, marks: unknown}} Shown */

const RETRY_MS = 3000;

/** @type {Map<string, Outbox>} */
const outboxes = new Map();

/**
 * Keeps an account's marks in the browser until the server has them. Any of its tabs may be the one that sends them.
 * Fires "change", and "refused" when the server will not take some.
 */
export class Outbox extends EventTarget {
  /** @type {"" | "offline" | "signed-out"} */
  obstacle = "";
  #account;
  #prefix;
  #sending = false;
  /** @type {Map<number, {answer: string, revision: number}>} the latest that any tab has delivered, by task */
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

  /** @returns {Parcel[]} */
  get parcels() {
    return Object.keys(localStorage)
      .filter((key) => key.startsWith(this.#prefix))
      .flatMap((key) => JSON.parse(localStorage.getItem(key) ?? "[]"));
  }

  /**
   * The revision of the marks that a task shows, which may have been delivered since it was loaded.
   *
   * @param {Shown} task
   */
  revisionOf(task) {
    const receipt = this.#receipts.get(task.id);
    return receipt?.answer === JSON.stringify(task.marks) ? receipt.revision : task.revision;
  }

  /**
   * Throws if the browser will not store it.
   *
   * @param {Shown} task
   * @param {string} name
   * @param {Record<string, unknown>} answer
   */
  post(task, name, answer) {
    const waiting = this.#parcel(task.id);
    const parcel =
      waiting && !waiting.refusal ? waiting : { taskId: task.id, name, revision: this.revisionOf(task), answers: [] };
    this.#store({ ...parcel, answers: [...parcel.answers, answer] });
    void this.flush();
  }

  /** @param {Parcel} parcel */
  discard(parcel) {
    // Another tab may have put new marks in its place.
    if (this.#parcel(parcel.taskId)?.refusal) {
      this.#store({ ...parcel, answers: [] });
    }
  }

  async flush() {
    if (this.#sending || !this.#next()) {
      return;
    }
    this.#sending = true;
    try {
      // Locks, which keep two tabs from sending at once, exist only on https and loopback.
      await (navigator.locks ? navigator.locks.request(this.#prefix, () => this.#sendAll()) : this.#sendAll());
      this.obstacle = "";
    } catch (failure) {
      this.obstacle = failure instanceof Refused && failure.status === 401 ? "signed-out" : "offline";
    } finally {
      this.#sending = false;
      this.#changed();
    }
  }

  async #sendAll() {
    for (let parcel = this.#next(); parcel; parcel = this.#next()) {
      const { taskId, answers, revision } = parcel;
      try {
        const saved = await send(this.#account, "PUT", `tasks/${taskId}/marks`, { ...answers[0], revision });
        // Read afresh: the referee may have added an answer meanwhile.
        const now = this.#parcel(taskId) ?? parcel;
        const receipt = { taskId, answer: JSON.stringify(answers[0]), revision: saved.revision };
        const rest = now.answers.slice(JSON.stringify(now.answers[0]) === receipt.answer ? 1 : 0);
        this.#receipts.set(taskId, receipt);
        this.#otherTabs.postMessage(receipt);
        this.#store({ ...now, revision: Math.max(saved.revision, now.revision), answers: rest });
      } catch (failure) {
        if (!(failure instanceof Refused && failure.final)) {
          throw failure;
        }
        this.#store({ ...(this.#parcel(taskId) ?? parcel), refusal: failure.message });
        this.dispatchEvent(new Event("refused"));
      }
    }
  }

  #next() {
    return this.parcels.find((parcel) => !parcel.refusal);
  }

  /** @param {number} taskId */
  #parcel(taskId) {
    return this.parcels.find((parcel) => parcel.taskId === taskId);
  }

  /** @param {Parcel} parcel */
  #store(parcel) {
    if (parcel.answers.length) {
      localStorage.setItem(this.#prefix + parcel.taskId, JSON.stringify(parcel));
    } else {
      localStorage.removeItem(this.#prefix + parcel.taskId);
    }
    this.#changed();
  }

  #changed() {
    this.dispatchEvent(new Event("change"));
  }
}
