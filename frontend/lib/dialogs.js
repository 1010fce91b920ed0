// Vaadin 24 hides the page from screen readers a moment after a dialog opens, even if the dialog has closed by then,
// as one that shows the progress of short work can. Nothing would ever show the page again.

/** @typedef {{ opened: boolean, _trapFocus(): void }} Overlay */

customElements.whenDefined("vaadin-dialog-overlay").then(({ prototype }) => {
  const trapFocus = /** @type {Overlay} */ (prototype)._trapFocus;
  prototype._trapFocus = /** @this {Overlay} */ function () {
    if (this.opened) {
      trapFocus.call(this);
    }
  };
});
