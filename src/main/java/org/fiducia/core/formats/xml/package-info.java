/** Internal: parses XML without document types or entities, so that a file cannot refer to anything outside itself. */
package org.fiducia.core.formats.xml;
