package org.fiducia.platform.releases;

import java.util.List;
import org.fiducia.core.archive.ReleaseTerms;
import org.fiducia.core.delphi.Protocol;
import org.fiducia.core.report.ReleaseFiles;
import org.fiducia.platform.Refusal;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.beats.Batch;
import org.fiducia.platform.beats.BatchStore;
import org.fiducia.platform.beats.BeatStore;
import org.fiducia.platform.rounds.BeatSelection;
import org.fiducia.platform.rounds.RulingStore;
import org.fiducia.platform.rounds.StudyMarksReader;
import org.fiducia.platform.rounds.StudyReports;
import org.fiducia.platform.studies.Referee;
import org.fiducia.platform.studies.RefereeStore;
import org.fiducia.platform.studies.Study;
import org.fiducia.platform.studies.StudyAccess;
import org.fiducia.platform.studies.StudyDescriptions;
import org.fiducia.platform.work.Progress;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Component;
import org.springframework.transaction.annotation.Isolation;
import org.springframework.transaction.annotation.Transactional;

/** Reads what a release is made of, from one snapshot of the database and with no lock on the study. */
@Component
class ReleaseSnapshots {
    /**
     * All that can change a release's reference. The marks of a finished batch cannot change, so they are not among it.
     * A hidden repeat that is answered after the snapshot is in the next release's report.
     *
     * @param batches those that are finished, or in their fourth round
     */
    record Version(
            Study study,
            List<Referee> panel,
            List<Batch> batches,
            String beatsDigest,
            int adjudications,
            int releases) {}

    record Snapshot(Version version, ReleaseContents contents) {}

    private final StudyAccess access;
    private final StudyDescriptions descriptions;
    private final RefereeStore referees;
    private final BatchStore batches;
    private final BeatStore beats;
    private final RulingStore rulings;
    private final StudyMarksReader reader;
    private final StudyReports reports;
    private final ReleaseStore releases;
    private final ApplicationEventPublisher events;

    ReleaseSnapshots(
            StudyAccess access,
            StudyDescriptions descriptions,
            RefereeStore referees,
            BatchStore batches,
            BeatStore beats,
            RulingStore rulings,
            StudyMarksReader reader,
            StudyReports reports,
            ReleaseStore releases,
            ApplicationEventPublisher events) {
        this.access = access;
        this.descriptions = descriptions;
        this.referees = referees;
        this.batches = batches;
        this.beats = beats;
        this.rulings = rulings;
        this.reader = reader;
        this.reports = reports;
        this.releases = releases;
        this.events = events;
    }

    /** Refuses if there is nothing new to release. */
    @Transactional(readOnly = true, isolation = Isolation.REPEATABLE_READ)
    Snapshot read(Actor actor, long studyId, Signature signature, Progress progress) {
        var study = access.asCoordinator(actor, studyId);
        var version = version(study);
        if (version.batches().stream().anyMatch(batch -> batch.state() == Batch.State.OPEN)) {
            throw Refusal.conflict("Close round 4 first: beats of the last release are being marked again.");
        }
        events.publishEvent(new ReleaseBegun(studyId));
        progress.at("Reading the marks", 0);
        var finished = new BeatSelection.InBatches(
                version.batches().stream().map(Batch::id).toList());
        var marks = reader.asPublished(study, finished);
        var consensus = marks.consensus();
        if (consensus.beats().isEmpty()) {
            throw Refusal.conflict(
                    "There is nothing to release until the last round has closed on a beat with two referees or more.");
        }
        int number = version.releases() + 1;
        var info = descriptions.describe(study, number);
        var files = new ReleaseFiles(consensus, info);
        if (number > 1 && isTheSame(releases.ofStudy(studyId).get(number - 2), files, signature)) {
            throw Refusal.conflict("Nothing has changed since release " + (number - 1) + ".");
        }
        progress.at("Computing the figures", 0.2);
        var report = reports.forCoordinators(study, consensus, info, finished);
        var terms = new ReleaseTerms(
                study.name(),
                number,
                String.valueOf(info.time()),
                signature.licence(),
                signature.citation(),
                info.cautions());
        return new Snapshot(
                version,
                new ReleaseContents(marks.without(consensus.leftOut().keySet()), consensus, files, report, terms));
    }

    Version version(Study study) {
        var relevant = batches.of(study.id()).stream()
                .filter(batch -> batch.state() == Batch.State.FINISHED || batch.round() == Protocol.PROGRAM_ROUND)
                .toList();
        var ids = relevant.stream().map(Batch::id).toList();
        return new Version(
                study,
                referees.of(study.id()),
                relevant,
                beats.digest(ids),
                rulings.countAdjudications(ids),
                releases.ofStudy(study.id()).size());
    }

    private boolean isTheSame(Release last, ReleaseFiles files, Signature signature) {
        var terms = ReleaseTerms.read(releases.file(last.id(), ReleaseFile.TERMS));
        return last.sha256().equals(files.sha256())
                && terms.licence().equals(signature.licence())
                && terms.citation().equals(signature.citation());
    }
}
