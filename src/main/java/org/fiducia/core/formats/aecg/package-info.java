/** Internal: HL7 version 3 annotated ECGs. */
package org.fiducia.core.formats.aecg;
