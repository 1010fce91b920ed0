/**
 * Reads and writes the output of the rounds: the reference table and the tasks that are still owed.
 *
 * <p>See {@code docs/tables.md}.
 */
package org.fiducia.core.formats.reference;
