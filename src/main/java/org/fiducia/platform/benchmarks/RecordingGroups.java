package org.fiducia.platform.benchmarks;

import static java.util.stream.Collectors.toMap;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.fiducia.core.benchmark.RecordGroups;
import org.fiducia.platform.NamedFile;
import org.fiducia.platform.Texts;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.audit.AuditTrail;
import org.fiducia.platform.recordings.RecordingStore;
import org.fiducia.platform.recordings.StoredRecording;
import org.fiducia.platform.releases.ReleaseAccess;
import org.fiducia.platform.studies.StudyAccess;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Lets a coordinator attach columns to a study's recordings, by which every entry's results are then given. */
@Service
public class RecordingGroups {
    private static final String FILE = "groups.csv";

    private final StudyAccess studies;
    private final ReleaseAccess releases;
    private final RecordingStore recordings;
    private final AttributeStore attributes;
    private final ReleasedData released;
    private final ChallengeSplit split;
    private final AuditTrail audit;

    RecordingGroups(
            StudyAccess studies,
            ReleaseAccess releases,
            RecordingStore recordings,
            AttributeStore attributes,
            ReleasedData released,
            ChallengeSplit split,
            AuditTrail audit) {
        this.studies = studies;
        this.releases = releases;
        this.recordings = recordings;
        this.attributes = attributes;
        this.released = released;
        this.split = split;
        this.audit = audit;
    }

    /** A table's columns, each with its number of different values, and the notes from reading it. */
    public record Summary(SortedMap<String, Integer> columns, List<String> notes) {
        static Summary of(RecordGroups groups, List<String> notes) {
            var columns = new TreeMap<String, Integer>();
            groups.columns()
                    .forEach((column, values) ->
                            columns.put(column, Set.copyOf(values.values()).size()));
            return new Summary(columns, notes);
        }
    }

    public Summary of(Actor actor, long studyId) {
        studies.asCoordinator(actor, studyId);
        return Summary.of(attributes.ofStudy(studyId), List.of());
    }

    /** Refuses what {@link #attach} would refuse, and stores nothing. */
    public Summary preview(Actor actor, long studyId, NamedFile table) {
        studies.asCoordinator(actor, studyId);
        var notes = new ArrayList<String>();
        return Summary.of(read(studyId, table, recordings.of(studyId), notes), notes);
    }

    /** The table takes the place of all earlier columns. It names the recordings as they were uploaded. */
    @Transactional
    public Summary attach(Actor actor, long studyId, NamedFile table) {
        studies.lockAsCoordinator(actor, studyId);
        var all = recordings.of(studyId);
        var notes = new ArrayList<String>();
        var groups = read(studyId, table, all, notes);
        attributes.replace(studyId, groups, all.stream().collect(toMap(StoredRecording::name, StoredRecording::id)));
        audit.record(
                studyId,
                actor,
                "Attached columns to the recordings",
                String.join(", ", groups.columns().keySet()));
        return Summary.of(groups, notes);
    }

    /** What {@link #attach} reads, with a row for every recording. */
    public NamedFile ofStudy(Actor actor, long studyId) {
        studies.asCoordinator(actor, studyId);
        return new NamedFile(
                FILE,
                attributes
                        .ofStudy(studyId)
                        .csv(recordings.of(studyId).stream()
                                .map(StoredRecording::name)
                                .toList()));
    }

    /** For {@code --groups}, with the patients numbered. A seal forbids it, since one patient's records are in one part. */
    public NamedFile ofRelease(Actor actor, long releaseId) {
        var records = released.records(releases.requireUnsealed(actor, releaseId));
        var scope = released.scope(records);
        var numbers = new HashMap<String, String>();
        var patients = new HashMap<String, String>();
        records.recordings().keySet().stream()
                .filter(scope.patients()::knows)
                .forEach(name -> patients.put(
                        name,
                        numbers.computeIfAbsent(
                                scope.patients().of(name), unused -> String.valueOf(numbers.size() + 1))));
        var columns = new TreeMap<>(scope.groups().columns());
        columns.put("patient", patients);
        return new NamedFile(
                FILE, new RecordGroups(columns).csv(records.recordings().keySet()));
    }

    private RecordGroups read(long studyId, NamedFile table, List<StoredRecording> all, List<String> notes) {
        var groups = RecordGroups.read(
                table.name(),
                table.content(),
                all.stream().map(StoredRecording::name).toList(),
                notes::add);
        groups.columns().forEach((column, values) -> {
            Texts.name("A heading of " + table.name(), column);
            values.forEach(
                    (record, value) -> Texts.optional("The " + column + " of " + record, value, Texts.MAX_NAME_LENGTH));
        });
        split.requireOnePartForEach(studyId, all, groups.patients());
        return groups;
    }
}
