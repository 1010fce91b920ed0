import { ask, element } from "../lib/dom.js";

const STORED = "fiducia.device-pixels-per-mm";

/** What CSS takes a millimetre to be. */
const NOMINAL_PIXELS_PER_MM = 96 / 25.4;

/** ISO/IEC 7810 ID-1. */
const CARD_MM = { width: 85.6, height: 53.98 };

/** CSS pixels in a millimetre. A calibration is kept in device pixels, so the browser's zoom does not undo it. */
export function pixelsPerMm() {
  const stored = Number(localStorage.getItem(STORED));
  return stored > 0 ? stored / devicePixelRatio : NOMINAL_PIXELS_PER_MM;
}

/** Lets the person match an outline to a bank card. */
export async function calibrate() {
  const card = element("div", { className: "bank-card" }, "Hold a bank card here");
  const slider = element("input", { type: "range", min: "2", max: "9", step: "0.01", ariaLabel: "Size of the card" });
  slider.value = String(pixelsPerMm());
  slider.oninput = () => {
    card.style.width = `${CARD_MM.width * slider.valueAsNumber}px`;
    card.style.height = `${CARD_MM.height * slider.valueAsNumber}px`;
  };
  slider.dispatchEvent(new Event("input"));
  const advice = "Move the slider until the outline is as wide as the card. A millimetre of grid is then a true one.";
  const content = [element("p", {}, advice), slider, element("div", { className: "bank-card-room" }, card)];
  const choice = await ask("Calibrate this screen", content, ["Save", "Reset", "Cancel"]);
  if (choice === "Save") {
    localStorage.setItem(STORED, String(slider.valueAsNumber * devicePixelRatio));
  } else if (choice === "Reset") {
    localStorage.removeItem(STORED);
  }
}
