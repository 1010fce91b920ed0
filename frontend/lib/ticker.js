/** Fires "tick" at intervals while its page is visible, so that the server can refresh the page. */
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
