/**
 * Digitizes paper ECGs into signals. Start at {@link org.fiducia.core.paper.Digitizer}; {@link
 * org.fiducia.core.paper.print.Printer} prints signals as pages.
 *
 * <p>Pages count from 0, times are milliseconds from the start of the first column, and positions are pixels of {@link
 * org.fiducia.core.paper.Digitizer#picture}.
 */
package org.fiducia.core.paper;
