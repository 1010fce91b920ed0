import { distance, locate, pixelAt } from "./tracing.js";

/** @import { Change, GestureContext, Tool } from "./tools.js" */
/** @import { LayoutHints, Pixel, Settings } from "./tracing.js" */

/** A click this close to a row's zero line is on that row. Rows are at least three times as far apart. */
const ON_ROW_MV = 0.5;

/** @type {Tool[]} the tools that say where the page and its rows are */
export const ROW_TOOLS = [
  {
    label: "Corners",
    key: "C",
    clicks: 4,
    help: "Click the four corners of the page's grid, in any order. Click a corner that is set to remove them.",
    use: (points) => () => ({ grid: { mode: "corners", points }, hints: [] }),
    remove: (point, { hitRadius }, { grid }) =>
      grid.points?.some((corner) => distance(corner, point) <= hitRadius)
        ? () => ({ grid: { mode: "automatic" } })
        : undefined,
  },
  {
    label: "Add or remove row",
    key: "W",
    clicks: 1,
    help: "Click the baseline of a row that was missed to add it, or of a false row to remove it. Click a mark to take it back.",
    use: ([point], gesture) =>
      withRows(({ added_rows: added, removed_rows: removed }) =>
        isOnRow(point, gesture) ? { removed_rows: [...removed, point] } : { added_rows: [...added, point] },
      ),
    remove: withoutRowMarkAt,
  },
  {
    label: "Row ends",
    key: "E",
    clicks: 2,
    help: "In any row, click where the first lead begins, after its pulse, and then where the last lead ends. Click a mark to remove both.",
    use:
      ([start, end]) =>
      ({ layout_hints: hints }) => ({ layout_hints: { ...hints, row_start: start, row_end: end }, hints: [] }),
    remove: (point, { hitRadius }, { layout_hints: { row_start: start, row_end: end } }) =>
      [start, end].some((mark) => mark && distance(mark, point) <= hitRadius)
        ? ({ layout_hints: hints }) => ({ layout_hints: { ...hints, row_start: null, row_end: null }, hints: [] })
        : undefined,
  },
];

/**
 * @param {Pixel} point
 * @param {GestureContext} gesture
 */
function isOnRow(point, { places }) {
  return places.some((place) => {
    const { timeMs, offBaseline } = locate(place, point);
    return offBaseline < distance(pixelAt(place, timeMs, 0), pixelAt(place, timeMs, ON_ROW_MV));
  });
}

/**
 * @param {Pixel} point
 * @param {GestureContext} gesture
 * @param {Settings} settings
 * @returns {Change | undefined}
 */
function withoutRowMarkAt(point, { hitRadius }, { layout_hints: marks }) {
  /** @param {Pixel} mark */
  const isMissed = (mark) => distance(mark, point) > hitRadius;
  return [...marks.added_rows, ...marks.removed_rows].every(isMissed)
    ? undefined
    : withRows((hints) => ({
        added_rows: hints.added_rows.filter(isMissed),
        removed_rows: hints.removed_rows.filter(isMissed),
      }));
}

/**
 * Names and anchors refer to the previous rows' leads, so they are cleared.
 *
 * @param {(hints: LayoutHints) => Partial<LayoutHints>} change
 * @returns {Change}
 */
function withRows(change) {
  return ({ layout_hints: hints }) => ({ layout_hints: { ...hints, ...change(hints) }, lead_names: [], hints: [] });
}
