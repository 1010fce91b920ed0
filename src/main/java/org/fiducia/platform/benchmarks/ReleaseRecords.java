package org.fiducia.platform.benchmarks;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toCollection;

import java.util.Comparator;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.fiducia.core.ecg.BeatId;
import org.fiducia.core.formats.reference.Reference;
import org.fiducia.core.formats.reference.ReferenceRow;
import org.fiducia.platform.recordings.StoredRecording;
import org.fiducia.platform.releases.Release;

/**
 * A release's reference and its recordings.
 *
 * @param recordings by the names that the reference has for them
 */
public record ReleaseRecords(Release release, Reference reference, SortedMap<String, StoredRecording> recordings) {
    public StoredRecording recording(String name) {
        return requireNonNull(recordings.get(name));
    }

    /** The names of the recordings that pass the test. */
    Set<String> named(Predicate<StoredRecording> test) {
        return recordings.keySet().stream()
                .filter(name -> test.test(recording(name)))
                .collect(toCollection(TreeSet::new));
    }

    public boolean hasPseudonyms() {
        return recordings.entrySet().stream()
                .allMatch(each -> each.getKey().equals(each.getValue().pseudonym()));
    }

    /** The same under the recordings' pseudonyms. The rows are sorted by them, since the order of the names could reveal one. */
    public ReleaseRecords withPseudonyms() {
        var rows = reference.rows().stream()
                .map(row -> new ReferenceRow(
                        new BeatId(
                                recording(row.id().record()).pseudonym(),
                                row.id().beat()),
                        row.lead(),
                        row.values(),
                        row.qt(),
                        row.rr(),
                        row.flags()))
                .sorted(Comparator.comparing(ReferenceRow::id))
                .toList();
        var renamed = new TreeMap<String, StoredRecording>();
        recordings.values().forEach(recording -> renamed.put(recording.pseudonym(), recording));
        return new ReleaseRecords(release, new Reference(reference.landmarks(), rows), renamed);
    }
}
