package org.fiducia.platform.rounds;

import java.util.ArrayList;
import org.fiducia.core.delphi.Consensus;
import org.fiducia.core.report.StudyInfo;
import org.fiducia.core.report.StudyReport;
import org.fiducia.core.report.model.Report;
import org.fiducia.platform.studies.Referee;
import org.fiducia.platform.studies.RefereeKind;
import org.fiducia.platform.studies.RefereeStore;
import org.fiducia.platform.studies.Study;
import org.springframework.stereotype.Component;

/** Builds a study's report from its consensus, its hidden repeats and its calipers. */
@Component
public class StudyReports {

    private final RefereeStore referees;
    private final RepeatReader repeats;
    private final CaliperReader calipers;

    StudyReports(RefereeStore referees, RepeatReader repeats, CaliperReader calipers) {

        this.referees = referees;
        this.repeats = repeats;
        this.calipers = calipers;
    }

    /** The consensus is that of the beats that match, under their published names. */
    public Report forCoordinators(Study study, Consensus consensus, StudyInfo info, BeatSelection beats) {
        var report = new StudyReport(consensus, info).report(repeats.read(study, beats));
        var sections = new ArrayList<>(report.sections());
        if (study.settings().calipers()) {
            var sawCalipers = referees.of(study.id()).stream()
                    .filter(referee -> referee.kind() == RefereeKind.LOGIN)
                    .map(Referee::name)
                    .toList();
            sections.add(CalipersSection.of(
                    consensus, calipers.read(study, beats), calipers.rulerVersions(study, beats), sawCalipers));
        }
        return new Report(report.title(), report.subtitle(), report.cautions(), sections);
    }

    public Report forReferee(String name, Study study, Consensus consensus, StudyInfo info, BeatSelection beats) {
        return new StudyReport(consensus, info).reportFor(name, repeats.read(study, beats));
    }
}
