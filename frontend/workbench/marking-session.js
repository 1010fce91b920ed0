import { LANDMARKS } from "../ecg/landmarks.js";
import { showDialog, button, pluralise, element, setChildren } from "../lib/dom.js";
import { RefusedError, send, messageFor } from "../lib/http.js";
import { Commands } from "./commands.js";
import { Draft } from "./draft.js";
import { Editor } from "./editor.js";
import { feedbackCountdown, feedbackMarkers } from "./feedback.js";
import { plausibilityWarning, orderProblem } from "./intervals.js";
import { Outbox } from "./outbox.js";
import { Panel } from "./panel.js";
import { Toolbar } from "./toolbar.js";
import { Underlay } from "./underlay.js";

/** @import { Child } from "../lib/dom.js" */
/** @import { Beat, Queue, Task } from "./queue.js" */

const RETRY_MS = 2000;

/** A beat that arrives sooner is shown without a loading message, which would only flicker. */
const LOADING_MESSAGE_DELAY_MS = 80;

/** Leads a referee through their queue: for each beat any feedback, then the marking, then the next beat. */
export class MarkingSession {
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
   * @param {AbortSignal} signal ends the session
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
    const { paper, overview, loupe } = this.editor;
    const stage = element(
      "div",
      { className: "stage" },
      paper.element,
      overview.element,
      this.underlay.element,
      this.#cover,
    );
    this.elements = [this.#toolbar.element, stage, this.#side, loupe.element];
    paper.watch(signal);
    addEventListener("keydown", (event) => this.commands.handle(event), { signal });
  }

  /** @param {Task | undefined} task undefined shows that all beats are done */
  async open(task) {
    this.#leave();
    this.task = task;
    if (!task) {
      return this.#showDone();
    }
    const loadingTimer = setTimeout(() => this.#showCover("Fetching the beat…"), LOADING_MESSAGE_DELAY_MS);
    const fetched = this.queue.beatOf(task).finally(() => clearTimeout(loadingTimer));
    try {
      const beat = await fetched;
      if (this.task === task && !this.#signal.aborted) {
        this[task.feedback_waits ? "offerFeedback" : "mark"](task, beat);
        this.queue.fetchAround(task);
      }
    } catch (failure) {
      this.#showFetchFailure(task, failure);
    }
  }

  confirm() {
    return this.#onEnter?.();
  }

  /** @param {1 | -1} direction */
  async step(direction) {
    const { tasks } = this.queue;
    const target = tasks[(this.task ? tasks.indexOf(this.task) : tasks.length) + direction];
    if (target && (await this.#mayLeave())) {
      await this.open(target);
    }
  }

  async skip() {
    const { task } = this;
    if (!task || !(await this.#mayLeave())) {
      return;
    }
    if (!task.marks) {
      // This affects only the order of the queue, so a failure is not reported.
      send(this.#account, "POST", `tasks/${task.id}/skip`).catch(() => {});
    }
    const next = this.queue.nextUnmarked(task);
    await (next === task ? this.#panel?.showMessage("This is the only beat that is left.", true) : this.open(next));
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
    setChildren(this.#side, this.#panel.element);
    this.#cover.hidden = true;
    this.#onEnter = () => this.#save(task, beat, draft);
    this.editor.show(beat, draft);
    this.editor.focus();
    void this.underlay.loadPaper();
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
    this.#showCover(
      `Please mark the ${asked} of this beat again`,
      element(
        "p",
        {},
        `First you will see feedback, once, for ${this.queue.study.feedback_seconds} seconds. It cannot be shown again.`,
      ),
      problem && element("p", { className: "problem" }, problem),
      button("Show the feedback", () => this.confirm(), { key: "↵", primary: true }),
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
      const { view, finished } = feedbackCountdown(showing.landmarks, showing.seconds, this.#signal);
      setChildren(this.#side, view);
      this.#cover.hidden = true;
      this.editor.show(beat, undefined, feedbackMarkers(showing.landmarks));
      await finished;
    } catch (failure) {
      if (!(failure instanceof RefusedError && failure.isPermanent)) {
        return this.offerFeedback(task, beat, messageFor(failure));
      }
      await showDialog("No feedback", [failure.message], ["Go on"]);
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
      return this.open(this.queue.nextUnmarked(task));
    }
    const times = { ...beat.standing, ...draft.times };
    const [missing] = draft.missing;
    const problem = missing
      ? `Mark the ${LANDMARKS[missing].label} first, or choose “No measurable point”.`
      : orderProblem(times);
    if (problem) {
      return this.#panel?.showMessage(problem, true);
    }
    const warning = plausibilityWarning(times, beat);
    if (
      warning &&
      (await showDialog("Check these marks", [warning], ["Look again", "Save as marked"])) !== "Save as marked"
    ) {
      return;
    }
    this.#addElapsedTime();
    const answer = { ...draft.answer(), ...this.editor.conditions };
    try {
      Outbox.of(this.#account).add(task, `${this.queue.study.name}, beat ${this.queue.numberOf(task)}`, answer);
    } catch {
      return this.#panel?.showMessage("Not saved: this browser's storage is full or disabled.", true);
    }
    task.marks = answer;
    this.#drafts.delete(task);
    await this.open(this.queue.nextUnmarked(task));
  }

  /** Refuses while feedback is shown, and asks before a change to saved marks is discarded. */
  async #mayLeave() {
    const { task } = this;
    if (this.#showingFeedback || !task?.marks || !this.editor.draft?.changed) {
      return !this.#showingFeedback;
    }
    const message = "You have changed the marks of this beat without saving them. Enter saves them.";
    const discard =
      (await showDialog("Changes not saved", [message], ["Stay", "Discard the changes"])) === "Discard the changes";
    return discard && this.#drafts.delete(task);
  }

  #leave() {
    this.#addElapsedTime();
    this.editor.draft = this.#panel = this.#onEnter = undefined;
  }

  #addElapsedTime() {
    if (this.editor.draft) {
      this.editor.draft.tookMs += performance.now() - this.#shownAt;
      this.#shownAt = performance.now();
    }
  }

  /**
   * @param {Task} task
   * @param {unknown} failure
   */
  #showFetchFailure(task, failure) {
    if (this.task !== task) {
      return;
    }
    if (failure instanceof RefusedError && failure.isPermanent) {
      this.#showCover(
        "This beat cannot be marked",
        element("p", {}, failure.message),
        button("Refresh my queue", () => location.reload(), { primary: true }),
      );
    } else {
      this.#showCover(
        "Waiting for the next beat",
        element("p", {}, `${messageFor(failure)} The marks that you have made are kept.`),
      );
      setTimeout(() => this.task === task && !this.#signal.aborted && this.open(task), RETRY_MS);
    }
  }

  #showDone() {
    const hasTasks = this.queue.tasks.length > 0;
    const { later } = this.queue;
    this.#showCover(
      later
        ? "That is all for now. Thank you."
        : hasTasks
          ? "You have marked every beat. Thank you."
          : "Nothing to mark just now",
      element(
        "p",
        {},
        later
          ? `${pluralise(later, "more beat")} will come after a pause that the study has set. Please come back then.`
          : hasTasks
            ? "You can change your marks until the coordinator closes the round."
            : "Beats will appear here when the coordinator opens a round with tasks for you.",
      ),
      hasTasks && button("Look at my marks again", () => this.open(this.queue.tasks[0])),
    );
  }

  /**
   * @param {string} heading
   * @param {...Child} content
   */
  #showCover(heading, ...content) {
    setChildren(this.#cover, element("h2", {}, heading), ...content);
    setChildren(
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
