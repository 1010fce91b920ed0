import { LANDMARKS } from "../ecg/landmarks.js";
import { ask, button, counted, element, fill } from "../lib/dom.js";
import { Refused, send, sentenceFor } from "../lib/http.js";
import { Commands } from "./commands.js";
import { Draft } from "./draft.js";
import { Editor } from "./editor.js";
import { feedbackCountdown, feedbackMarkers } from "./feedback.js";
import { doubt, orderProblem } from "./intervals.js";
import { Outbox } from "./outbox.js";
import { Panel } from "./panel.js";
import { Toolbar } from "./toolbar.js";
import { Underlay } from "./underlay.js";

/** @import { Child } from "../lib/dom.js" */
/** @import { Beat, Queue, Task } from "./queue.js" */

const RETRY_MS = 2000;

/** A referee's way through their queue: feedback where there is some, then marks, then the next beat. */
export class Sitting {
  #side = element("aside", { className: "side" });
  #cover = element("div", { className: "cover" });
  /** @type {Map<Task, Draft>} */
  #drafts = new Map();
  /** @type {Task | undefined} */
  task;
  /** @type {Panel | undefined} */
  #panel;
  /** @type {(() => unknown) | undefined} what Enter does */
  #onEnter;
  #showingFeedback = false;
  #shownAt = 0;
  #account;
  #signal;
  #toolbar;

