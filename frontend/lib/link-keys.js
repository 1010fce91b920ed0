// A link with aria-keyshortcuts is followed when its key is pressed outside any field or dialog.
addEventListener("keydown", (event) => {
  const typing = /** @type {Element} */ (event.target).closest("input, textarea");
  if (
    typing ||
    event.ctrlKey ||
    event.metaKey ||
    event.altKey ||
    document.querySelector("vaadin-dialog-overlay[opened]")
  ) {
    return;
  }
  const links = /** @type {NodeListOf<HTMLAnchorElement>} */ (document.querySelectorAll("a[aria-keyshortcuts]"));
  [...links].find((link) => link.getAttribute("aria-keyshortcuts") === event.key.toUpperCase())?.click();
});
