// Works around Vaadin 24, which hides the page from screen readers shortly after a dialog opens, even if the dialog has
// already closed, as a progress dialog can. The page would then stay hidden.

/** @typedef {{ opened: boolean, _trapFocus(): void }} Overlay */

customElements.whenDefined("vaadin-dialog-overlay").then(({ prototype }) => {
  const trapFocus = /** @type {Overlay} */ (prototype)._trapFocus;
  prototype._trapFocus = /** @this {Overlay} */ function () {
    if (this.opened) {
      trapFocus.call(this);
    }
  };
});
