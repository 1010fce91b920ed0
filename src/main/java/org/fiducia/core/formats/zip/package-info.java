/** Unpacks zip files that cannot be trusted. */
package org.fiducia.core.formats.zip;
