/** @import { Lead, Trace } from "./trace.js" */

/**
 * The mains frequency is searched within this range of its nominal value, which covers its drift and a recorder's clock
 * error.
 */
const DRIFT_HZ = 0.5;

/** The resolution of that search. Over a few seconds, half this error shifts the phase only slightly. */
const DRIFT_STEP_HZ = 0.05;

/** The frequency is the same in every lead, so a few leads are enough to find it. */
const LEADS_FOR_SEARCH = 3;

/**
 * Removes mains hum by subtracting the best-fitting sine wave from each lead. Unlike a notch filter, this cannot ring
 * around the QRS complex, which would move its onset.
 *
 * @param {Trace} trace
 * @param {number} nominalHz
 * @returns {Trace}
 */
export function withoutMains(trace, nominalHz) {
  let best = { step: 0, power: -1 };
  for (let hz = nominalHz - DRIFT_HZ; hz <= nominalHz + DRIFT_HZ; hz += DRIFT_STEP_HZ) {
    const step = (2 * Math.PI * hz) / trace.rate_hz;
    const power = trace.leads.slice(0, LEADS_FOR_SEARCH).reduce((sum, lead) => sum + Math.hypot(...hum(lead, step)), 0);
    best = power > best.power ? { step, power } : best;
  }
  const leads = trace.leads.map((lead) => {
    const [cosine, sine] = hum(lead, best.step);
    const microvolts = lead.microvolts.map((value, i) =>
      value === null ? null : value - cosine * Math.cos(best.step * i) - sine * Math.sin(best.step * i),
    );
    return { name: lead.name, microvolts };
  });
  return { ...trace, leads };
}

/**
 * Returns the amplitudes of the cosine and the sine at one frequency. A Hann window keeps the baseline from leaking
 * into them.
 *
 * @param {Lead} lead
 * @param {number} step radians per sample
 */
function hum({ microvolts }, step) {
  const first = microvolts.findIndex((value) => value !== null);
  const length = microvolts.findLastIndex((value) => value !== null) - first + 1;
  let [cosine, sine, weights] = [0, 0, 0];
  microvolts.forEach((value, i) => {
    if (value !== null) {
      const weight = Math.sin((Math.PI * (i - first + 0.5)) / length) ** 2;
      cosine += weight * value * Math.cos(step * i);
      sine += weight * value * Math.sin(step * i);
      weights += weight;
    }
  });
  return weights ? [(2 * cosine) / weights, (2 * sine) / weights] : [0, 0];
}
