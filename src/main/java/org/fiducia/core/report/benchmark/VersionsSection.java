package org.fiducia.core.report.benchmark;

import java.util.List;
import org.fiducia.core.benchmark.Versions;
import org.fiducia.core.report.model.Section;

/** Names the versions that measured a result. */
public final class VersionsSection {
    private VersionsSection() {}

    public static Section of(Versions versions) {
        return new Section("Versions", List.of(versions.sentence()), List.of(), List.of());
    }

    /** The sentence names the reference. */
    public static Section of(Versions versions, String referenceSentence) {
        return new Section("Versions", List.of(referenceSentence, versions.sentence()), List.of(), List.of());
    }
}
