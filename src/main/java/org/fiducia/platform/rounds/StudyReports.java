package org.fiducia.platform.rounds;

import static org.fiducia.platform.database.schema.Tables.BEAT;
import static org.fiducia.platform.database.schema.Tables.CALIPER;
import static org.fiducia.platform.database.schema.Tables.RECORDING;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import org.fiducia.core.delphi.Consensus;
import org.fiducia.core.ecg.BeatId;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.Millis;
import org.fiducia.core.report.StudyInfo;
import org.fiducia.core.report.StudyReport;
import org.fiducia.core.report.model.Report;
import org.fiducia.platform.database.ColumnValues;
import org.fiducia.platform.studies.Referee;
import org.fiducia.platform.studies.RefereeKind;
import org.fiducia.platform.studies.RefereeStore;
import org.fiducia.platform.studies.Study;
import org.jooq.Condition;
import org.jooq.DSLContext;
import org.springframework.stereotype.Repository;

/** Puts a study's report together from its consensus and from what only the platform knows of it. */
@Repository
public class StudyReports {
    private final DSLContext sql;
    private final RefereeStore referees;
    private final RepeatReader repeats;

    StudyReports(DSLContext sql, RefereeStore referees, RepeatReader repeats) {
        this.sql = sql;
        this.referees = referees;
        this.repeats = repeats;
    }

    /** The consensus is that of the beats that match, under their published names. */
    public Report forCoordinators(Study study, Consensus consensus, StudyInfo info, Condition beats) {
        var report = new StudyReport(consensus, info).report(repeats.read(study, beats));
        var sections = new ArrayList<>(report.sections());
        if (study.settings().calipers()) {
            var sawCalipers = referees.of(study.id()).stream()
                    .filter(referee -> referee.kind() == RefereeKind.LOGIN)
                    .map(Referee::name)
                    .toList();
            sections.add(CalipersSection.of(consensus, calipers(study, beats), sawCalipers));
        }
        return new Report(report.title(), report.subtitle(), report.cautions(), sections);
    }

    public Report forReferee(String name, Study study, Consensus consensus, StudyInfo info, Condition beats) {
        return new StudyReport(consensus, info).reportFor(name, repeats.read(study, beats));
    }

    private Map<BeatId, Map<Landmark, Millis>> calipers(Study study, Condition beats) {
        var calipers = new HashMap<BeatId, Map<Landmark, Millis>>();
        sql.select(StudyMarksReader.publishedName(study), BEAT.NUMBER, CALIPER.LANDMARK, CALIPER.TIME_NS)
                .from(CALIPER)
                .join(BEAT)
                .on(BEAT.ID.eq(CALIPER.BEAT_ID))
                .join(RECORDING)
                .on(RECORDING.ID.eq(BEAT.RECORDING_ID))
                .where(RECORDING.STUDY_ID.eq(study.id()), beats)
                .forEach(row -> calipers.computeIfAbsent(
                                new BeatId(row.value1(), row.value2()), id -> new EnumMap<>(Landmark.class))
                        .put(ColumnValues.landmark(row.value3()), new Millis(row.value4())));
        return calipers;
    }
}
