/** Internal: reads and writes signals as tables, with a row for each sample and a column for each lead. */
package org.fiducia.core.formats.csv;
