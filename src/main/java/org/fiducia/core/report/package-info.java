/**
 * The entry points that produce the reports and the files of a release.
 *
 * <p>Start at {@link org.fiducia.core.report.ReleaseFiles}, {@link org.fiducia.core.report.StudyReport} or
 * {@link org.fiducia.core.report.BenchmarkReport}.
 */
package org.fiducia.core.report;
