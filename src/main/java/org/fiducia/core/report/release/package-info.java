/** Internal: builds the workbook sheets that hold a release's reference, marks and rulings. */
package org.fiducia.core.report.release;
