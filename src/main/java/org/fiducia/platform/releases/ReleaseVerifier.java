package org.fiducia.platform.releases;

import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.fiducia.core.BadInputException;
import org.fiducia.core.delphi.BeatMarks;
import org.fiducia.core.delphi.Protocol;
import org.fiducia.core.formats.marks.MarksTable;
import org.fiducia.core.formats.marks.SettingsFile;
import org.fiducia.core.provenance.ReleaseCheck;
import org.fiducia.core.provenance.SignOff;
import org.fiducia.core.provenance.Verification;
import org.fiducia.platform.audit.AuditTrail;
import org.fiducia.platform.beats.Batch;
import org.fiducia.platform.beats.BatchStore;
import org.fiducia.platform.rounds.BeatSelection;
import org.fiducia.platform.rounds.RulingStore;
import org.fiducia.platform.rounds.StudyMarksReader;
import org.fiducia.platform.studies.Study;
import org.fiducia.platform.studies.StudyStore;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Isolation;
import org.springframework.transaction.annotation.Transactional;

/**
 * Checks releases against the database's raw marks and audit trail. It takes no actor: it serves the command line of
 * whoever holds the database itself, and no page or route uses it.
 */
@Service
@Transactional(readOnly = true, isolation = Isolation.REPEATABLE_READ)
public class ReleaseVerifier {

    private final StudyStore studies;
    private final StudyMarksReader reader;
    private final AuditTrail audit;
    private final ReleaseStore releases;
    private final BatchStore batches;
    private final RulingStore rulings;

    ReleaseVerifier(
            StudyStore studies,
            StudyMarksReader reader,
            AuditTrail audit,
            ReleaseStore releases,
            BatchStore batches,
            RulingStore rulings) {

        this.studies = studies;
        this.reader = reader;
        this.audit = audit;
        this.releases = releases;
        this.batches = batches;
        this.rulings = rulings;
    }

    /** Each study's audit trail, followed by its releases. */
    public List<Verification> all() {
        return studies.ids().stream()
                .flatMap(studyId -> study(studyId).stream())
                .toList();
    }

    public List<Verification> study(long studyId) {
        var study = studies.unchecked(studyId);
        var checked = new ArrayList<>(List.of(new Verification(
                study.name() + ", audit trail",
                "",
                Stream.concat(audit.alterations(studyId).stream(), missingReleases(studyId).stream())
                        .toList())));
        releases.ofStudy(studyId).forEach(release -> checked.add(verify(study, release)));
        return checked;
    }

    private Verification verify(Study study, Release release) {
        var found = new ArrayList<String>();
        var files = releases.files(release.id());
        var entry = audit.entry(study.id(), release.auditNumber())
                .filter(each -> each.isIntact() && each.link().action().equals(SignOff.ACTION));
        var signOff = entry.flatMap(each -> SignOff.parse(each.detail()))
                .filter(signed -> signed.release() == release.number());
        if (signOff.isEmpty()) {
            found.add("Its sign-off, audit entry " + release.auditNumber() + ", is missing or was altered.");
        } else if (!release.sha256().equals(signOff.get().hashes().get(ReleaseCheck.REFERENCE))) {
            found.add("The hash that it shows is not the one that was signed off.");
        }
        found.addAll(ReleaseCheck.alterations(
                signOff.orElse(new SignOff(0, new TreeMap<>())), name -> Optional.ofNullable(files.get(name))));
        found.addAll(rawMarkDifferences(study, release, files.getOrDefault(ReleaseCheck.MARKS, new byte[0])));
        found.addAll(rulingDifferences(study, files.getOrDefault(ReleaseCheck.SETTINGS, new byte[0])));
        return new Verification(
                release.studyName() + ", release " + release.number(),
                entry.map(each -> each.link().hash()).orElse(""),
                found);
    }

    /** Compares the released marks with the stored ones. It ignores a fourth round that opened after the release. */
    private List<String> rawMarkDifferences(Study study, Release release, byte[] releasedCsv) {

        Map<String, String> released;
        try {
            released = describeMarks(
                    MarksTable.read(ReleaseCheck.MARKS, releasedCsv).beats(), Protocol.PROGRAM_ROUND);
        } catch (BadInputException reportedByReleaseCheck) {
            return List.of();
        }
        var withLaterFourth = batches.withFourthRoundSince(study.id(), madeAt(release));
        var others = batches.of(study.id()).stream()
                .map(Batch::id)
                .filter(id -> !withLaterFourth.contains(id))
                .toList();
        var raw = describeMarks(storedMarks(study, release, others), Protocol.PROGRAM_ROUND);
        raw.putAll(describeMarks(storedMarks(study, release, withLaterFourth), Protocol.MOST_ROUNDS));
        return Stream.concat(released.keySet().stream(), raw.keySet().stream())
                .distinct()
                .filter(mark -> !Objects.equals(released.get(mark), raw.get(mark)))
                .map(mark -> mark + " is " + raw.getOrDefault(mark, "missing") + " in the database, and "
                        + released.getOrDefault(mark, "absent") + " in the release.")
                .toList();
    }

    private List<BeatMarks> storedMarks(Study study, Release release, List<Long> batchIds) {
        return reader.asPublished(study, new BeatSelection.Released(List.of(release.id()), batchIds))
                .beats();
    }

    private List<String> missingReleases(long studyId) {
        var present =
                releases.ofStudy(studyId).stream().map(Release::auditNumber).toList();
        return audit.numbersOf(studyId, SignOff.ACTION).stream()
                .filter(number -> !present.contains(number))
                .map(number -> "The release that audit entry " + number + " signed off is gone.")
                .toList();
    }

    /** Later rulings may have replaced the released ones, but those must still be on record. */
    private List<String> rulingDifferences(Study study, byte[] releasedSettings) {
        var onRecord = rulings.adjudications(study);
        try {
            return new TreeMap<>(SettingsFile.read(ReleaseCheck.SETTINGS, releasedSettings)
                            .rulings())
                    .entrySet().stream()
                            .flatMap(beat -> beat.getValue().adjudications().stream()
                                    .filter(ruling -> !onRecord.getOrDefault(beat.getKey(), List.of())
                                            .contains(ruling))
                                    .map(ruling -> beat.getKey() + ": the released adjudication of the "
                                            + ruling.landmark().label() + " is not the one in the database."))
                            .toList();
        } catch (BadInputException reportedByReleaseCheck) {
            return List.of();
        }
    }

    /** The time of the sign-off to the microsecond. The release's own time is only to the second. */
    private Instant madeAt(Release release) {
        return audit.entry(release.studyId(), release.auditNumber())
                .map(entry -> entry.link().time())
                .orElse(release.releasedAt());
    }

    private static Map<String, String> describeMarks(List<BeatMarks> beats, int lastRound) {
        var marks = new LinkedHashMap<String, String>();
        beats.forEach(beat -> beat.marks().stream()
                .filter(mark -> mark.round() <= lastRound)
                .forEach(mark -> marks.put(
                        beat.id() + ": the " + mark.landmark().label() + " of " + mark.referee() + " in round "
                                + mark.round(),
                        (mark.isPlaced() ? mark.time() + " ms" : "unmeasurable")
                                + (mark.groupTEnd() ? " (a group T-end)" : ""))));
        return marks;
    }
}
