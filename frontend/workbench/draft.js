/** @import { Landmark } from "../ecg/landmarks.js" */
/** @import { Task } from "./queue.js" */

/**
 * @typedef {"pointer" | "keyboard" | "tangent" | "caliper"} Method
 * @typedef {{timeMs: number | null, method: Method}} Point a null time is "no measurable point"
 * @typedef {{points: Record<Landmark, Point>, groupTEnd: boolean, unsure: boolean, comment: string}} State
 */

/** The server stores the duration as a 32-bit integer. */
const MAX_TOOK_MS = 2 ** 31 - 1;

/** A referee's marks on one beat, before they are saved. */
export class Draft {
  /** @type {State[]} */
  #history = [];
  /** @type {Landmark | undefined} */
  #chosenForClick;
  #initialJson;
  /** How long the beat has been on the screen so far. */
  tookMs = 0;

  /**
   * @param {Task} task
   * @param {Record<Landmark, number>} calipers
   */
  constructor(task, calipers) {
    const given = task.marks ?? {};
    this.landmarks = task.landmarks;
    /** The landmark that the arrow keys move. */
    this.selected = task.landmarks[0];
    /** @type {State} */
    this.state = { points: {}, groupTEnd: !!given.group_t_end, unsure: !!given.unsure, comment: given.comment ?? "" };
    for (const landmark of task.landmarks.filter((each) => task.marks || each in calipers)) {
      const time = given[`${landmark}_ms`] ?? calipers[landmark];
      this.state.points[landmark] = {
        timeMs: typeof time === "number" ? time : null,
        method: given.methods?.[landmark] ?? "caliper",
      };
    }
    this.#initialJson = JSON.stringify(this.state);
  }

  get changed() {
    return JSON.stringify(this.state) !== this.#initialJson;
  }

  get canUndo() {
    return this.#history.length > 0;
  }

  /**
   * The landmark that the next click places. It is undefined once all are answered; a click then moves the nearest
   * mark.
   */
  get nextLandmark() {
    return this.#chosenForClick ?? this.missing[0];
  }

  get missing() {
    return this.landmarks.filter((landmark) => !this.state.points[landmark]);
  }

  /** @returns {Record<Landmark, number>} */
  get times() {
    const points = Object.entries(this.state.points);
    return Object.fromEntries(
      points.flatMap(([landmark, { timeMs }]) => (timeMs === null ? [] : [[landmark, timeMs]])),
    );
  }

  /** @param {Landmark} landmark */
  select(landmark) {
    this.selected = this.#chosenForClick = landmark;
  }

  /** Saves the state, so that one undo reverts everything up to the next checkpoint. */
  checkpoint() {
    this.#history.push(structuredClone(this.state));
  }

  undo() {
    const earlier = this.#history.pop();
    // The comment is kept, since its text field has its own undo.
    this.state = earlier ? { ...earlier, comment: this.state.comment } : this.state;
    this.#chosenForClick = undefined;
  }

  /**
   * @param {Landmark} landmark
   * @param {number | null} timeMs
   * @param {Method} method
   */
  place(landmark, timeMs, method) {
    this.state.points[landmark] = { timeMs, method };
    this.selected = landmark;
    this.#chosenForClick = undefined;
  }

  /** @param {Landmark} landmark */
  toggleUnmeasurable(landmark) {
    this.checkpoint();
    if (this.state.points[landmark]?.timeMs === null) {
      delete this.state.points[landmark];
      this.select(landmark);
    } else {
      this.place(landmark, null, "pointer");
    }
  }

  /** @param {"groupTEnd" | "unsure"} flag */
  toggle(flag) {
    this.checkpoint();
    this.state[flag] = !this.state[flag];
  }

  /** Returns the marks in the format that the server accepts. */
  answer() {
    const { points, groupTEnd, unsure, comment } = this.state;
    const entries = Object.entries(points);
    return {
      ...Object.fromEntries(entries.map(([landmark, point]) => [`${landmark}_ms`, point.timeMs ?? "unmeasurable"])),
      methods: Object.fromEntries(entries.map(([landmark, point]) => [landmark, point.method])),
      group_t_end: groupTEnd,
      unsure,
      comment: unsure ? comment : "",
      took_ms: Math.min(Math.round(this.tookMs), MAX_TOOK_MS),
    };
  }
}
