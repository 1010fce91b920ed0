/**
 * Scoring against a reference. {@link org.fiducia.core.benchmark.Score} scores a table. {@link
 * org.fiducia.core.benchmark.Measurements} takes a table or signals, and {@link org.fiducia.core.benchmark.Benchmark}
 * gives every figure of them. See {@code docs/scoring.md} and {@code docs/benchmark.md}.
 */
package org.fiducia.core.benchmark;