  /**
   * @param {Queue} queue
   * @param {string} account
   * @param {AbortSignal} signal ends the sitting
   */
  constructor(queue, account, signal) {
    this.queue = queue;
    this.#account = account;
    this.#signal = signal;
    this.editor = new Editor(queue.study.display, () => this.#update());
    this.underlay = new Underlay(this, account);
    this.commands = new Commands(this);
    this.underlay.addButtons(this.commands);
    this.#toolbar = new Toolbar(this.commands);
    const { paper, strip, loupe } = this.editor;
    const stage = element(
      "div",
      { className: "stage" },
      paper.element,
      strip.element,
      this.underlay.element,
      this.#cover,
    );
    this.elements = [this.#toolbar.element, stage, this.#side, loupe.element];
    paper.watch(signal);
    addEventListener("keydown", (event) => this.commands.handle(event), { signal });
  }

  /** @param {Task | undefined} task none shows that all is done */
  async go(task) {
    this.#leave();
    this.task = task;
    if (!task) {
      return this.#showDone();
    }
    const slow = setTimeout(() => this.#coverWith("Fetching the beat…"), 80);
    const fetched = this.queue.beatOf(task).finally(() => clearTimeout(slow));
    try {
      const beat = await fetched;
      if (this.task === task && !this.#signal.aborted) {
        this[task.feedback_waits ? "offerFeedback" : "mark"](task, beat);
        this.queue.fetchAround(task);
      }
    } catch (failure) {
      this.#cannotFetch(task, failure);
    }
  }

  proceed() {
    return this.#onEnter?.();
  }

  /** @param {1 | -1} direction */
  async step(direction) {
    const { tasks } = this.queue;
    const target = tasks[(this.task ? tasks.indexOf(this.task) : tasks.length) + direction];
    if (target && (await this.#mayLeave())) {
      await this.go(target);
    }
  }

  async skip() {
    const { task } = this;
    if (!task || !(await this.#mayLeave())) {
      return;
    }
    if (!task.marks) {
      // Only the order of the queue hangs on this, so a failure needs no word.
      send(this.#account, "POST", `tasks/${task.id}/skip`).catch(() => {});
    }
    const next = this.queue.nextOwed(task);
    await (next === task ? this.#panel?.say("This is the only beat that is left.", true) : this.go(next));
  }

  toggleUnsure() {
    this.editor.draft?.toggle("unsure");
    this.editor.refresh();
    this.#panel?.comment.focus();
  }

  /**
   * @param {Task} task
   * @param {Beat} beat
   */
  mark(task, beat) {
    const draft = this.#drafts.get(task) ?? new Draft(task, beat.calipers);
    this.#drafts.set(task, draft);
    this.#panel = new Panel(draft, beat, this.commands);
    fill(this.#side, this.#panel.element);
    this.#cover.hidden = true;
    this.#onEnter = () => this.#save(task, beat, draft);
    this.editor.show(beat, draft);
    this.editor.focus();
    void this.underlay.follow();
    this.#shownAt = performance.now();
  }

  /**
   * @param {Task} task
   * @param {Beat} beat
   * @param {string} [problem]
   */
  offerFeedback(task, beat, problem) {
    const asked = new Intl.ListFormat("en-GB").format(task.landmarks.map((landmark) => LANDMARKS[landmark].label));
    this.#onEnter = () => this.#showFeedback(task, beat);
    this.#coverWith(
      `Please mark the ${asked} of this beat again`,
      element(
        "p",
        {},
        `First you will see feedback, once, for ${this.queue.study.feedback_seconds} seconds. It cannot be brought back.`,
      ),
      problem && element("p", { className: "problem" }, problem),
      button("Show the feedback", () => this.proceed(), { key: "↵", primary: true }),
    );
  }

  /**
   * @param {Task} task
   * @param {Beat} beat
   */
  async #showFeedback(task, beat) {
    this.#onEnter = undefined;
    this.#showingFeedback = true;
    try {
      const showing = await send(this.#account, "POST", `tasks/${task.id}/feedback`);
      const { view, over } = feedbackCountdown(showing.landmarks, showing.seconds, this.#signal);
      fill(this.#side, view);
      this.#cover.hidden = true;
      this.editor.show(beat, undefined, feedbackMarkers(showing.landmarks));
      await over;
    } catch (failure) {
      if (!(failure instanceof Refused && failure.final)) {
        return this.offerFeedback(task, beat, sentenceFor(failure));
      }
      await ask("No feedback", [failure.message], ["Go on"]);
    } finally {
      this.#showingFeedback = false;
    }
    task.feedback_waits = false;
    this.mark(task, beat);
  }

  /**
   * @param {Task} task
   * @param {Beat} beat
   * @param {Draft} draft
   */
  async #save(task, beat, draft) {
    if (task.marks && !draft.changed) {
      return this.go(this.queue.nextOwed(task));
    }
    const times = { ...beat.standing, ...draft.times };
    const [missing] = draft.missing;
    const problem = missing
      ? `Mark the ${LANDMARKS[missing].label} first, or choose “No measurable point”.`
      : orderProblem(times);
    if (problem) {
      return this.#panel?.say(problem, true);
    }
    const oddity = doubt(times, beat);
    if (
      oddity &&
      (await ask("Is this what you mean?", [oddity], ["Look again", "Save as marked"])) !== "Save as marked"
    ) {
      return;
    }
    this.#countTime();
    const answer = { ...draft.answer(), ...this.editor.conditions };
    try {
      Outbox.of(this.#account).post(task, `${this.queue.study.name}, beat ${this.queue.numberOf(task)}`, answer);
    } catch {
      return this.#panel?.say("Not saved: this browser's storage is full or switched off.", true);
    }
    task.marks = answer;
    this.#drafts.delete(task);
    await this.go(this.queue.nextOwed(task));
  }

  /** Feedback is not cut short, and a change to saved marks is not left behind unnoticed. */
  async #mayLeave() {
    const { task } = this;
    if (this.#showingFeedback || !task?.marks || !this.editor.draft?.changed) {
      return !this.#showingFeedback;
    }
    const sentence = "You have changed the marks of this beat without saving them. Enter saves them.";
    const discard =
      (await ask("Changes not saved", [sentence], ["Stay", "Discard the changes"])) === "Discard the changes";
    return discard && this.#drafts.delete(task);
  }

  #leave() {
    this.#countTime();
    this.editor.draft = this.#panel = this.#onEnter = undefined;
  }

  #countTime() {
    if (this.editor.draft) {
      this.editor.draft.tookMs += performance.now() - this.#shownAt;
      this.#shownAt = performance.now();
    }
  }

  /**
   * @param {Task} task
   * @param {unknown} failure
   */
  #cannotFetch(task, failure) {
    if (this.task !== task) {
      return;
    }
    if (failure instanceof Refused && failure.final) {
      this.#coverWith(
        "This beat cannot be marked",
        element("p", {}, failure.message),
        button("Refresh my queue", () => location.reload(), { primary: true }),
      );
    } else {
      this.#coverWith(
        "Waiting for the next beat",
        element("p", {}, `${sentenceFor(failure)} The marks that you have made are safe.`),
      );
      setTimeout(() => this.task === task && !this.#signal.aborted && this.go(task), RETRY_MS);
    }
  }

  #showDone() {
    const some = this.queue.tasks.length > 0;
    const { later } = this.queue;
    this.#coverWith(
      later
        ? "That is all for now. Thank you."
        : some
          ? "You have marked every beat. Thank you."
          : "Nothing to mark just now",
      element(
        "p",
        {},
        later
          ? `${counted(later, "more beat")} will come after a pause that the study has set. Please come back then.`
          : some
            ? "You can change your marks until the coordinator closes the round."
            : "Beats will appear here when the coordinator opens a round that needs you.",
      ),
      some && button("Look at my marks again", () => this.go(this.queue.tasks[0])),
    );
  }

  /**
   * @param {string} heading
   * @param {...Child} content
   */
  #coverWith(heading, ...content) {
    fill(this.#cover, element("h2", {}, heading), ...content);
    fill(
      this.#side,
      element("h2", {}, "Instructions"),
      element("p", { className: "as-typed quiet" }, this.queue.study.instructions),
    );
    this.#cover.hidden = false;
    this.editor.loupe.hide();
    this.#update();
  }

  #update() {
    this.#toolbar.update(this.queue, this.task);
    this.underlay.update();
    this.#panel?.update({ tangent: this.editor.tangent.active, answered: !!this.task?.marks });
  }
}
