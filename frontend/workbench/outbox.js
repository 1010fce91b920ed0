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

const RETRY_MS = 3000;

/** @type {Map<string, Outbox>} */
const outboxes = new Map();

/**
 * Keeps an account's marks in the browser until the server has them. Fires "change", and "delivered" with a task's
 * new revision.
 */
export class Outbox extends EventTarget {
  /** @type {"" | "offline" | "signed-out"} */
  obstacle = "";
  #account;
  #prefix;
  #sending = false;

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
   * Throws if the browser will not store it.
   *
   * @param {{id: number, revision: number}} task
   * @param {string} name
   * @param {Record<string, unknown>} answer
   */
  post(task, name, answer) {
    const waiting = this.#parcel(task.id);
    const parcel =
      waiting && !waiting.refusal ? waiting : { taskId: task.id, name, revision: task.revision, answers: [] };
    this.#store({ ...parcel, answers: [...parcel.answers, answer] });
    void this.flush();
  }

  /** @param {Parcel} parcel */
  discard(parcel) {
    this.#store({ ...parcel, answers: [] });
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
        const rest = now.revision === revision ? now.answers.slice(1) : now.answers;
        this.dispatchEvent(new CustomEvent("delivered", { detail: { taskId, revision: saved.revision } }));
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
