/** Stores referees' tasks, their marks and the showings of feedback, and knows beats and studies only by id. */
package org.fiducia.platform.tasks;
