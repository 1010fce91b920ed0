/** Picks the beats of a study, and keeps their batches, rounds and calipers. */
package org.fiducia.platform.beats;
