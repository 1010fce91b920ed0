import { isSwitchedOff } from "./shortcuts.js";

// A link with aria-keyshortcuts is followed when its key is pressed outside any field or dialog.
addEventListener("keydown", (event) => {
  const typing = /** @type {Element} */ (event.target).closest("input, textarea");
  if (
    typing ||
    isSwitchedOff(event) ||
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

// Enter in a field presses its form's button. The event is captured before a combo box can close its list on the same
// key.
addEventListener(
  "keydown",
  ({ key, repeat, isComposing, target }) => {
    const field = /** @type {Element} */ (target);
    const inField = field.matches("input[slot]:not([type=checkbox], [type=radio], [aria-expanded=true])");
    if (key === "Enter" && !repeat && !isComposing && inField) {
      const form = field.closest(":is(.fields, .narrow-page, vaadin-dialog-overlay):has([data-on-enter])");
      const button = /** @type {HTMLElement | null | undefined} */ (form?.querySelector("[data-on-enter]"));
      // Moving the focus out of the field sends its value to the server.
      setTimeout(() => {
        button?.focus();
        button?.click();
      });
    }
  },
  { capture: true },
);
