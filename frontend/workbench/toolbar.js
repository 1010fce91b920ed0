import { element } from "../lib/dom.js";

/** @import { Commands } from "./commands.js" */
/** @import { Queue, Task } from "./queue.js" */

const TOOLS = ["tangent", "loupe", "superimpose", "filter", "zoomOut", "zoomIn", "calibrate", "instructions", "keys"];

/** The bar above the trace, with the position in the queue and the tools. */
export class Toolbar {
  #position = element("h2", { className: "position" });
  #progress = element("progress", { ariaLabel: "Beats done" });
  #count = element("span", { className: "quiet" });
  #commands;
  #tools;
  #previous;
  #next;

  /** @param {Commands} commands */
  constructor(commands) {
    this.#commands = commands;
    this.#tools = TOOLS.map((name) => commands.button(name));
    this.#previous = arrow(commands.button("previous"), "‹", "Previous beat");
    this.#next = arrow(commands.button("next"), "›", "Next beat");
    this.element = element(
      "div",
      { className: "toolbar" },
      element(
        "div",
        { className: "queue-position" },
        this.#previous,
        this.#position,
        this.#next,
        element("div", {}, this.#count, this.#progress),
      ),
      element("div", { className: "tools" }, ...this.#tools),
    );
  }

  /**
   * @param {Queue} queue
   * @param {Task | undefined} task
   */
  update(queue, task) {
    const { done, total, tasks } = queue;
    this.#position.textContent = task ? `Beat ${queue.numberOf(task)}` : "Done";
    this.#count.textContent = `${task ? `Round ${task.round} · ` : ""}${done} of ${total} done`;
    Object.assign(this.#progress, { max: Math.max(1, total), value: done });
    this.#previous.disabled = !tasks.length || task === tasks[0];
    this.#next.disabled = !task || task === tasks.at(-1);
    TOOLS.forEach((name, index) => {
      const { on } = this.#commands.all[name];
      this.#tools[index].ariaPressed = on ? String(on()) : null;
    });
  }
}

/**
 * @param {HTMLButtonElement} control
 * @param {string} sign
 * @param {string} name
 */
function arrow(control, sign, name) {
  return Object.assign(control, { textContent: sign, ariaLabel: name, title: name });
}
