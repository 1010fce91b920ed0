/**
 * The ruler: automatically detects the beats of a recording and measures their landmarks.
 *
 * <p>Times in the public types are milliseconds from the start of the recording. Inside the package, positions and
 * lengths without a unit in their name are samples at 250 Hz.
 */
package org.fiducia.core.delineation;
