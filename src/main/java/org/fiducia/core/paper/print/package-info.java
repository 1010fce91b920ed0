/**
 * Draws recordings as ECG pages, optionally degraded as by copying and scanning. Start at {@link
 * org.fiducia.core.paper.print.Printer}.
 */
package org.fiducia.core.paper.print;
