/** Internal: XML read with no document type and no entities, so that a file can reach nothing outside itself. */
package org.fiducia.core.formats.xml;
