/** Reads the table of measurements that an algorithm submits for scoring. See {@code docs/scoring.md}. */
package org.fiducia.core.formats.entry;
