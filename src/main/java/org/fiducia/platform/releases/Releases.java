package org.fiducia.platform.releases;

import static org.fiducia.platform.database.schema.Tables.BEAT;
import static org.fiducia.platform.database.schema.Tables.RELEASE;
import static org.fiducia.platform.database.schema.Tables.RELEASE_BEAT;
import static org.fiducia.platform.database.schema.Tables.TASK;

import java.time.Instant;
import java.util.List;
import org.fiducia.core.archive.ReleaseTerms;
import org.fiducia.core.delphi.Protocol;
import org.fiducia.core.provenance.SignOff;
import org.fiducia.core.report.ReleaseFiles;
import org.fiducia.platform.NamedFile;
import org.fiducia.platform.Refusal;
import org.fiducia.platform.ScratchFolder;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.accounts.Credentials;
import org.fiducia.platform.audit.AuditTrail;
import org.fiducia.platform.beats.Batch;
import org.fiducia.platform.beats.BatchStore;
import org.fiducia.platform.database.BulkInsert;
import org.fiducia.platform.rounds.StudyMarksReader;
import org.fiducia.platform.rounds.StudyReports;
import org.fiducia.platform.rounds.TaskAssigner;
import org.fiducia.platform.studies.Study;
import org.fiducia.platform.studies.StudyAccess;
import org.fiducia.platform.studies.StudyDescriptions;
import org.jooq.DSLContext;
import org.jooq.impl.DSL;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Making releases, and handing them out. */
@Service
@Transactional
public class Releases {
    private final DSLContext sql;
    private final StudyAccess access;
    private final StudyDescriptions descriptions;
    private final BatchStore batches;
    private final StudyMarksReader reader;
    private final StudyReports reports;
    private final TaskAssigner assigner;
    private final ReleaseAccess releases;
    private final AuditTrail audit;
    private final Credentials credentials;
    private final ApplicationEventPublisher events;

    Releases(
            DSLContext sql,
            StudyAccess access,
            StudyDescriptions descriptions,
            BatchStore batches,
            StudyMarksReader reader,
            StudyReports reports,
            TaskAssigner assigner,
            ReleaseAccess releases,
            AuditTrail audit,
            Credentials credentials,
            ApplicationEventPublisher events) {
        this.sql = sql;
        this.access = access;
        this.descriptions = descriptions;
        this.batches = batches;
        this.reader = reader;
        this.reports = reports;
        this.assigner = assigner;
        this.releases = releases;
        this.audit = audit;
        this.credentials = credentials;
        this.events = events;
    }

    /** Those that the person may see, oldest first. */
    public List<Release> visible(Actor actor) {
        return releases.visible(actor, DSL.noCondition());
    }

    public List<Release> ofStudy(Actor actor, long studyId) {
        return releases.visible(actor, RELEASE.STUDY_ID.eq(studyId));
    }

    public Release get(Actor actor, long releaseId) {
        return releases.require(actor, releaseId);
    }

    public NamedFile file(Actor actor, long releaseId, ReleaseFile file) {
        return new NamedFile(file.fileName(), releases.content(actor, releaseId, file));
    }

    /** The hash of its sign-off's audit entry. It covers the release's files and all that was done before them. */
    public String fingerprint(Actor actor, long releaseId) {
        var release = releases.require(actor, releaseId);
        return audit.entry(
                        release.studyId(),
                        sql.fetchSingle(RELEASE, RELEASE.ID.eq(releaseId)).getAuditNumber())
                .map(entry -> entry.link().hash())
                .orElse("");
    }

    /** Lets a page refuse a mistyped password before the long work begins. */
    public void checkSignature(Actor actor, long studyId, Signature signature) {
        access.asCoordinator(actor, studyId);
        credentials.confirm(actor, signature.password());
    }

