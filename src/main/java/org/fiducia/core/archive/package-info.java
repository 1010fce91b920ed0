/**
 * Writes a release as one zip with its documentation and checksums, and verifies such a zip.
 *
 * <p>{@code docs/releases.md} lists its files.
 */
package org.fiducia.core.archive;
