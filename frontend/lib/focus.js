// Restores the keyboard focus. It would otherwise jump to the top of the document when the server rebuilds a page after
// a change, or when one dialog follows another.

/** @type {HTMLElement | undefined} the last element of the page itself that had the focus */
let lastFocused;

addEventListener("focusin", ({ target }) => {
  if (target instanceof HTMLElement && target.closest(".frame")) {
    lastFocused = target;
  }
});
addEventListener("pointerdown", ({ target }) => {
  if (target instanceof Element && target.closest(".frame")) {
    lastFocused = undefined;
  }
});

new MutationObserver(() => {
  const lost = lastFocused && document.activeElement === document.body;
  if (lastFocused && lost && !document.querySelector("vaadin-dialog-overlay, dialog[open], fiducia-workbench")) {
    (lastFocused.isConnected ? lastFocused : (replacementOf(lastFocused) ?? startOfContent()))?.focus({
      preventScroll: true,
    });
  }
}).observe(document.documentElement, { childList: true, subtree: true });

/**
 * Finds the element that replaced a removed one: the only link, or button that opens a dialog, with the same text and
 * table row.
 *
 * @param {HTMLElement} removed
 */
function replacementOf(removed) {
  const kind = removed.textContent?.endsWith("…") ? "main vaadin-button" : "main a";
  const all = /** @type {NodeListOf<HTMLElement>} */ (document.querySelectorAll(kind));
  const signature = (/** @type {HTMLElement} */ each) =>
    [each.localName, each.textContent, each.closest("tr")?.cells[0].textContent].join();
  const matches = [...all].filter((each) => signature(each) === signature(removed));
  return matches.length === 1 ? matches[0] : undefined;
}

function startOfContent() {
  const start = /** @type {HTMLElement | null} */ (
    document.querySelector("main > .tabs + *") ?? document.querySelector("main h1")
  );
  start?.setAttribute("tabindex", "-1");
  return start;
}
