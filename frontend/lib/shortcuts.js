import { element, fill } from "./dom.js";

// Speech input and unsteady hands set off one-key shortcuts by accident, so each browser can switch them off.
const CHOICE = "fiducia.shortcuts";

const areOn = () => localStorage.getItem(CHOICE) !== "off";

/**
 * Whether the key is a letter, a digit or a sign, on its own, while such shortcuts are off.
 *
 * @param {KeyboardEvent} event
 */
export function isSwitchedOff(event) {
  return event.key.length === 1 && !event.ctrlKey && !event.metaKey && !areOn();
}

export class ShortcutSwitch extends HTMLElement {
  connectedCallback() {
    const box = element("input", { type: "checkbox", checked: areOn() });
    box.onchange = () => {
      localStorage.setItem(CHOICE, box.checked ? "on" : "off");
      showChoice();
    };
    fill(this, element("label", {}, box, "Use single letters and signs as shortcuts, in this browser"));
  }
}

function showChoice() {
  document.documentElement.toggleAttribute("data-no-shortcuts", !areOn());
}

showChoice();
customElements.define("fiducia-shortcut-switch", ShortcutSwitch);
