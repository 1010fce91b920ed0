package org.fiducia.platform.rounds;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;
import static org.fiducia.platform.database.schema.Tables.ADJUDICATION;
import static org.fiducia.platform.database.schema.Tables.BATCH;
import static org.fiducia.platform.database.schema.Tables.BEAT;
import static org.fiducia.platform.database.schema.Tables.MARK;
import static org.fiducia.platform.database.schema.Tables.PROGRAM_MEDIAN;
import static org.fiducia.platform.database.schema.Tables.RECORDING;
import static org.fiducia.platform.database.schema.Tables.RELEASE_BEAT;
import static org.fiducia.platform.database.schema.Tables.ROUND;
import static org.fiducia.platform.database.schema.Tables.TASK;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.fiducia.core.delphi.Adjudication;
import org.fiducia.core.delphi.BeatMarks;
import org.fiducia.core.delphi.Mark;
import org.fiducia.core.delphi.Rulings;
import org.fiducia.core.ecg.BeatId;
import org.fiducia.core.ecg.Millis;
import org.fiducia.platform.database.ColumnValues;
import org.fiducia.platform.database.schema.tables.records.AdjudicationRecord;
import org.fiducia.platform.database.schema.tables.records.RoundRecord;
import org.fiducia.platform.studies.Referee;
import org.fiducia.platform.studies.RefereeStore;
import org.fiducia.platform.studies.Study;
import org.jooq.Condition;
import org.jooq.DSLContext;
import org.jooq.Field;
import org.jooq.exception.DataAccessException;
import org.jooq.impl.DSL;
import org.springframework.stereotype.Repository;

/** Gathers from the database what the engine needs. Hidden repeats and superseded revisions are left out. */
@Repository
public class StudyMarksReader {
    private static final int FETCH_SIZE = 10_000;

    private final DSLContext sql;
    private final RefereeStore referees;

    StudyMarksReader(DSLContext sql, RefereeStore referees) {
        this.sql = sql;
        this.referees = referees;
    }

    /** The beats that match and have a panel, under their records' names as uploaded. */
    StudyMarks asUploaded(Study study, BeatSelection beats) {
        return read(study, beats, RECORDING.NAME);
    }

    /** The same under the published names, which are pseudonyms if the study chose them. */
    public StudyMarks asPublished(Study study, BeatSelection beats) {
        return read(study, beats, publishedName(study));
    }

    static Field<String> publishedName(Study study) {
        return study.settings().pseudonyms() ? RECORDING.PSEUDONYM : RECORDING.NAME;
    }

    static Condition condition(BeatSelection selection) {
        if (selection instanceof BeatSelection.One one) {
            return BEAT.ID.eq(one.beatId());
        }
        if (selection instanceof BeatSelection.InBatches batches) {
            return BEAT.BATCH_ID.in(batches.batchIds());
        }
        if (selection instanceof BeatSelection.Released released) {
            return BEAT.BATCH_ID
                    .in(released.batchIds())
                    .and(BEAT.ID.in(DSL.select(RELEASE_BEAT.BEAT_ID)
                            .from(RELEASE_BEAT)
                            .where(RELEASE_BEAT.RELEASE_ID.in(released.releaseIds()))));
        }
        return DSL.noCondition();
    }

