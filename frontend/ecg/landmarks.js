/** @typedef {"p_onset" | "p_end" | "q_onset" | "qrs_end" | "t_end"} Landmark */

/** @type {Record<Landmark, {label: string, key: string}>} in the order in which they occur */
export const LANDMARKS = {
  p_onset: { label: "P-onset", key: "P" },
  p_end: { label: "P-end", key: "E" },
  q_onset: { label: "Q-onset", key: "Q" },
  qrs_end: { label: "QRS-end", key: "J" },
  t_end: { label: "T-end", key: "T" },
};

export const IN_ORDER = /** @type {Landmark[]} */ (Object.keys(LANDMARKS));
