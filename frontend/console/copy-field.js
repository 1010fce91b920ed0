import { button, element, setChildren } from "../lib/dom.js";

/** A read-only field, such as for a link or a token, with a button that copies it. */
class CopyField extends HTMLElement {
  connectedCallback() {
    const text = this.getAttribute("text") ?? "";
    // The browser knows the address by which people reach this platform; behind a proxy the server does not.
    const value = this.hasAttribute("link") ? new URL(text, document.baseURI).href : text;
    const field = element("input", { value, readOnly: true, ariaLabel: this.getAttribute("label") });
    field.onfocus = () => field.select();
    const copy = button("Copy", async () => {
      field.focus();
      try {
        await navigator.clipboard.writeText(value);
        copy.textContent = "Copied";
      } catch {
        copy.textContent = "Press Ctrl+C";
      }
    });
    const local = this.hasAttribute("link") && ["127.0.0.1", "localhost", "[::1]"].includes(location.hostname);
    const caveat =
      "This address works only on this computer. The manual's page on operations explains how others can reach Fiducia.";
    setChildren(this, field, copy, local && element("p", { className: "quiet caption" }, caveat));
  }
}

customElements.define("fiducia-copy-field", CopyField);
