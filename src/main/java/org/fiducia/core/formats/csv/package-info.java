/** Internal: signals as tables, one row a sample and one column a lead. */
package org.fiducia.core.formats.csv;
