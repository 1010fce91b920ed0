/** Fires "tick" at intervals while it is on a page that is in sight, for the server to bring that page up to date. */
class Ticker extends HTMLElement {
  #timer = 0;

  connectedCallback() {
    const tick = () => document.hidden || this.dispatchEvent(new Event("tick"));
    this.#timer = setInterval(tick, Number(this.getAttribute("every")));
  }

  disconnectedCallback() {
    clearInterval(this.#timer);
  }
}

customElements.define("fiducia-ticker", Ticker);
