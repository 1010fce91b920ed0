/**
 * A report as sections of words, tables and charts, with nothing of how it is drawn. The HTML file, the workbook and
 * the platform's pages all show this one model. Every text in it is plain, and may hold what users typed.
 */
package org.fiducia.core.report.model;
