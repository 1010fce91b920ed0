import { button, element, setChildren } from "../lib/dom.js";
/** @import { Change } from "./tools.js" */
/** @import { Draft, Settings, Tracing } from "./tracing.js" */

const LAYOUTS = ["3x4", "3x4+1", "3x4+2", "3x4+3", "6x2", "6x2+1", "6x2+2", "6x2+3", "6x1", "12x1"];
const OTHER_LAYOUTS = ["3x1", "3x2", "3x5", "3x5+1", "4x3", "4x3+1", "strips", "continued"];
const COLUMNS = ["successive", "simultaneous"];
const SPEEDS = [10, 12.5, 25, 50, 100];
const GAINS = [2.5, 5, 10, 20, 40];
const MM_PER_INCH = 25.4;
/** @type {Record<string, string>} */
const GRIDS = { rectangle: "rectangle", two_points: "points", exact: "given", range: "range", corners: "corners" };
/** @type {Record<string, string>} */
const EVIDENCE = { assumed: "assumed", waves: "by waves" };
const NO_LAYOUT_HINTS = {
  added_rows: [],
  removed_rows: [],
  row_start: null,
  row_end: null,
  simultaneous_columns: null,
};
const AUTOMATIC_GRID = { mode: "automatic" };

/** The page's layout, speed, gain and grid, as detected or as given, with the digitizer's warnings and assumptions. */
export class SettingsForm {
  #layout;
  #speed;
  #gain;
  #grid;
  #columns;
  #fields;
  #confirmations = element("div", { className: "scan-confirmations" });
  #clear = button("Clear all corrections", () => this.#change(this.#cleared));
  /** @type {Partial<Settings>} */
  #cleared = {};
  #change;
  #notes = element("div", { className: "warning-box", tabIndex: 0 });

  /** @param {(change: Change) => void} correct */
  constructor(correct) {
    /** @param {Partial<Settings>} changed */
    const change = (changed) => correct(() => changed);
    const layouts = [...LAYOUTS, ...LAYOUTS.map((layout) => `${layout}-cabrera`), ...OTHER_LAYOUTS];
    // Names and hints refer to the previous layout's leads, so they are cleared.
    this.#layout = dropDown("Layout", layouts, (layout) => change({ layout, lead_names: [], hints: [] }));
    this.#speed = dropDown("Speed, mm/s", SPEEDS, (speed) => change({ speed_mm_per_second: speed }));
    this.#gain = dropDown("Gain, mm/mV", GAINS, (gain) => change({ gain_mm_per_mv: gain }));
    this.#grid = dropDown("Grid", /** @type {string[]} */ ([]), () => change({ grid: AUTOMATIC_GRID }));
    this.#columns = dropDown("Columns", COLUMNS, (timing) =>
      correct(({ layout_hints: hints }) => ({
        layout_hints: { ...hints, simultaneous_columns: timing === null ? null : timing === "simultaneous" },
      })),
    );
    this.#change = change;
    const choices = [this.#layout, this.#speed, this.#gain, this.#grid, this.#columns].map((each) => each.element);
    this.#fields = element("fieldset", {}, ...choices);
    this.element = element(
      "div",
      { className: "scan-settings" },
      this.#fields,
      this.#confirmations,
      this.#clear,
      this.#notes,
    );
  }

  /**
   * @param {Draft} draft
   * @param {boolean} locked
   */
  show({ settings, tracing, erased }, locked) {
    const page = tracing?.pages[0];
    const dpi = page && `${Math.round(page.scale.pixels_per_mm_x * MM_PER_INCH)} dpi`;
    const grid = GRIDS[settings.grid.mode];
    this.#fields.disabled = locked;
    this.#layout.show(settings.layout, page && { value: page.layout, basis: page.layout_basis });
    this.#speed.show(settings.speed_mm_per_second, page?.speed_mm_per_second);
    this.#gain.show(settings.gain_mm_per_mv, page?.gain_mm_per_mv);
    this.#grid.show(grid ? `${dpi ?? "Given"}, ${grid}` : null, page && { value: dpi, basis: page.scale.basis });

    const simultaneous = settings.layout_hints.simultaneous_columns;
    const timing = tracing && columnTiming(tracing);
    this.#columns.show(
      simultaneous === null ? null : COLUMNS[Number(simultaneous)],
      timing ? { value: timing, basis: "leads" } : undefined,
    );
    this.#columns.element.hidden = !timing && simultaneous === null;
    setChildren(this.#confirmations, ...(locked || !tracing ? [] : this.#confirmButtons(tracing)));

    this.#cleared = withoutCorrections(erased);
    this.#clear.hidden = locked || JSON.stringify({ ...settings, ...this.#cleared }) === JSON.stringify(settings);

    const notes = [...(tracing?.assumed ?? []), ...(tracing?.warnings ?? [])];
    setChildren(this.#notes, ...notes.map((note) => element("p", {}, note)));
    this.#notes.hidden = !notes.length;
  }

  /** @param {Tracing} tracing */
  #confirmButtons({ pages }) {
    const speed = pages.map((page) => page.speed_mm_per_second).find(({ basis }) => basis === "assumed");
    const gain = pages.map((page) => page.gain_mm_per_mv).find(({ basis }) => basis === "assumed");
    return [
      speed && button(`Confirm ${speed.value} mm/s`, () => this.#change({ speed_mm_per_second: speed.value })),
      gain && button(`Confirm ${gain.value} mm/mV`, () => this.#change({ gain_mm_per_mv: gain.value })),
    ].filter((each) => !!each);
  }
}

/**
 * Returns how the first page's columns lie in time; undefined if it has only one.
 *
 * @param {Tracing} tracing
 */
function columnTiming({ pages: [{ page, layout }], leads }) {
  const short = leads.filter((place) => place.page === page && !place.rhythm_strip);
  const [first, last] = [short[0], short[short.length - 1]];
  return /x[2-9]/.test(layout) ? COLUMNS[Number(last.start_ms < (first.start_ms + first.end_ms) / 2)] : undefined;
}

/**
 * @param {boolean} erased an erased page no longer prints its speed and gain, so those settings are kept
 * @returns {Partial<Settings>}
 */
function withoutCorrections(erased) {
  const calibration = erased ? {} : { speed_mm_per_second: null, gain_mm_per_mv: null };
  return {
    grid: AUTOMATIC_GRID,
    layout: null,
    lead_names: [],
    hints: [],
    layout_hints: NO_LAYOUT_HINTS,
    ...calibration,
  };
}

/**
 * Creates a drop-down list that is reused when its values change, so that it keeps the keyboard focus.
 *
 * @template {string | number} T
 * @param {string} label
 * @param {T[]} options
 * @param {(value: T | null) => void} choose null lets the digitizer detect the value
 */
function dropDown(label, options, choose) {
  const select = element("select", { ariaLabel: label });
  return {
    element: element("label", {}, label, select),
    /**
     * @param {T | null} given
     * @param {{value: unknown, basis: string} | undefined} found
     */
    show(given, found) {
      const values = [null, ...new Set(given === null ? options : [...options, given])];
      const evidence = EVIDENCE[found?.basis ?? ""] ?? "found";
      const automatic = given === null && found ? `${found.value} (${evidence})` : "Automatic";
      setChildren(
        select,
        ...values.map((value) => element("option", { selected: value === given }, String(value ?? automatic))),
      );
      select.onchange = () => choose(values[select.selectedIndex]);
    },
  };
}
