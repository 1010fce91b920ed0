import { get, send } from "../lib/http.js";

/** @import { Draft, Settings } from "./tracing.js" */

/** A correction can analyse a large page again, after waiting for another coordinator's. */
const TIMEOUT_MS = 120_000;

/** Applies corrections to a scan's settings one after another, and keeps the earlier settings for undo. */
export class Corrections {
  /** @type {Settings[]} */
  #undoStack = [];
  /** @type {Promise<unknown>} */
  #queueTail = Promise.resolve();
  /** @type {Promise<void> | undefined} the last change, until it has been stored */
  #unconfirmed;
  #account;
  #path;

  /**
   * @param {string} account
   * @param {string} path
   */
  static async load(account, path) {
    return new Corrections(account, path, await get(path));
  }

  /**
   * @param {string} account
   * @param {string} path
   * @param {Draft} draft
   */
  constructor(account, path, draft) {
    this.#account = account;
    this.#path = path;
    this.draft = draft;
  }

  get canUndo() {
    return this.#undoStack.length > 0;
  }

  /**
   * Asks the server to analyse the scan in advance. That only speeds up the first correction, so a failure is not
   * reported.
   */
  warmUp() {
    send(this.#account, "POST", `${this.#path}/preparation`).catch(() => {});
  }

  /** @param {(settings: Settings) => Partial<Settings>} change receives the settings after all earlier changes */
  apply(change) {
    return this.#enqueue(async () => {
      const before = this.draft.settings;
      await this.#store({ ...before, ...change(before) });
      this.#undoStack.push(before);
    });
  }

  undo() {
    return this.#enqueue(async () => {
      const before = this.#undoStack.at(-1);
      if (before) {
        await this.#store(before);
        this.#undoStack.pop();
      }
    });
  }

  /** Returns the revision once every change is stored; null if the last change was refused. */
  settled() {
    return Promise.resolve(this.#unconfirmed).then(
      () => this.draft.revision,
      () => null,
    );
  }

  /** @param {() => Promise<void>} step */
  #enqueue(step) {
    const done = this.#queueTail.then(step);
    this.#unconfirmed = done;
    this.#queueTail = done
      .catch(() => {})
      .then(() => {
        if (this.#unconfirmed === done) {
          this.#unconfirmed = undefined;
        }
      });
    return done;
  }

  /** @param {Settings} settings */
  async #store(settings) {
    const body = { revision: this.draft.revision, settings };
    this.draft = await send(this.#account, "PUT", `${this.#path}/settings`, body, TIMEOUT_MS);
  }
}
