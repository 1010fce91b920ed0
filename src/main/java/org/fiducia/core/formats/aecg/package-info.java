/** Internal: reads and writes HL7 version 3 annotated ECGs. */
package org.fiducia.core.formats.aecg;
