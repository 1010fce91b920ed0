/** @typedef {Node | string | false | null | undefined} Child */

/**
 * Creates an element. String children become text nodes; false and null are left out.
 *
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {NoInfer<Partial<HTMLElementTagNameMap[Tag]>>} [properties]
 * @param {...Child} children
 */
export function element(tag, properties = {}, ...children) {
  const made = document.createElement(tag);
  Object.assign(made, properties);
  setChildren(made, ...children);
  return made;
}

/**
 * @param {Element} parent
 * @param {...Child} children
 */
export function setChildren(parent, ...children) {
  parent.replaceChildren(...children.flatMap((child) => (child ? [child] : [])));
}

/**
 * Creates a button that a click does not focus, so that Enter still saves afterwards.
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
 * Shows a modal dialog and waits for a choice. Its field gets the focus, or else the first choice; Enter selects the
 * first choice.
 *
 * @param {string} title
 * @param {Child[]} content
 * @param {string[]} choices
 * @returns {Promise<string>} the choice, or "" after Escape
 */
export function showDialog(title, content, choices) {
  const buttons = choices.map((choice, index) =>
    element("button", { value: choice, className: index ? "control" : "control primary", autofocus: !index }, choice),
  );
  const dialog = element(
    "dialog",
    { className: "modal", ariaLabel: title },
    element("h2", {}, title),
    element("div", { className: "modal-content" }, ...content),
    element("form", { method: "dialog" }, ...buttons),
  );
  const field = /** @type {HTMLElement | null} */ (dialog.querySelector("textarea, input[type=number]"));
  dialog.onkeydown = (event) => {
    if (event.key === "Enter" && event.repeat) {
      // An Enter that is still held down from before the dialog opened must not answer it.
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
export function pluralise(count, noun) {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
