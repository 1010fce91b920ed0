import { element, setChildren } from "../lib/dom.js";
import { messageFor } from "../lib/http.js";
import { theme } from "../lib/theme.js";
import { Corrections } from "./corrections.js";
import { Review } from "./review.js";

/** The editor of the scan at its "path". It fires "corrected" whenever a change has been stored. */
class ScanEditor extends HTMLElement {
  #connection = new AbortController();
  /** @type {Corrections | undefined} */
  #corrections;
  /** @type {Review | undefined} */
  #review;

  connectedCallback() {
    this.#connection = new AbortController();
    this.#open(this.#connection.signal).catch((failure) =>
      setChildren(this, element("p", { className: "problem" }, messageFor(failure))),
    );
  }

  disconnectedCallback() {
    this.#connection.abort();
  }

  /** Returns the revision on the screen once every correction is stored; null if there is none to accept. */
  async settled() {
    return (await this.#corrections?.settled()) ?? null;
  }

  /**
   * @param {string} lead
   * @param {number} timeMs
   */
  showPlace(lead, timeMs) {
    this.#review?.showPlace(lead, timeMs);
  }

  /** @param {AbortSignal} signal */
  async #open(signal) {
    const path = this.getAttribute("path") ?? "";
    const locked = this.hasAttribute("locked");
    const corrections = await Corrections.load(this.getAttribute("account") ?? "", path);
    if (signal.aborted) {
      return;
    }
    const onCorrected = (/** @type {boolean} */ header) =>
      void this.dispatchEvent(new CustomEvent("corrected", { detail: { header } }));
    const review = new Review(corrections, { path, locked, onCorrected });
    this.#corrections = corrections;
    this.#review = review;
    setChildren(this, ...review.elements);
    review.begin();
    if (!locked) {
      corrections.warmUp();
    }
    theme.addEventListener("change", () => review.show(), { signal });
    addEventListener("resize", () => review.show(), { signal });
    addEventListener("focusin", (event) => entersHeaderForm(event) && review.showHeader(), { signal });
    addEventListener("keydown", (event) => isTyping(event) || review.commands.handle(event), { signal });
  }
}

/** @param {KeyboardEvent} event */
function isTyping(event) {
  const openDialog = document.querySelector("dialog[open], vaadin-dialog-overlay, vaadin-menu-bar-overlay");
  return !!openDialog || /** @type {Element} */ (event.target).matches("input, select, textarea");
}

/** @param {FocusEvent} event */
function entersHeaderForm({ target, relatedTarget: from }) {
  return (
    target instanceof Element &&
    target.matches(".header-form input") &&
    !(from instanceof Element && from.closest(".header-form"))
  );
}

customElements.define("fiducia-scan-editor", ScanEditor);
