package org.fiducia.platform.figures;

import java.util.Optional;
import java.util.Set;
import org.fiducia.core.delphi.Consensus;
import org.fiducia.core.report.HtmlReport;
import org.fiducia.core.report.ReleaseFiles;
import org.fiducia.core.report.StudyInfo;
import org.fiducia.core.report.model.Report;
import org.fiducia.platform.NamedFile;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.beats.BatchStore;
import org.fiducia.platform.blinding.ReleaseBlinding;
import org.fiducia.platform.releases.Release;
import org.fiducia.platform.releases.ReleaseStore;
import org.fiducia.platform.rounds.BeatSelection;
import org.fiducia.platform.rounds.StudyMarksReader;
import org.fiducia.platform.rounds.StudyReports;
import org.fiducia.platform.studies.RefereeStore;
import org.fiducia.platform.studies.Study;
import org.fiducia.platform.studies.StudyAccess;
import org.fiducia.platform.studies.StudyDescriptions;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Isolation;
import org.springframework.transaction.annotation.Transactional;

/** A study's figures: all of them for its coordinators, and for each referee their own, once their beats are released. */
@Service
@Transactional(readOnly = true, isolation = Isolation.REPEATABLE_READ)
public class Figures {
    /** The figures of the marks as they are now. */
    public record Current(Consensus consensus, StudyInfo study, Report report) {
        public NamedFile html() {
            return new NamedFile("report.html", HtmlReport.of(report));
        }

        public NamedFile workbook() {
            return NamedFile.written(
                    "report.xlsx", out -> new ReleaseFiles(consensus, study).writeWorkbook(out, report));
        }
    }

    private final StudyAccess access;
    private final StudyDescriptions descriptions;
    private final RefereeStore referees;
    private final StudyMarksReader marks;
    private final StudyReports reports;
    private final ReleaseStore releases;
    private final BatchStore batches;
    private final ReleaseBlinding blinding;

    Figures(
            StudyAccess access,
            StudyDescriptions descriptions,
            RefereeStore referees,
            StudyMarksReader marks,
            StudyReports reports,
            ReleaseStore releases,
            BatchStore batches,
            ReleaseBlinding blinding) {

        this.access = access;
        this.descriptions = descriptions;
        this.referees = referees;
        this.marks = marks;
        this.reports = reports;
        this.releases = releases;
        this.batches = batches;
        this.blinding = blinding;
    }

    public Current current(Actor actor, long studyId) {
        var study = access.asCoordinator(actor, studyId);
        var consensus = marks.asPublished(study, BeatSelection.ALL).consensus();
        var info = descriptions.describe(study, null);
        return new Current(consensus, info, reports.forCoordinators(study, consensus, info, BeatSelection.ALL));
    }

    /** Returns a referee's own report, for a coordinator to pass on to a referee without a login. */
    public Optional<Report> forReferee(Actor actor, long studyId, long refereeId) {
        return report(
                access.asCoordinator(actor, studyId),
                referees.get(studyId, refereeId).name(),
                Set.of());
    }

    /** A referee's own marks against the centres of the beats that are released; empty until there are any. */
    public Optional<Report> forOwnMarks(Actor actor, long studyId) {
        var study = access.asReferee(actor, studyId);
        return report(study, referees.of(studyId, actor).name(), blinding.withheldFrom(actor));
    }

    private Optional<Report> report(Study study, String name, Set<Long> withheldReleaseIds) {
        var releaseIds = releases.ofStudy(study.id()).stream()
                .map(Release::id)
                .filter(id -> !withheldReleaseIds.contains(id))
                .toList();
        // A released batch that is in its fourth round is blind again.
        var released = new BeatSelection.Released(releaseIds, batches.finishedIds(study.id()));
        var consensus = marks.asPublished(study, released).consensus();
        if (!consensus.referees().contains(name)) {
            return Optional.empty();
        }
        return Optional.of(reports.forReferee(name, study, consensus, descriptions.describe(study, null), released));
    }
}
