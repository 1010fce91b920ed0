package org.fiducia.platform.releases;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.List;
import org.fiducia.core.provenance.SignOff;
import org.fiducia.platform.NamedFile;
import org.fiducia.platform.Refusal;
import org.fiducia.platform.ScratchFolder;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.accounts.Credentials;
import org.fiducia.platform.audit.AuditTrail;
import org.fiducia.platform.blinding.ReleaseBlinding;
import org.fiducia.platform.studies.StudyAccess;
import org.fiducia.platform.work.Progress;
import org.fiducia.platform.work.WorkRunner;
import org.springframework.stereotype.Service;
import org.springframework.transaction.support.TransactionTemplate;

/** Makes releases, and hands them out. */
@Service
public class Releases {
    private final StudyAccess studies;
    private final ReleaseAccess access;
    private final ReleaseStore releases;
    private final ReleaseSnapshots snapshots;
    private final SealStore seals;
    private final ReleaseBlinding blinding;
    private final AuditTrail audit;
    private final Credentials credentials;
    private final WorkRunner runner;
    private final TransactionTemplate transaction;

    Releases(
            StudyAccess studies,
            ReleaseAccess access,
            ReleaseStore releases,
            ReleaseSnapshots snapshots,
            SealStore seals,
            ReleaseBlinding blinding,
            AuditTrail audit,
            Credentials credentials,
            WorkRunner runner,
            TransactionTemplate transaction) {
        this.studies = studies;
        this.access = access;
        this.releases = releases;
        this.snapshots = snapshots;
        this.seals = seals;
        this.blinding = blinding;
        this.audit = audit;
        this.credentials = credentials;
        this.runner = runner;
        this.transaction = transaction;
    }

    /** Those that the person may see, oldest first. */
    public List<Release> visible(Actor actor) {
        return access.visible(actor);
    }

    public List<Release> ofStudy(Actor actor, long studyId) {
        return access.visibleOfStudy(actor, studyId);
    }

    public Release get(Actor actor, long releaseId) {
        return access.require(actor, releaseId);
    }

    /** The terms hold no mark, so a seal allows them. */
    public NamedFile file(Actor actor, long releaseId, ReleaseFile file) {
        var release =
                file == ReleaseFile.TERMS ? access.require(actor, releaseId) : access.requireUnsealed(actor, releaseId);
        return new NamedFile(file.fileName(), releases.file(release.id(), file));
    }

    /** The hash of its sign-off's audit entry. It covers the release's files and all that was done before them. */
    public String fingerprint(Actor actor, long releaseId) {
        var release = access.require(actor, releaseId);
        return audit.entry(release.studyId(), release.auditNumber())
                .map(entry -> entry.link().hash())
                .orElse("");
    }

    /** Lets a page refuse a mistyped password before the long work begins. */
    public void checkSignature(Actor actor, long studyId, Signature signature) {
        studies.asCoordinator(actor, studyId);
        credentials.confirm(actor, signature.password());
    }

    /**
     * Releases the beats of every batch whose rounds are over. The files are written from a snapshot while referees go on
     * marking, and the study is locked only to store them. If the snapshot is outdated by then, nothing is released.
     */
    public Release release(Actor actor, long studyId, Signature signature, Progress progress) {
        checkSignature(actor, studyId, signature);
        var snapshot = snapshots.read(actor, studyId, signature, progress);
        progress.at("Writing the files", 0.35);
        try (var scratch = new ScratchFolder()) {
            var signOff = new SignOff(
                    snapshot.contents().terms().release(), snapshot.contents().writeTo(scratch.path(), runner));
            progress.at("Storing the release", 0.85);
            return requireNonNull(transaction.execute(status -> store(actor, snapshot, signOff, scratch.path())));
        }
    }

    private Release store(Actor actor, ReleaseSnapshots.Snapshot snapshot, SignOff signOff, Path folder) {
        var study = studies.lockAsCoordinator(actor, snapshot.version().study().id());
        var now = snapshots.version(study);
        if (now.releases() != snapshot.version().releases()) {
            throw Refusal.conflict("Release " + now.releases() + " was made in the meantime, so this one was not.");
        }
        if (!now.equals(snapshot.version())) {
            throw Refusal.conflict(
                    "The study changed while its release was being written, so nothing was released. The audit trail shows the change. Please release again.");
        }
        var signed = audit.record(study.id(), actor, SignOff.ACTION, signOff.text(), "");
        long releaseId = releases.add(study, snapshot.contents(), actor, signed.number());
        signOff.hashes().keySet().forEach(name -> releases.addFile(releaseId, folder.resolve(name)));
        seals.triesOfNextRelease(study.id()).ifPresent(tries -> seals.set(releaseId, tries));
        blinding.afterRelease(releaseId);
        return releases.get(releaseId);
    }
}
