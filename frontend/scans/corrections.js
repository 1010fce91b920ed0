import { get, send } from "../lib/http.js";

/** @import { Draft, Settings } from "./tracing.js" */

/** A large page may be analysed anew, behind another coordinator's. */
const PATIENCE_MS = 120_000;

/** A scan's settings as they are changed, one change after another, and the way back. */
export class Corrections {
  /** @type {Settings[]} */
  #earlier = [];
  /** @type {Promise<unknown>} */
  #latest = Promise.resolve();
  /** @type {Promise<void> | undefined} the last change, while it is not in */
  #awaited;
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
    return this.#earlier.length > 0;
  }

  /** Only the speed of the first correction hangs on this, so a failure needs no word. */
  prepare() {
    send(this.#account, "POST", `${this.#path}/preparation`).catch(() => {});
  }

  /** @param {(settings: Settings) => Partial<Settings>} change given the settings as the changes before it left them */
  make(change) {
    return this.#inTurn(async () => {
      const before = this.draft.settings;
      await this.#store({ ...before, ...change(before) });
      this.#earlier.push(before);
    });
  }

  undo() {
    return this.#inTurn(async () => {
      const before = this.#earlier.at(-1);
      if (before) {
        await this.#store(before);
        this.#earlier.pop();
      }
    });
  }

  /** The revision, once every change is in; null if the one that it had to wait for was refused. */
  settled() {
    return Promise.resolve(this.#awaited).then(
      () => this.draft.revision,
      () => null,
    );
  }

  /** @param {() => Promise<void>} step */
  #inTurn(step) {
    const done = this.#latest.then(step);
    this.#awaited = done;
    this.#latest = done
      .catch(() => {})
      .then(() => {
        if (this.#awaited === done) {
          this.#awaited = undefined;
        }
      });
    return done;
  }

  /** @param {Settings} settings */
  async #store(settings) {
    const body = { revision: this.draft.revision, settings };
    this.draft = await send(this.#account, "PUT", `${this.#path}/settings`, body, PATIENCE_MS);
  }
}
