import { fetchPatch } from "../ecg/patch.js";
import { get } from "../lib/http.js";

/** @import { Landmark } from "../ecg/landmarks.js" */
/** @import { Trace } from "../ecg/trace.js" */
/** @import { Outbox } from "./outbox.js" */

/**
 * @typedef {object} Task
 * @property {number} id
 * @property {number} round
 * @property {Landmark[]} landmarks
 * @property {number} revision
 * @property {boolean} feedback_waits
 * @property {Record<string, any> | null} marks the referee's own answer
 *
 * @typedef {object} Beat
 * @property {string} lead
 * @property {number} anchor_ms
 * @property {number | null} rr_ms
 * @property {Trace} trace
 * @property {"none" | "under" | "only"} paper whether the scanned paper can be shown behind the trace, or replaces it
 * @property {import("../ecg/patch.js").Patch} [patch] that paper, once it is fetched
 * @property {Record<Landmark, number>} standing the referee's earlier marks of the landmarks that this task does not ask for
 * @property {Record<Landmark, number>} calipers the marks' initial positions in a semi-automatic study
 * @property {number | null} [qt_doubt_ms] the ruler's doubt about the QT between those calipers
 *
 * @typedef {object} Study
 * @property {string} name
 * @property {string} instructions
 * @property {{speed_mm_per_s: number, gain_mm_per_mv: number, zoom_allowed: boolean, mains_filter_hz: number | null}} display
 * @property {number} feedback_seconds
 */

/** Enough to keep marking for a few minutes without a network. */
const BEATS_AHEAD = 20;
const BEATS_BEHIND = 3;

/** Browsers open six connections to a server, and saving must never wait for a free one. */
const CONCURRENT_FETCHES = 3;

/** A referee's tasks in one study. The next beats are fetched in advance. */
export class Queue {
  /** @type {Map<number, Promise<Beat>>} */
  #beats = new Map();
  #fetchingAhead = Promise.resolve();

  /**
   * @param {string} studyId
   * @param {Outbox} outbox
   */
  static async load(studyId, outbox) {
    // The outbox is read before and after the request, since marks may be sent while it is in progress.
    const before = outbox.pending;
    const queue = new Queue(await get(`studies/${studyId}/queue`));
    for (const entry of [...before, ...outbox.pending].filter((each) => !each.refusal)) {
      const task = queue.tasks.find((each) => each.id === entry.taskId);
      if (task) {
        Object.assign(task, { marks: entry.answers.at(-1), feedback_waits: false });
      }
    }
    return queue;
  }

  /** @param {{study: Study, tasks: Task[], left: number, done: number, later: number}} loaded */
  constructor({ study, tasks, left, done, later }) {
    /** The number of beats that are not available until a wash-out period ends. */
    this.later = later;
    this.study = study;
    this.tasks = tasks;
    this.total = left + done;
    /** The server sends only part of a very long queue. */
    this.doneBeforeFirst = done - tasks.filter((task) => task.marks).length;
  }

  get done() {
    return this.doneBeforeFirst + this.tasks.filter((task) => task.marks).length;
  }

  /** @param {Task} task */
  numberOf(task) {
    return this.doneBeforeFirst + this.tasks.indexOf(task) + 1;
  }

  /**
   * Returns the next task without marks, wrapping around to the first.
   *
   * @param {Task} [after]
   */
  nextUnmarked(after) {
    const from = after ? this.tasks.indexOf(after) + 1 : 0;
    return [...this.tasks.slice(from), ...this.tasks.slice(0, from)].find((task) => !task.marks);
  }

  /** @param {Task} task */
  beatOf(task) {
    const beat = this.#beats.get(task.id) ?? fetchBeat(task);
    this.#beats.set(task.id, beat);
    beat.catch(() => this.#beats.delete(task.id));
    return /** @type {Promise<Beat>} */ (beat);
  }

  /** @param {Task} current */
  fetchAround(current) {
    const at = this.tasks.indexOf(current);
    const ahead = this.tasks
      .slice(at + 1)
      .filter((task) => !task.marks)
      .slice(0, BEATS_AHEAD);
    const wanted = [...ahead, ...this.tasks.slice(Math.max(0, at - BEATS_BEHIND), at + 1)];
    [...this.#beats.keys()]
      .filter((id) => !wanted.some((task) => task.id === id))
      .forEach((id) => this.#beats.delete(id));
    this.#fetchingAhead = this.#fetchingAhead.then(async () => {
      for (let i = 0; i < wanted.length; i += CONCURRENT_FETCHES) {
        await Promise.allSettled(wanted.slice(i, i + CONCURRENT_FETCHES).map((task) => this.beatOf(task)));
      }
    });
  }
}

/**
 * @param {Task} task
 * @returns {Promise<Beat>}
 */
async function fetchBeat(task) {
  const beat = await get(`tasks/${task.id}/beat`);
  return beat.paper === "only" ? { ...beat, patch: await fetchPatch(task.id) } : beat;
}
