/** The types that several file formats share: record names and annotated beats. */
package org.fiducia.core.formats;
