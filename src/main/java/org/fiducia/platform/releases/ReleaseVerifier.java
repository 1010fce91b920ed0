package org.fiducia.platform.releases;

import static org.fiducia.platform.database.schema.Tables.ADJUDICATION;
import static org.fiducia.platform.database.schema.Tables.AUDIT_ENTRY;
import static org.fiducia.platform.database.schema.Tables.BEAT;
import static org.fiducia.platform.database.schema.Tables.RECORDING;
import static org.fiducia.platform.database.schema.Tables.RELEASE;
import static org.fiducia.platform.database.schema.Tables.RELEASE_BEAT;
import static org.fiducia.platform.database.schema.Tables.RELEASE_FILE;
import static org.fiducia.platform.database.schema.Tables.ROUND;
import static org.fiducia.platform.database.schema.Tables.STUDY;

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
import org.fiducia.core.ecg.BeatId;
import org.fiducia.core.formats.marks.MarksTable;
import org.fiducia.core.formats.marks.SettingsFile;
import org.fiducia.core.provenance.ReleaseCheck;
import org.fiducia.core.provenance.SignOff;
import org.fiducia.core.provenance.Verification;
import org.fiducia.platform.audit.AuditTrail;
import org.fiducia.platform.database.schema.tables.records.ReleaseRecord;
import org.fiducia.platform.rounds.StudyMarksReader;
import org.fiducia.platform.studies.Study;
import org.fiducia.platform.studies.StudyStore;
import org.jooq.DSLContext;
import org.jooq.impl.DSL;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Isolation;
import org.springframework.transaction.annotation.Transactional;

/**
 * Checks releases against the database's raw marks and audit trail. It takes no actor: it serves the command line of
 * whoever holds the database itself, and no door on the web uses it.
 */
@Service
@Transactional(readOnly = true, isolation = Isolation.REPEATABLE_READ)
public class ReleaseVerifier {
    private final DSLContext sql;
    private final StudyStore studies;
    private final StudyMarksReader reader;
    private final AuditTrail audit;

    ReleaseVerifier(DSLContext sql, StudyStore studies, StudyMarksReader reader, AuditTrail audit) {
        this.sql = sql;
        this.studies = studies;
        this.reader = reader;
        this.audit = audit;
    }

    /** Each study's audit trail, followed by its releases. */
    public List<Verification> all() {
        return sql.select(STUDY.ID).from(STUDY).orderBy(STUDY.ID).fetch(STUDY.ID).stream()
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
        sql.selectFrom(RELEASE)
                .where(RELEASE.STUDY_ID.eq(studyId))
                .orderBy(RELEASE.NUMBER)
                .forEach(release -> checked.add(verify(study, release)));
        return checked;
    }

    private Verification verify(Study study, ReleaseRecord release) {
        var found = new ArrayList<String>();
        var files = sql.selectFrom(RELEASE_FILE)
                .where(RELEASE_FILE.RELEASE_ID.eq(release.getId()))
                .fetchMap(RELEASE_FILE.NAME, RELEASE_FILE.CONTENT);
        var entry = audit.entry(study.id(), release.getAuditNumber())
                .filter(each -> each.isIntact() && each.link().action().equals(SignOff.ACTION));
        var signOff = entry.flatMap(each -> SignOff.parse(each.detail()))
                .filter(signed -> signed.release() == release.getNumber());
        if (signOff.isEmpty()) {
            found.add("Its sign-off, audit entry " + release.getAuditNumber() + ", is missing or was altered.");
        } else if (!release.getSha256().equals(signOff.get().hashes().get(ReleaseCheck.REFERENCE))) {
            found.add("The hash that it shows is not the one that was signed off.");
        }
        found.addAll(ReleaseCheck.alterations(
                signOff.orElse(new SignOff(0, new TreeMap<>())), name -> Optional.ofNullable(files.get(name))));
        found.addAll(rawMarkDifferences(study, release, files.getOrDefault(ReleaseCheck.MARKS, new byte[0])));
        found.addAll(rulingDifferences(study, files.getOrDefault(ReleaseCheck.SETTINGS, new byte[0])));
        return new Verification(
                release.getStudyName() + ", release " + release.getNumber(),
                entry.map(each -> each.link().hash()).orElse(""),
                found);
    }

    /** A fourth round that came after the release is no alteration of it. */
    private List<String> rawMarkDifferences(Study study, ReleaseRecord release, byte[] releasedCsv) {
        var beats = BEAT.ID.in(
                DSL.select(RELEASE_BEAT.BEAT_ID).from(RELEASE_BEAT).where(RELEASE_BEAT.RELEASE_ID.eq(release.getId())));
        Map<String, String> released;
        try {
            released = describeMarks(
                    MarksTable.read(ReleaseCheck.MARKS, releasedCsv).beats(), Protocol.PROGRAM_ROUND);
        } catch (BadInputException reportedByReleaseCheck) {
            return List.of();
        }
        var laterFourth = DSL.exists(DSL.selectFrom(ROUND)
                .where(
                        ROUND.BATCH_ID.eq(BEAT.BATCH_ID),
                        ROUND.NUMBER.eq(Protocol.PROGRAM_ROUND),
                        ROUND.OPENED_AT.ge(madeAt(release))));
        var raw = describeMarks(
                reader.asPublished(study, beats.andNot(laterFourth)).beats(), Protocol.PROGRAM_ROUND);
        raw.putAll(
                describeMarks(reader.asPublished(study, beats.and(laterFourth)).beats(), Protocol.MOST_ROUNDS));
        return Stream.concat(released.keySet().stream(), raw.keySet().stream())
                .distinct()
                .filter(mark -> !Objects.equals(released.get(mark), raw.get(mark)))
                .map(mark -> mark + " is " + raw.getOrDefault(mark, "missing") + " in the database, and "
                        + released.getOrDefault(mark, "absent") + " in the release.")
                .toList();
    }

    private List<String> missingReleases(long studyId) {
        return sql.select(AUDIT_ENTRY.NUMBER)
                .from(AUDIT_ENTRY)
                .where(AUDIT_ENTRY.STUDY_ID.eq(studyId), AUDIT_ENTRY.ACTION.eq(SignOff.ACTION))
                .and(AUDIT_ENTRY.NUMBER.notIn(
                        DSL.select(RELEASE.AUDIT_NUMBER).from(RELEASE).where(RELEASE.STUDY_ID.eq(studyId))))
                .fetch(row -> "The release that audit entry " + row.value1() + " signed off is gone.");
    }

    /** Later rulings may have replaced the released ones, but those must still be on record. */
    private List<String> rulingDifferences(Study study, byte[] releasedSettings) {
        var onRecord = sql.select(StudyMarksReader.publishedName(study), BEAT.NUMBER, ADJUDICATION)
                .from(ADJUDICATION)
                .join(BEAT)
                .on(BEAT.ID.eq(ADJUDICATION.BEAT_ID))
                .join(RECORDING)
                .on(RECORDING.ID.eq(BEAT.RECORDING_ID))
                .where(RECORDING.STUDY_ID.eq(study.id()))
                .fetchGroups(
                        row -> new BeatId(row.value1(), row.value2()),
                        row -> StudyMarksReader.adjudication(row.value3()));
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

    /** To the microsecond, where the release's own time is to the second. */
    private Instant madeAt(ReleaseRecord release) {
        return audit.entry(release.getStudyId(), release.getAuditNumber())
                .map(entry -> entry.link().time())
                .orElse(release.getReleasedAt());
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
