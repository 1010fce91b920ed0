/** Scoring against a reference. Start at {@link org.fiducia.core.benchmark.Score}; see {@code docs/scoring.md}. */
package org.fiducia.core.benchmark;
