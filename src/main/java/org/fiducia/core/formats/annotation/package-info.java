/**
 * Reads and writes beats and their landmarks in WFDB annotation files and aECG.
 *
 * <p>Start at {@link org.fiducia.core.formats.annotation.AnnotationFiles}.
 */
package org.fiducia.core.formats.annotation;
