import { paintGrid, paintLabel, paintLead, prepare } from "../ecg/paint.js";
import { paintPatch } from "../ecg/patch.js";
import { pixelsPerMm } from "../ecg/screen.js";
import { indexAt } from "../ecg/trace.js";
import { element } from "../lib/dom.js";
import { colour } from "../lib/theme.js";

/** @import { Paper } from "../ecg/paper.js" */

const POWER = 3;
const WIDTH = 190;
const HEIGHT = 130;

/** Clear of a fingertip. */
const DISTANCE = 36;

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
    const inOthersY = pointer.clientY - paper.sheet.getBoundingClientRect().top - paper.layout.foremost.height;
    const onForemost = pointer.clientY <= paper.foremost.getBoundingClientRect().bottom;
    const lanes = onForemost ? [paper.lane] : paper.layout.others.lanes;
    // On bare paper there is no trace to follow.
    const underPointer =
      (paper.lane.zeroY - pointer.clientY + paper.foremost.getBoundingClientRect().top) / paper.lane.pixelsPerMicrovolt;
    const [nearest] = lanes
      .flatMap((lane) => {
        const value = lane.lead.microvolts[sample] ?? (patch && onForemost ? underPointer : null);
        return value === null
          ? []
          : [{ lane, value, away: Math.abs(lane.zeroY - value * lane.pixelsPerMicrovolt - inOthersY) }];
      })
      .sort((one, other) => one.away - other.away);
    this.element.hidden = !nearest;
    if (!nearest) {
      return;
    }
    const pixelsPerMs = nearest.lane.pixelsPerMs * POWER;
    const pixelsPerMicrovolt = nearest.lane.pixelsPerMicrovolt * POWER;
    const leftMs = timeMs - WIDTH / 2 / pixelsPerMs;
    const zeroY = HEIGHT / 2 + nearest.value * pixelsPerMicrovolt;
    const pen = prepare(this.element, WIDTH, HEIGHT);
    paintGrid(pen, pixelsPerMm() * POWER, { x: -leftMs * pixelsPerMs, y: zeroY - nearest.lane.zeroY * POWER });
    const lane = { lead: nearest.lane.lead, leftMs, pixelsPerMs, zeroY, pixelsPerMicrovolt };
    paintLead(pen, trace, lane, { ink: "ink", width: 1.5 });
    if (patch && onForemost) {
      paintPatch(pen, patch, lane, () => paintLead(pen, trace, lane, { ink: "ink-on-scan", width: 1.5 }));
    }
    pen.fillStyle = colour("accent");
    pen.fillRect(WIDTH / 2 - 0.5, 0, 1, HEIGHT);
    paintLabel(pen, `${nearest.lane.lead.name} ×${POWER}`, 8, 17);

    // Clear of the trace that it magnifies, and of the finger that points at it.
    const traceY =
      paper.foremost.getBoundingClientRect().top + nearest.lane.zeroY - nearest.value * nearest.lane.pixelsPerMicrovolt;
    const edges = onForemost ? [pointer.clientY, traceY] : [pointer.clientY];
    const above = Math.min(...edges) - DISTANCE - HEIGHT;
    const below = Math.max(...edges) + DISTANCE;
    const y = below + HEIGHT > innerHeight || (pointer.pointerType === "touch" && above > 0) ? above : below;
    const x = Math.max(0, Math.min(pointer.clientX - WIDTH / 2, innerWidth - WIDTH));
    this.element.style.transform = `translate(${x}px, ${y}px)`;
  }
}
