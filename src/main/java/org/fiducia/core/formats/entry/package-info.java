/** An algorithm's measurements, as submitted for scoring. See {@code docs/scoring.md}. */
package org.fiducia.core.formats.entry;
