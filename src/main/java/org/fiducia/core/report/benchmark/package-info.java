/** Internal: builds the sections of the report on an entry. */
package org.fiducia.core.report.benchmark;
