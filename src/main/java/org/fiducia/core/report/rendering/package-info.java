/** Internal: draws a report as an HTML file, as ECharts options or as an Excel workbook. */
package org.fiducia.core.report.rendering;
