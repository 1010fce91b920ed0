const CHOICE = "fiducia.theme";
const systemIsDark = matchMedia("(prefers-color-scheme: dark)");

/** Fires "change" when the page turns light or dark. */
export const theme = new EventTarget();

export function isDark() {
  const choice = localStorage.getItem(CHOICE);
  return choice ? choice === "dark" : systemIsDark.matches;
}

/**
 * A colour of the style sheet, for drawing on a canvas.
 *
 * @param {string} name
 */
export function colour(name) {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);
}

function apply() {
  document.documentElement.setAttribute("theme", isDark() ? "dark" : "light");
  theme.dispatchEvent(new Event("change"));
}

document.addEventListener("fiducia-switch-theme", () => {
  localStorage.setItem(CHOICE, isDark() ? "light" : "dark");
  apply();
});
systemIsDark.addEventListener("change", apply);
apply();
