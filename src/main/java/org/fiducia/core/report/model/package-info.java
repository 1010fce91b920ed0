/**
 * Describes a report as sections of text, tables and charts, independently of how it is drawn.
 *
 * <p>The HTML file, the workbook and the platform's pages all show this model. Its texts are plain text, and may
 * contain what users typed. {@code RowBuilder} is internal.
 */
package org.fiducia.core.report.model;
