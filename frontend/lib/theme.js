const STORAGE_KEY = "fiducia.theme";
const systemIsDark = matchMedia("(prefers-color-scheme: dark)");

/** Fires "change" when the page turns light or dark. */
export const theme = new EventTarget();

export function isDark() {
  const choice = localStorage.getItem(STORAGE_KEY);
  return choice ? choice === "dark" : systemIsDark.matches;
}

/**
 * Returns a colour from the style sheet, for drawing on a canvas.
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
  localStorage.setItem(STORAGE_KEY, isDark() ? "light" : "dark");
  apply();
});
systemIsDark.addEventListener("change", apply);
apply();
