import { get } from "../lib/http.js";

/** @import { Lane } from "./paint.js" */

/**
 * The rectified scan around one beat. Its edges lie at these times and voltages.
 *
 * @typedef {object} Patch
 * @property {number} from_ms
 * @property {number} to_ms
 * @property {number} bottom_microvolts
 * @property {number} top_microvolts
 * @property {ImageBitmap} image
 */

/**
 * @param {number} taskId
 * @returns {Promise<Patch>}
 */
export async function fetchPatch(taskId) {
  const { png, ...edges } = await get(`tasks/${taskId}/paper`);
  const bytes = Uint8Array.from(atob(png), (character) => character.charCodeAt(0));
  return { ...edges, image: await createImageBitmap(new Blob([bytes])) };
}

/**
 * Paints the scan at the lane's scale, and then calls onTop with drawing clipped to the scan.
 *
 * @param {CanvasRenderingContext2D} context
 * @param {Patch} patch
 * @param {Lane} lane
 * @param {() => void} onTop
 */
export function paintPatch(context, patch, lane, onTop) {
  const left = (patch.from_ms - lane.leftMs) * lane.pixelsPerMs;
  const top = lane.zeroY - patch.top_microvolts * lane.pixelsPerMicrovolt;
  const width = (patch.to_ms - patch.from_ms) * lane.pixelsPerMs;
  const height = (patch.top_microvolts - patch.bottom_microvolts) * lane.pixelsPerMicrovolt;
  context.save();
  context.imageSmoothingQuality = "high";
  context.drawImage(patch.image, left, top, width, height);
  context.beginPath();
  context.rect(left, top, width, height);
  context.clip();
  onTop();
  context.restore();
}
