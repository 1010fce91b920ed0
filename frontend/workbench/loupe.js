import { paintGrid, paintLabel, paintLead, prepareCanvas } from "../ecg/paint.js";
import { paintPatch } from "../ecg/patch.js";
import { pixelsPerMm } from "../ecg/screen.js";
import { indexAt } from "../ecg/trace.js";
import { element } from "../lib/dom.js";
import { colour } from "../lib/theme.js";

/** @import { Paper } from "../ecg/paper.js" */

const MAGNIFICATION = 3;
const WIDTH_PIXELS = 190;
const HEIGHT_PIXELS = 130;

/** The distance from the pointer, which is enough to clear a fingertip. */
const OFFSET_PIXELS = 36;

/** A magnified view of the trace under the pointer. */
export class Loupe {
  element = element("canvas", { className: "loupe", hidden: true, ariaHidden: "true" });

  hide() {
    this.element.hidden = true;
  }

  /**
   * @param {Paper} paper
   * @param {{clientX: number, clientY: number, pointerType?: string}} pointer
   * @param {number} timeMs
   */
  show(paper, pointer, timeMs) {
    if (!paper.scene || !paper.layout) {
      return;
    }
    const { trace, patch } = paper.scene;
    const sample = indexAt(trace, timeMs);
    const inOthersY = pointer.clientY - paper.sheet.getBoundingClientRect().top - paper.layout.mainLead.height;
    const onMainLead = pointer.clientY <= paper.mainLead.getBoundingClientRect().bottom;
    const lanes = onMainLead ? [paper.lane] : paper.layout.others.lanes;
    // A paper-only beat has no trace, so the view is centred on the pointer.
    const underPointer =
      (paper.lane.zeroY - pointer.clientY + paper.mainLead.getBoundingClientRect().top) / paper.lane.pixelsPerMicrovolt;
    const [nearest] = lanes
      .flatMap((lane) => {
        const value = lane.lead.microvolts[sample] ?? (patch && onMainLead ? underPointer : null);
        return value === null
          ? []
          : [{ lane, value, distance: Math.abs(lane.zeroY - value * lane.pixelsPerMicrovolt - inOthersY) }];
      })
      .sort((one, other) => one.distance - other.distance);
    this.element.hidden = !nearest;
    if (!nearest) {
      return;
    }
    const pixelsPerMs = nearest.lane.pixelsPerMs * MAGNIFICATION;
    const pixelsPerMicrovolt = nearest.lane.pixelsPerMicrovolt * MAGNIFICATION;
    const leftMs = timeMs - WIDTH_PIXELS / 2 / pixelsPerMs;
    const zeroY = HEIGHT_PIXELS / 2 + nearest.value * pixelsPerMicrovolt;
    const context = prepareCanvas(this.element, WIDTH_PIXELS, HEIGHT_PIXELS);
    paintGrid(context, pixelsPerMm() * MAGNIFICATION, {
      x: -leftMs * pixelsPerMs,
      y: zeroY - nearest.lane.zeroY * MAGNIFICATION,
    });
    const lane = { lead: nearest.lane.lead, leftMs, pixelsPerMs, zeroY, pixelsPerMicrovolt };
    paintLead(context, trace, lane, { ink: "ink", width: 1.5 });
    if (patch && onMainLead) {
      paintPatch(context, patch, lane, () => paintLead(context, trace, lane, { ink: "ink-on-scan", width: 1.5 }));
    }
    context.fillStyle = colour("accent");
    context.fillRect(WIDTH_PIXELS / 2 - 0.5, 0, 1, HEIGHT_PIXELS);
    paintLabel(context, `${nearest.lane.lead.name} ×${MAGNIFICATION}`, 8, 17);

    // The magnifier must cover neither the trace nor the finger that points at it.
    const traceY =
      paper.mainLead.getBoundingClientRect().top + nearest.lane.zeroY - nearest.value * nearest.lane.pixelsPerMicrovolt;
    const edges = onMainLead ? [pointer.clientY, traceY] : [pointer.clientY];
    const above = Math.min(...edges) - OFFSET_PIXELS - HEIGHT_PIXELS;
    const below = Math.max(...edges) + OFFSET_PIXELS;
    const y = below + HEIGHT_PIXELS > innerHeight || (pointer.pointerType === "touch" && above > 0) ? above : below;
    const x = Math.max(0, Math.min(pointer.clientX - WIDTH_PIXELS / 2, innerWidth - WIDTH_PIXELS));
    this.element.style.transform = `translate(${x}px, ${y}px)`;
  }
}