    /** Freezes the beats of every batch whose rounds are over. */
    public Release release(Actor actor, long studyId, Signature signature) {
        checkSignature(actor, studyId, signature);
        var study = access.lockAsCoordinator(actor, studyId);
        if (batches.of(studyId).stream()
                .anyMatch(batch -> batch.state() == Batch.State.OPEN && batch.round() == Protocol.PROGRAM_ROUND)) {
            throw Refusal.conflict("Close round 4 first: beats of the last release are being marked again.");
        }
        var finished = batches.of(studyId).stream()
                .filter(batch -> batch.state() == Batch.State.FINISHED)
                .map(Batch::id)
                .toList();
        events.publishEvent(new ReleaseBegun(studyId));
        var marks = reader.asPublished(study, BEAT.BATCH_ID.in(finished));
        var consensus = marks.consensus();
        if (consensus.beats().isEmpty()) {
            throw Refusal.conflict(
                    "There is nothing to release until the last round has closed on a beat with two referees or more.");
        }
        var earlier = releases.find(RELEASE.STUDY_ID.eq(studyId));
        var info = descriptions.describe(study, earlier.size() + 1);
        var files = new ReleaseFiles(consensus, info);
        if (!earlier.isEmpty() && isTheSame(earlier.get(earlier.size() - 1), files, signature)) {
            throw Refusal.conflict("Nothing has changed since release " + earlier.size() + ".");
        }
        var report = reports.forCoordinators(study, consensus, info, BEAT.BATCH_ID.in(finished));
        var released = marks.without(consensus.leftOut().keySet());
        var terms = new ReleaseTerms(
                study.name(),
                earlier.size() + 1,
                String.valueOf(info.time()),
                signature.licence(),
                signature.citation(),
                info.cautions());
        long releaseId = freeze(actor, study, new ReleaseContents(released, consensus, files, report, terms));
        var beats = new BulkInsert(sql, RELEASE_BEAT, RELEASE_BEAT.RELEASE_ID, RELEASE_BEAT.BEAT_ID);
        released.ids().values().forEach(beatId -> beats.add(releaseId, beatId));
        beats.flush();
        releases.complete(study, releaseId);
        assigner.cancelRepeats(TASK.BEAT_ID.in(
                DSL.select(RELEASE_BEAT.BEAT_ID).from(RELEASE_BEAT).where(RELEASE_BEAT.RELEASE_ID.eq(releaseId))));
        return releases.find(RELEASE.ID.eq(releaseId)).get(0);
    }

    private boolean isTheSame(Release last, ReleaseFiles files, Signature signature) {
        var terms = ReleaseTerms.read(releases.contentDespiteSeal(last, ReleaseFile.TERMS));
        return last.sha256().equals(files.sha256())
                && terms.licence().equals(signature.licence())
                && terms.citation().equals(signature.citation());
    }

    /** Writes the files, records the sign-off with their hashes, and stores them. */
    private long freeze(Actor actor, Study study, ReleaseContents contents) {
        int number = contents.terms().release();
        try (var scratch = new ScratchFolder()) {
            var signOff = new SignOff(number, contents.writeTo(scratch.path()));
            var signed = audit.record(study.id(), actor, SignOff.ACTION, signOff.text(), "");
            long releaseId = sql.insertInto(RELEASE)
                    .set(RELEASE.STUDY_ID, study.id())
                    .set(RELEASE.NUMBER, number)
                    .set(RELEASE.STUDY_NAME, study.name())
                    .set(RELEASE.BEAT_COUNT, contents.consensus().beats().size())
                    .set(RELEASE.SIMULATED, study.simulated())
                    .set(RELEASE.SHA256, contents.files().sha256())
                    .set(RELEASE.AUDIT_NUMBER, signed.number())
                    .set(RELEASE.ACCOUNT_ID, actor.accountId())
                    .set(RELEASE.RELEASED_AT, Instant.parse(contents.terms().releasedAt()))
                    .returning()
                    .fetchSingle()
                    .getId();
            signOff.hashes()
                    .keySet()
                    .forEach(name ->
                            ReleaseContents.store(sql, releaseId, scratch.path().resolve(name)));
            return releaseId;
        }
    }
}