    private StudyMarks read(Study study, BeatSelection selection, Field<String> name) {
        var which = BEAT.BATCH_ID
                .in(DSL.select(BATCH.ID).from(BATCH).where(BATCH.STUDY_ID.eq(study.id())))
                .and(condition(selection));
        var rounds = sql.select(ROUND)
                .from(ROUND)
                .join(BATCH)
                .on(BATCH.ID.eq(ROUND.BATCH_ID))
                .where(BATCH.STUDY_ID.eq(study.id()))
                .fetch(row -> row.value1());
        var panel = referees.of(study.id());
        var gathered = gather(panel, which, rounds.stream().collect(toMap(RoundRecord::getId, RoundRecord::getNumber)));
        var closedRounds = rounds.stream()
                .filter(round -> round.getClosedAt() != null)
                .collect(groupingBy(
                        RoundRecord::getBatchId, mapping(RoundRecord::getNumber, Collectors.toUnmodifiableSet())));
        var adjudications = adjudications(which);
        var programMedians = sql.selectFrom(PROGRAM_MEDIAN)
                .where(PROGRAM_MEDIAN.BEAT_ID.in(DSL.select(BEAT.ID).from(BEAT).where(which)))
                .fetchGroups(PROGRAM_MEDIAN.BEAT_ID, row -> row);
        var beats = new ArrayList<BeatMarks>();
        var rulings = new HashMap<BeatId, Rulings>();
        var ids = new HashMap<BeatId, Long>();
        var rows = sql.select(BEAT.ID, name, BEAT.NUMBER, BEAT.LEAD, BEAT.RR_NS, BEAT.BATCH_ID, BEAT.EXCLUSION)
                .from(BEAT)
                .join(RECORDING)
                .on(RECORDING.ID.eq(BEAT.RECORDING_ID))
                .where(which)
                .fetch();
        for (var row : rows) {
            var answers = gathered.get(row.value1());
            if (answers == null) {
                continue;
            }
            var id = new BeatId(row.value2(), row.value3());
            var ruled =
                    new Rulings(closedRounds.getOrDefault(row.value6(), Set.of()), List.of(), Map.of(), row.value7());
            for (var adjudication : adjudications.getOrDefault(row.value1(), List.of())) {
                ruled = ruled.with(adjudication);
            }
            for (var median : programMedians.getOrDefault(row.value1(), List.of())) {
                ruled = ruled.withProgramMedian(
                        ColumnValues.landmark(median.getLandmark()), new Millis(median.getTimeNs()));
            }
            beats.add(new BeatMarks(
                    id, row.value4(), ColumnValues.millis(row.value5()), answers.panel(), answers.marks()));
            rulings.put(id, ruled);
            ids.put(id, row.value1());
        }
        beats.sort(Comparator.comparing(BeatMarks::id));
        return new StudyMarks(
                study.protocol(),
                beats,
                rulings,
                ids,
                panel.stream().filter(Referee::withdrawn).map(Referee::name).collect(toSet()));
    }

    private record Answers(List<String> panel, List<Mark> marks) {}

    private Map<Long, Answers> gather(List<Referee> panel, Condition which, Map<Long, Integer> roundNumbers) {
        var names = panel.stream().collect(toMap(Referee::id, Referee::name));
        var byBeat = new HashMap<Long, Answers>();
        var query = sql.select(
                        TASK.BEAT_ID, TASK.REFEREE_ID, TASK.ROUND_ID, MARK.LANDMARK, MARK.TIME_NS, MARK.GROUP_T_END)
                .from(BEAT)
                .join(TASK)
                .on(TASK.BEAT_ID.eq(BEAT.ID))
                .leftJoin(MARK)
                .on(MARK.TASK_ID.eq(TASK.ID), MARK.REVISION.eq(TASK.REVISION))
                .where(which, TASK.REPEATED.isFalse(), TASK.CANCELLED.isFalse().or(TASK.REVISION.gt(0)));
        // A million rows are read several times faster without a jOOQ record for each.
        try (var rows = query.fetchSize(FETCH_SIZE).fetchResultSet()) {
            while (rows.next()) {
                var answers = byBeat.computeIfAbsent(
                        rows.getLong(1), id -> new Answers(new ArrayList<>(), new ArrayList<>()));
                var referee = requireNonNull(names.get(rows.getLong(2)));
                int round = requireNonNull(roundNumbers.get(rows.getLong(3)));
                if (round == 1) {
                    answers.panel().add(referee);
                }
                var landmark = rows.getString(4);
                if (landmark != null) {
                    answers.marks()
                            .add(new Mark(
                                    referee,
                                    ColumnValues.landmark(landmark),
                                    round,
                                    ColumnValues.millis(rows.getObject(5, Long.class)),
                                    rows.getBoolean(6)));
                }
            }
        } catch (SQLException e) {
            throw new DataAccessException("The marks could not be read", e);
        }
        return byBeat;
    }

    private Map<Long, List<Adjudication>> adjudications(Condition which) {
        return sql.selectFrom(ADJUDICATION)
                .where(ADJUDICATION.BEAT_ID.in(DSL.select(BEAT.ID).from(BEAT).where(which)))
                .orderBy(ADJUDICATION.ID)
                .fetchGroups(ADJUDICATION.BEAT_ID, StudyMarksReader::adjudication);
    }

    static Adjudication adjudication(AdjudicationRecord row) {
        return new Adjudication(
                ColumnValues.landmark(row.getLandmark()),
                ColumnValues.millis(row.getValueNs()),
                row.getReason(),
                row.getAfterProgramRound());
    }
}
