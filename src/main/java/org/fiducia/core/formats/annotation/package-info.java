/** Beats and their landmarks in WFDB annotation files and aECG. Start at {@link AnnotationFiles}. */
package org.fiducia.core.formats.annotation;
