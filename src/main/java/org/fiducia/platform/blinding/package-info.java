/**
 * Decides what a referee may learn, and when.
 *
 * <ul>
 *   <li>{@code RoleSeparation}: nobody referees a heartbeat whose marks they can see as a coordinator.
 *   <li>{@code ReleaseBlinding}: a release is withheld from whoever must still be blind on one of its heartbeats.
 *   <li>{@code RefereeTasks} and {@code WashOuts}: which tasks, and which of their own answers, a referee can open.
 *   <li>{@code BeatViews}: what a referee gets of a beat's signal and paper.
 *   <li>{@code FeedbackBlinding} and {@code AssignedTask}: feedback is shown once, under letters if the study says so.
 *   <li>{@code TaskOrder}: each referee gets the beats in an order of their own.
 * </ul>
 */
package org.fiducia.platform.blinding;
