/** @typedef {Node | string | false | null | undefined} Child */

/**
 * Makes an element. Strings among the children stay text; false and null are left out.
 *
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {NoInfer<Partial<HTMLElementTagNameMap[Tag]>>} [properties]
 * @param {...Child} children
 */
export function element(tag, properties = {}, ...children) {
  const made = document.createElement(tag);
  Object.assign(made, properties);
  fill(made, ...children);
  return made;
}

/**
 * @param {Element} parent
 * @param {...Child} children
 */
export function fill(parent, ...children) {
  parent.replaceChildren(...children.flatMap((child) => (child ? [child] : [])));
}

/**
 * A button that a click does not focus, so that Enter goes on meaning "save" afterwards.
 *
 * @param {string} label
 * @param {() => unknown} action
 * @param {{key?: string, primary?: boolean, title?: string}} [options] the key is only shown here, not bound
 */
export function button(label, action, { key, primary, title } = {}) {
  return element(
    "button",
    {
      type: "button",
      className: primary ? "control primary" : "control",
      title: title ?? "",
      onclick: action,
      onmousedown: (event) => event.preventDefault(),
    },
    label,
    key && element("kbd", { ariaHidden: "true", className: /^[!-~−]$/.test(key) ? "character" : "" }, key),
  );
}

/**
 * Asks a question in a modal dialog. The focus is in its field, where Enter takes the first choice; without one, on that choice.
 *
 * @param {string} title
 * @param {Child[]} content
 * @param {string[]} choices
 * @returns {Promise<string>} the choice, or "" after Escape
 */
export function ask(title, content, choices) {
  const buttons = choices.map((choice, index) =>
    element("button", { value: choice, className: index ? "control" : "control primary", autofocus: !index }, choice),
  );
  const dialog = element(
    "dialog",
    { className: "sheet", ariaLabel: title },
    element("h2", {}, title),
    element("div", { className: "sheet-content" }, ...content),
    element("form", { method: "dialog" }, ...buttons),
  );
  const field = /** @type {HTMLElement | null} */ (dialog.querySelector("textarea, input[type=number]"));
  dialog.onkeydown = (event) => {
    if (event.key === "Enter" && event.repeat) {
      // A key that is still held from before must not answer the question.
      event.preventDefault();
    } else if (event.key === "Enter" && event.target === field && !event.shiftKey && !event.isComposing) {
      event.preventDefault();
      buttons[0].click();
    }
  };
  document.body.append(dialog);
  dialog.showModal();
  field?.focus();
  return new Promise((resolve) => {
    dialog.onclose = () => {
      dialog.remove();
      resolve(dialog.returnValue);
    };
  });
}

/**
 * @param {number} count
 * @param {string} noun
 */
export function counted(count, noun) {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
