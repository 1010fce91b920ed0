/** Serves a referee's queue, beats and feedback, and saves their marks. */
package org.fiducia.platform.marking;
