/** Internal: what the marks, entry and reference formats have in common. */
package org.fiducia.core.formats.fields;
