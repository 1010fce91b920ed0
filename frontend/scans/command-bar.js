import { button, element } from "../lib/dom.js";
import { isSwitchedOff } from "../lib/shortcuts.js";

/**
 * @typedef {object} Command
 * @property {string} label
 * @property {string} key
 * @property {() => void} run
 * @property {() => string} [face] what its button shows, if not the label
 * @property {() => boolean} [on] for one that switches something on and off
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
    for (const { control, on, usable, face } of this.#commands) {
      Object.assign(control, { ariaPressed: on ? String(on()) : null, disabled: usable?.() === false });
      if (face) {
        control.firstChild?.replaceWith(face());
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
