/** Internal: reads DICOM waveform objects. */
package org.fiducia.core.formats.dicom;
