package org.fiducia.platform.releases;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;
import static org.fiducia.platform.database.schema.Tables.BEAT;
import static org.fiducia.platform.database.schema.Tables.RELEASE;
import static org.fiducia.platform.database.schema.Tables.RELEASE_BEAT;
import static org.fiducia.platform.database.schema.Tables.STUDY;

import java.io.OutputStream;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.fiducia.core.archive.Piece;
import org.fiducia.core.archive.ReleaseArchive;
import org.fiducia.core.archive.SignOffEntry;
import org.fiducia.core.ecg.Millis;
import org.fiducia.platform.Refusal;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.audit.AuditTrail;
import org.fiducia.platform.database.schema.tables.records.BeatRecord;
import org.fiducia.platform.recordings.Excerpt;
import org.fiducia.platform.recordings.RecordingStore;
import org.fiducia.platform.recordings.StoredRecording;
import org.jooq.DSLContext;
import org.jooq.impl.DSL;
import org.springframework.stereotype.Service;

/** A release as one zip. It is put together as it is sent, from what was frozen, and holds no transaction meanwhile. */
@Service
public class ReleaseArchives {
    /** Over all leads: seven minutes of twelve at 1000 Hz. A longer recording comes as a stretch around each beat. */
    private static final int MAX_WHOLE_RECORDING_SAMPLES = 5_000_000;

    private static final double EXCERPT_HALF_WIDTH_MS = 10_000;

    /** Writes the zip, and leaves the stream open. */
    public interface Archive {
        void writeTo(OutputStream out);
    }

    private final DSLContext sql;
    private final ReleaseAccess releases;
    private final RecordingStore recordings;
    private final AuditTrail audit;

    ReleaseArchives(DSLContext sql, ReleaseAccess releases, RecordingStore recordings, AuditTrail audit) {
        this.sql = sql;
        this.releases = releases;
        this.recordings = recordings;
        this.audit = audit;
    }

    /** Refuses now, before anything is written. */
    public Archive archive(Actor actor, long releaseId) {
        var release = releases.requireUnsealed(actor, releaseId);
        var files = Arrays.stream(ReleaseFile.values())
                .collect(toMap(ReleaseFile::fileName, file -> releases.content(actor, releaseId, file)));
        long signedAt = sql.fetchSingle(RELEASE, RELEASE.ID.eq(releaseId)).getAuditNumber();
        var entry = audit.entry(release.studyId(), signedAt)
                .orElseThrow(() -> Refusal.conflict("This release's sign-off is missing from the audit trail."));
        return out -> {
            var archive = new ReleaseArchive(out, files);
            addSignals(release, archive);
            archive.finish(
                    links -> audit.forEach(release.studyId(), signedAt, each -> links.accept(each.link())),
                    new SignOffEntry(entry.salt(), entry.actor(), entry.detail(), entry.reason()));
        };
    }

    private void addSignals(Release release, ReleaseArchive archive) {
        boolean pseudonyms =
                sql.fetchSingle(STUDY, STUDY.ID.eq(release.studyId())).getPseudonyms();
        var beats = sql.selectFrom(BEAT)
                .where(BEAT.ID.in(DSL.select(RELEASE_BEAT.BEAT_ID)
                        .from(RELEASE_BEAT)
                        .where(RELEASE_BEAT.RELEASE_ID.eq(release.id()))))
                .orderBy(BEAT.NUMBER)
                .fetchGroups(BEAT.RECORDING_ID);
        Function<StoredRecording, String> name = pseudonyms ? StoredRecording::pseudonym : StoredRecording::name;
        // In the order of the published names: that of the uploaded ones could give a pseudonym away.
        recordings.of(release.studyId()).stream()
                .filter(recording -> beats.containsKey(recording.id()))
                .sorted(Comparator.comparing(name))
                .forEach(recording -> {
                    var own = requireNonNull(beats.get(recording.id()));
                    if ((long) recording.sampleCount() * recording.leadNames().size() <= MAX_WHOLE_RECORDING_SAMPLES) {
                        archive.add(piece(
                                name.apply(recording), recordings.read(recording, 0, recording.durationMs()), own));
                    } else {
                        own.forEach(beat -> {
                            double anchorMs = new Millis(beat.getAnchorNs()).toDouble();
                            archive.add(piece(
                                    name.apply(recording),
                                    recordings.read(
                                            recording,
                                            anchorMs - EXCERPT_HALF_WIDTH_MS,
                                            anchorMs + EXCERPT_HALF_WIDTH_MS),
                                    List.of(beat)));
                        });
                    }
                });
    }

    private static Piece piece(String name, Excerpt excerpt, List<BeatRecord> beats) {
        var rPeaks = beats.stream()
                .collect(toMap(
                        BeatRecord::getNumber,
                        beat -> Optional.of(new Millis(beat.getAnchorNs())).filter(anchor -> beat.getOnRPeak())));
        return new Piece(name, Millis.of(excerpt.startMs()), excerpt.signal(), rPeaks);
    }
}
