package org.fiducia.core.formats;

import java.util.List;
import java.util.Optional;

/** One annotator's beats in one recording, marked on one lead or, without a lead, on all at once. */
public record AnnotationSet(String annotator, Optional<String> lead, List<AnnotatedBeat> beats) {
    public AnnotationSet {
        beats = List.copyOf(beats);
    }
}
