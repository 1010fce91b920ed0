/**
 * Reads and writes the input of the rounds: tables of marks, and settings files.
 *
 * <p>See {@code docs/tables.md}. {@code MarksLayout} is internal.
 */
package org.fiducia.core.formats.marks;
