package org.fiducia.platform.benchmarks;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.fiducia.core.stats.Patients;
import org.fiducia.platform.Refusal;
import org.fiducia.platform.beats.BeatStore;
import org.fiducia.platform.beats.StoredBeat;
import org.fiducia.platform.recordings.RecordingStore;
import org.fiducia.platform.recordings.StoredRecording;
import org.fiducia.platform.releases.ReleaseStore;
import org.fiducia.platform.studies.StudyAccess;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;

/**
 * Splits a sealed study's recordings at random, by patient, into the part that the running leaderboard scores and the final
 * part. It is done when the first score needs it, and a recording never changes its part. No mark goes into it.
 */
@Component
class ChallengeSplit {
    private static final SecureRandom RANDOM = new SecureRandom();

    private final ChallengeStore challenges;
    private final AttributeStore attributes;
    private final StudyAccess studies;
    private final ReleaseStore releases;
    private final RecordingStore recordings;
    private final BeatStore beats;
    private final TransactionTemplate transaction;

    ChallengeSplit(
            ChallengeStore challenges,
            AttributeStore attributes,
            StudyAccess studies,
            ReleaseStore releases,
            RecordingStore recordings,
            BeatStore beats,
            TransactionTemplate transaction) {
        this.challenges = challenges;
        this.attributes = attributes;
        this.studies = studies;
        this.releases = releases;
        this.recordings = recordings;
        this.beats = beats;
        this.transaction = transaction;
    }

    Set<String> finalRecords(ReleaseRecords records) {
        long studyId = records.release().studyId();
        var stored = challenges.parts(studyId);
        var parts = records.recordings().values().stream().allMatch(recording -> stored.containsKey(recording.id()))
                ? stored
                : requireNonNull(transaction.execute(status -> splitTheRest(studyId)));
        return records.named(recording -> requireNonNull(parts.get(recording.id())));
    }

    /** Refuses patients that would have recordings in both parts. It does not say which, since that would tell the parts. */
    void requireOnePartForEach(long studyId, List<StoredRecording> all, Patients patients) {
        var parts = challenges.parts(studyId);
        var partsByPatient = all.stream()
                .filter(recording -> parts.containsKey(recording.id()))
                .collect(groupingBy(
                        recording -> patients.of(recording.name()),
                        mapping(recording -> parts.get(recording.id()), toSet())));
        if (partsByPatient.values().stream().anyMatch(own -> own.size() > 1)) {
            throw Refusal.conflict(
                    "This study's challenge has been split, and with this table a patient would be in both of its parts. Leave the patients as they were at its first entry.");
        }
    }

    /** Release by release, so that each has both parts. A new patient joins the part with fewer beats. */
    private Map<Long, Boolean> splitTheRest(long studyId) {
        studies.lockShared(studyId);
        challenges.lock(studyId);
        var stored = challenges.parts(studyId);
        var patients = attributes.ofStudy(studyId).patients();
        var patientOf = recordings.of(studyId).stream()
                .collect(toMap(StoredRecording::id, recording -> patients.of(recording.name())));
        var finalByPatient = new HashMap<String, Boolean>();
        stored.forEach((recordingId, isFinal) -> finalByPatient.put(patientOf.get(recordingId), isFinal));
        var added = new HashMap<Long, Boolean>();
        for (var release : releases.ofStudy(studyId)) {
            var recordingIds = beats.ofRelease(release.id()).stream()
                    .map(StoredBeat::recordingId)
                    .toList();
            assign(recordingIds.stream().collect(groupingBy(patientOf::get, counting())), finalByPatient);
            recordingIds.stream()
                    .filter(id -> !stored.containsKey(id))
                    .forEach(id -> added.put(id, finalByPatient.get(patientOf.get(id))));
        }
        challenges.addParts(added);
        return challenges.parts(studyId);
    }

    private static void assign(Map<String, Long> beatsByPatient, Map<String, Boolean> finalByPatient) {
        var order = new ArrayList<>(beatsByPatient.entrySet());
        Collections.shuffle(order, RANDOM);
        order.sort(Comparator.comparing(patient -> !finalByPatient.containsKey(patient.getKey())));
        long surplusOfFinal = 0;
        for (var patient : order) {
            boolean isFinal = finalByPatient.getOrDefault(patient.getKey(), surplusOfFinal < 0);
            finalByPatient.put(patient.getKey(), isFinal);
            surplusOfFinal += isFinal ? patient.getValue() : -patient.getValue();
        }
    }
}
