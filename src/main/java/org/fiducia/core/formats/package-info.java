/** Files in and out. This package holds what several formats share: records' names, and annotated beats. */
package org.fiducia.core.formats;
