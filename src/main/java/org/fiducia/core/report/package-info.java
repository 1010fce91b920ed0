/**
 * What a study hands out: the files of a release, and the study's report. Start at {@link
 * org.fiducia.core.report.ReleaseFiles} and {@link org.fiducia.core.report.StudyReport}.
 */
package org.fiducia.core.report;
