import { button, element } from "../lib/dom.js";
import { isSwitchedOff } from "../lib/shortcuts.js";

/**
 * @typedef {object} Command
 * @property {string} label
 * @property {string} key
 * @property {() => void} run
 * @property {() => string} [caption] the button's text, if it differs from the label
 * @property {() => boolean} [on] the state of a toggle
 * @property {() => boolean} [usable]
 */

/** The buttons above a scan, and their keys. */
export class CommandBar {
  #commands;

  /** @param {Command[]} commands */
  constructor(commands) {
    this.#commands = commands.map((command) => ({
      ...command,
      control: button(command.label, command.run, { key: command.key }),
    }));
    this.element = element("div", { className: "scan-tools" }, ...this.#commands.map((command) => command.control));
  }

  update() {
    for (const { control, on, usable, caption } of this.#commands) {
      Object.assign(control, { ariaPressed: on ? String(on()) : null, disabled: usable?.() === false });
      if (caption) {
        control.firstChild?.replaceWith(caption());
      }
    }
  }

  /** @param {KeyboardEvent} event */
  handle(event) {
    const key = event.key.toUpperCase().replace("=", "+");
    const command = this.#commands.find((each) => each.key === key && !each.control.disabled);
    if (command && !isSwitchedOff(event) && !event.altKey && (key === "Z" || !(event.ctrlKey || event.metaKey))) {
      event.preventDefault();
      command.run();
    }
  }
}
