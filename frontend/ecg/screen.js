import { showDialog, element } from "../lib/dom.js";

const STORAGE_KEY = "fiducia.device-pixels-per-mm";

/** The millimetre that CSS defines. */
const NOMINAL_PIXELS_PER_MM = 96 / 25.4;

/** The size of a bank card (ISO/IEC 7810 ID-1). */
const CARD_MM = { width: 85.6, height: 53.98 };

/**
 * Returns the CSS pixels in a millimetre. A calibration is stored in device pixels, so the browser's zoom does not
 * affect it.
 */
export function pixelsPerMm() {
  const stored = Number(localStorage.getItem(STORAGE_KEY));
  return stored > 0 ? stored / devicePixelRatio : NOMINAL_PIXELS_PER_MM;
}

/** Lets the user calibrate the screen by matching an outline to a bank card. */
export async function calibrate() {
  const card = element("div", { className: "bank-card" }, "Hold a bank card here");
  const slider = element("input", { type: "range", min: "2", max: "9", step: "0.01", ariaLabel: "Size of the card" });
  slider.value = String(pixelsPerMm());
  slider.oninput = () => {
    card.style.width = `${CARD_MM.width * slider.valueAsNumber}px`;
    card.style.height = `${CARD_MM.height * slider.valueAsNumber}px`;
  };
  slider.dispatchEvent(new Event("input"));
  const advice = "Move the slider until the outline is as wide as the card. The grid is then shown at its true size.";
  const content = [element("p", {}, advice), slider, element("div", { className: "bank-card-room" }, card)];
  const choice = await showDialog("Calibrate this screen", content, ["Save", "Reset", "Cancel"]);
  if (choice === "Save") {
    localStorage.setItem(STORAGE_KEY, String(slider.valueAsNumber * devicePixelRatio));
  } else if (choice === "Reset") {
    localStorage.removeItem(STORAGE_KEY);
  }
}
