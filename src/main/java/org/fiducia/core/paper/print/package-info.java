/** Draws recordings as ECG pages, fresh or worn. Start at {@link org.fiducia.core.paper.print.Printer}. */
package org.fiducia.core.paper.print;
