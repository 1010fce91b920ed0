package org.fiducia.platform.figures;

import static org.fiducia.platform.database.schema.Tables.BEAT;
import static org.fiducia.platform.database.schema.Tables.RELEASE;
import static org.fiducia.platform.database.schema.Tables.RELEASE_BEAT;
import static org.fiducia.platform.database.schema.Tables.ROUND;

import java.util.Optional;
import org.fiducia.core.delphi.Consensus;
import org.fiducia.core.report.HtmlReport;
import org.fiducia.core.report.ReleaseFiles;
import org.fiducia.core.report.StudyInfo;
import org.fiducia.core.report.model.Report;
import org.fiducia.platform.NamedFile;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.releases.ReleaseAccess;
import org.fiducia.platform.rounds.StudyMarksReader;
import org.fiducia.platform.rounds.StudyReports;
import org.fiducia.platform.studies.RefereeStore;
import org.fiducia.platform.studies.Study;
import org.fiducia.platform.studies.StudyAccess;
import org.fiducia.platform.studies.StudyDescriptions;
import org.jooq.Condition;
import org.jooq.DSLContext;
import org.jooq.impl.DSL;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Isolation;
import org.springframework.transaction.annotation.Transactional;

/** A study's figures: all of them for its coordinators, and for each referee their own, once those can do no harm. */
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

    private final DSLContext sql;
    private final StudyAccess access;
    private final StudyDescriptions descriptions;
    private final RefereeStore referees;
    private final StudyMarksReader marks;
    private final StudyReports reports;

    Figures(
            DSLContext sql,
            StudyAccess access,
            StudyDescriptions descriptions,
            RefereeStore referees,
            StudyMarksReader marks,
            StudyReports reports) {
        this.sql = sql;
        this.access = access;
        this.descriptions = descriptions;
        this.referees = referees;
        this.marks = marks;
        this.reports = reports;
    }

    public Current current(Actor actor, long studyId) {
        var study = access.asCoordinator(actor, studyId);
        var consensus = marks.asPublished(study, DSL.noCondition()).consensus();
        var info = descriptions.describe(study, null);
        return new Current(consensus, info, reports.forCoordinators(study, consensus, info, DSL.noCondition()));
    }

    /** For a coordinator to pass on to a referee without a login: the report that one with a login gets. */
    public Optional<Report> forReferee(Actor actor, long studyId, long refereeId) {
        return report(
                access.asCoordinator(actor, studyId),
                referees.get(studyId, refereeId).name(),
                DSL.noCondition());
    }

    /** A referee's own marks against the centres of the beats that are released; empty until there are any. */
    public Optional<Report> forOwnMarks(Actor actor, long studyId) {
        var study = access.asReferee(actor, studyId);
        return report(
                study,
                referees.of(studyId, actor).name(),
                ReleaseAccess.wouldUnblind(actor).not());
    }

    private Optional<Report> report(Study study, String name, Condition releases) {
        var releaseIds = sql.select(RELEASE.ID)
                .from(RELEASE)
                .where(RELEASE.STUDY_ID.eq(study.id()), releases)
                .fetch(RELEASE.ID);
        var released = BEAT.ID
                .in(DSL.select(RELEASE_BEAT.BEAT_ID).from(RELEASE_BEAT).where(RELEASE_BEAT.RELEASE_ID.in(releaseIds)))
                .andNotExists(DSL.selectFrom(ROUND).where(ROUND.BATCH_ID.eq(BEAT.BATCH_ID), ROUND.CLOSED_AT.isNull()));
        var consensus = marks.asPublished(study, released).consensus();
        if (!consensus.referees().contains(name)) {
            return Optional.empty();
        }
        return Optional.of(reports.forReferee(name, study, consensus, descriptions.describe(study, null), released));
    }
}
