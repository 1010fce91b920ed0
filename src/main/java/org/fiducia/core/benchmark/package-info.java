/**
 * Scores the measurements or signals of an algorithm against a reference.
 *
 * <p>{@link org.fiducia.core.benchmark.Score} scores a table. {@link org.fiducia.core.benchmark.Measurements} takes a
 * table or signals, and {@link org.fiducia.core.benchmark.Benchmark} computes every figure from them.
 * {@link org.fiducia.core.benchmark.SealedScore} is what may be shown against a sealed reference, and
 * {@link org.fiducia.core.benchmark.Trial} tests repeatability and reproducibility. See {@code docs/scoring.md} and
 * {@code docs/benchmark.md}.
 */
package org.fiducia.core.benchmark;
