// The server builds a page anew after each change, and one dialog often leads to the next. Either would drop the
// keyboard's focus at the top of the document, so it is put back where the person was.

/** @type {HTMLElement | undefined} the last element of the page itself that had the focus */
let place;

addEventListener("focusin", ({ target }) => {
  if (target instanceof HTMLElement && target.closest(".frame")) {
    place = target;
  }
});
addEventListener("pointerdown", ({ target }) => {
  if (target instanceof Element && target.closest(".frame")) {
    place = undefined;
  }
});

new MutationObserver(() => {
  const lost = place && document.activeElement === document.body;
  if (place && lost && !document.querySelector("vaadin-dialog-overlay, dialog[open], fiducia-workbench")) {
    (place.isConnected ? place : (successor(place) ?? startOfContent()))?.focus({ preventScroll: true });
  }
}).observe(document.documentElement, { childList: true, subtree: true });

/**
 * The one link, or button that asks before it acts, with the same words; in a table, in the same row.
 *
 * @param {HTMLElement} gone
 */
function successor(gone) {
  const kind = gone.textContent?.endsWith("…") ? "main vaadin-button" : "main a";
  const all = /** @type {NodeListOf<HTMLElement>} */ (document.querySelectorAll(kind));
  const words = (/** @type {HTMLElement} */ each) =>
    [each.localName, each.textContent, each.closest("tr")?.cells[0].textContent].join();
  const alike = [...all].filter((each) => words(each) === words(gone));
  return alike.length === 1 ? alike[0] : undefined;
}

function startOfContent() {
  const start = /** @type {HTMLElement | null} */ (
    document.querySelector("main > .tabs + *") ?? document.querySelector("main h1")
  );
  start?.setAttribute("tabindex", "-1");
  return start;
}
