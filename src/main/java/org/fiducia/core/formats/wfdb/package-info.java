/** Internal: reads and writes PhysioNet's WFDB headers, signal files and annotation files. */
package org.fiducia.core.formats.wfdb;
