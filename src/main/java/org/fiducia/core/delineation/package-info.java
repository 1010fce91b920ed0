/**
 * The ruler: finds the beats of a recording and their landmarks, with no person's help.
 *
 * <p>Times in the public types are milliseconds from the start of the recording.
 */
package org.fiducia.core.delineation;
