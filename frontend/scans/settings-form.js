import { element, fill } from "../lib/dom.js";

/** @import { Draft, Settings } from "./tracing.js" */

const LAYOUTS = ["3x4", "3x4+1", "3x4+2", "3x4+3", "6x2", "6x2+1", "6x2+2", "6x2+3", "6x1", "12x1"];
const SPEEDS = [10, 12.5, 25, 50, 100];
const GAINS = [2.5, 5, 10, 20, 40];
/** @type {Record<string, string>} */
const GRIDS = {
  rectangle: "By a rectangle",
  two_points: "By two points",
  exact: "By the resolution",
  range: "By a range",
};

/** The page's layout, speed, gain and grid, as found or as given, and what the digitizer has to say of it. */
export class SettingsForm {
  element = element("div", { className: "scan-settings" });
  #change;

  /** @param {(changed: Partial<Settings>) => void} change */
  constructor(change) {
    this.#change = change;
  }

  /**
   * @param {Draft} draft
   * @param {boolean} locked
   */
  show({ settings, tracing }, locked) {
    const found = tracing?.pages[0];
    const layouts = [...LAYOUTS, ...LAYOUTS.map((layout) => `${layout}-cabrera`), "strips"];
    const fields = element(
      "fieldset",
      { disabled: locked },
      // Names and hints belong to the leads of the layout before.
      choice("Layout", layouts, settings.layout, found?.layout, (layout) =>
        this.#change({ layout, lead_names: [], hints: [] }),
      ),
      choice("Speed, mm/s", SPEEDS, settings.speed_mm_per_second, found?.speed_mm_per_second.value, (speed) =>
        this.#change({ speed_mm_per_second: speed }),
      ),
      choice("Gain, mm/mV", GAINS, settings.gain_mm_per_mv, found?.gain_mm_per_mv.value, (gain) =>
        this.#change({ gain_mm_per_mv: gain }),
      ),
      choice("Grid", [], GRIDS[settings.grid.mode] ?? null, undefined, () =>
        this.#change({ grid: { mode: "automatic" } }),
      ),
    );
    const notes = [...(tracing?.warnings ?? []), ...(tracing?.assumed ?? [])].map((note) => element("p", {}, note));
    fill(this.element, fields, notes.length > 0 && element("div", { className: "warning-box", tabIndex: 0 }, ...notes));
  }
}

/**
 * @template {string | number} T
 * @param {string} label
 * @param {T[]} usual
 * @param {T | null} given
 * @param {T | undefined} found
 * @param {(value: T | null) => void} choose null leaves it to the digitizer
 */
function choice(label, usual, given, found, choose) {
  const values = [null, ...new Set(given === null ? usual : [...usual, given])];
  const automatic = given === null && found !== undefined ? `${found} (found)` : "Automatic";
  const options = values.map((value) => element("option", { selected: value === given }, String(value ?? automatic)));
  const select = element(
    "select",
    { ariaLabel: label, onchange: () => choose(values[select.selectedIndex]) },
    ...options,
  );
  return element("label", {}, label, select);
}
