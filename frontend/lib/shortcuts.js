import { element, setChildren } from "./dom.js";

// Speech input and tremor can trigger one-key shortcuts by accident, so they can be switched off in each browser.
const STORAGE_KEY = "fiducia.shortcuts";

const areOn = () => localStorage.getItem(STORAGE_KEY) !== "off";

/**
 * Whether the key is a single character without Ctrl or Meta, and such shortcuts are switched off.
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
      localStorage.setItem(STORAGE_KEY, box.checked ? "on" : "off");
      showChoice();
    };
    setChildren(this, element("label", {}, box, "Use single letters and signs as shortcuts, in this browser"));
  }
}

function showChoice() {
  document.documentElement.toggleAttribute("data-no-shortcuts", !areOn());
}

showChoice();
customElements.define("fiducia-shortcut-switch", ShortcutSwitch);
