/** Internal: builds the sections of the reports on a study's referees. */
package org.fiducia.core.report.study;
