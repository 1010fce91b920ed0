/** Imports, stores and reads a study's signals. */
package org.fiducia.platform.recordings;
