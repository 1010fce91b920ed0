/** Internal: the columns and JSON fields that tables of marks, entries and references share. */
package org.fiducia.core.formats.fields;
