import { showDialog, element } from "../lib/dom.js";
import { ROW_TOOLS } from "./row-tools.js";
import { boxAround, centreOf, distance, contains, placeAt } from "./tracing.js";

/** @import { Box, Hint, Pixel, Place, Settings } from "./tracing.js" */

/**
 * @typedef {(settings: Settings) => Partial<Settings>} Change
 *
 * @typedef {object} GestureContext the context of a click or a drag
 * @property {Place[]} places those of the visible page
 * @property {Place | undefined} chosen
 * @property {boolean} erased whether the header has been erased
 * @property {number} hitRadius how close, in the picture's pixels, a click must be to hit an anchor
 *
 * @typedef {object} Tool its use returns a change, or a message that says why there is none
 * @property {string} label
 * @property {string} key
 * @property {string} help
 * @property {(points: Pixel[], gesture: GestureContext, settings: Settings) => Change | string | Promise<Change | string>} use
 * @property {boolean} [onLead] whether it acts on the lead under the pointer
 * @property {number} clicks how many clicks it needs; 0 if it needs a dragged rectangle
 * @property {(point: Pixel, gesture: GestureContext, settings: Settings) => Change | undefined} [remove] removes the rectangle or mark at a click
 */

const NO_LEAD = "There is no lead at that point.";

/** @type {Tool[]} the first is the one that the editor returns to */
export const TOOLS = [
  {
    label: "Anchor",
    key: "A",
    onLead: true,
    clicks: 1,
    help: "Click where the trace must pass; click an anchor to remove it. Drag to pan, scroll to zoom.",
    use: ([point], gesture, settings) => withoutAnchorAt(point, gesture, settings) ?? withAnchor(point, gesture),
  },
  {
    label: "Lead rectangle",
    key: "R",
    onLead: true,
    clicks: 0,
    help: "Drag a rectangle around one lead. Its trace is searched for only inside. Click in a rectangle to remove it.",
    use: (corners, gesture) => withRectangle(boxAround(corners), gesture),
    remove: withoutRectangleAt,
  },
  ...ROW_TOOLS,
  {
    label: "Grid by rectangle",
    key: "G",
    clicks: 0,
    help: "Drag a rectangle over clean grid, four large squares or more each way. Click in it to remove it.",
    use: (corners) => () => ({ grid: { mode: "rectangle", box: boxAround(corners) } }),
    remove: (point, _, { grid }) => (contains(grid.box, point) ? () => ({ grid: { mode: "automatic" } }) : undefined),
  },
  {
    label: "Grid by points",
    key: "P",
    clicks: 2,
    help: "Zoom in, and click two points on one horizontal grid line. Count the large squares between them.",
    use: ([first, second]) => withGridPoints(first, second),
  },
  {
    label: "Header",
    key: "H",
    clicks: 0,
    help: "Drag around the patient's details. They are read, hidden from referees, and masked by erasing. Click in it to remove it.",
    use:
      (corners, { erased }) =>
      () => ({ read_header: !erased, header_region: boxAround(corners) }),
    remove: (point, _, { header_region: region }) =>
      contains(region, point) ? () => ({ header_region: null }) : undefined,
  },
];

/**
 * @param {Pixel} point
 * @param {GestureContext} gesture
 * @returns {Change | string}
 */
function withAnchor(point, { places, chosen }) {
  const lead = placeAt(places, point, chosen)?.lead;
  return lead ? ({ hints }) => ({ hints: [...hints, { lead, anchors: [point], within: null }] }) : NO_LEAD;
}

/**
 * @param {Pixel} point
 * @param {GestureContext} gesture
 * @param {Settings} settings
 * @returns {Change | undefined}
 */
function withoutAnchorAt(point, { places, hitRadius }, settings) {
  const hit = settings.hints
    .filter((hint) => places.some((place) => place.lead === hint.lead))
    .flatMap((hint) => hint.anchors)
    .find((anchor) => distance(anchor, point) <= hitRadius);
  return (
    hit &&
    (({ hints }) => ({
      hints: hints
        .map((hint) => ({ ...hint, anchors: hint.anchors.filter((anchor) => distance(anchor, hit) > 0) }))
        .filter(isNonEmpty),
    }))
  );
}

/**
 * Replaces the rectangle that the lead had at that place.
 *
 * @param {Box} within
 * @param {GestureContext} gesture
 * @returns {Change | string}
 */
function withRectangle(within, { places, chosen }) {
  const place = placeAt(places, centreOf(within), chosen);
  if (!place) {
    return NO_LEAD;
  }
  const sameLead = places.filter((each) => each.lead === place.lead);
  return ({ hints }) => {
    const others = hints
      .map((hint) =>
        hint.lead === place.lead && hint.within && placeAt(sameLead, centreOf(hint.within)) === place
          ? { ...hint, within: null }
          : hint,
      )
      .filter(isNonEmpty);
    return { hints: [...others, { lead: place.lead, anchors: [], within }] };
  };
}

/**
 * Removes the rectangle at a point. If several overlap, the one whose centre is nearest is removed.
 *
 * @param {Pixel} point
 * @param {GestureContext} gesture
 * @param {Settings} settings
 * @returns {Change | undefined}
 */
function withoutRectangleAt(point, { places }, settings) {
  const [hit] = settings.hints
    .filter((hint) => places.some((place) => place.lead === hint.lead))
    .flatMap(({ within }) => (within && contains(within, point) ? [centreOf(within)] : []))
    .sort((one, other) => distance(one, point) - distance(other, point));
  return (
    hit &&
    (({ hints }) => ({
      hints: hints
        .map((hint) => (hint.within && distance(centreOf(hint.within), hit) === 0 ? { ...hint, within: null } : hint))
        .filter(isNonEmpty),
    }))
  );
}

/** @param {Hint} hint */
function isNonEmpty(hint) {
  return !!hint.within || hint.anchors.length > 0;
}

/**
 * @param {Pixel} first
 * @param {Pixel} second
 * @returns {Promise<Change | string>}
 */
async function withGridPoints(first, second) {
  const mm = element("input", { type: "number", min: "1", step: "any", ariaLabel: "Distance in mm" });
  const question =
    "How far apart are they on the paper, in mm? A large square is 5 mm. If you leave this empty, the points give only the tilt.";
  const answer = await showDialog(
    "Grid by two points",
    [element("p", {}, question), mm],
    ["Use these points", "Cancel"],
  );
  if (answer !== "Use these points") {
    return "The grid was not changed.";
  }
  const grid = { mode: "two_points", first, second, distance_mm: mm.value ? mm.valueAsNumber : null };
  return mm.validity.valid ? () => ({ grid }) : "The distance must be a number, of 1 mm or more. Nothing was changed.";
}
