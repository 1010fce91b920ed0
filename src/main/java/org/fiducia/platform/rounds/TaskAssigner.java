package org.fiducia.platform.rounds;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toMap;
import static org.fiducia.platform.database.schema.Tables.BEAT;
import static org.fiducia.platform.database.schema.Tables.PAIRED_BEAT;
import static org.fiducia.platform.database.schema.Tables.ROUND;
import static org.fiducia.platform.database.schema.Tables.TASK;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.UncheckedIOException;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.fiducia.core.delphi.BeatConsensus;
import org.fiducia.core.delphi.Consensus;
import org.fiducia.core.delphi.Task;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.platform.beats.Batch;
import org.fiducia.platform.database.BulkInsert;
import org.fiducia.platform.database.ColumnValues;
import org.fiducia.platform.studies.Referee;
import org.fiducia.platform.studies.RefereeKind;
import org.fiducia.platform.studies.RefereeStore;
import org.fiducia.platform.studies.Study;
import org.jooq.Condition;
import org.jooq.DSLContext;
import org.jooq.JSONB;
import org.jooq.impl.DSL;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Repository;

/** Hands out tasks, to each referee in an order of their own. Its callers hold the study's lock. */
@Repository
public class TaskAssigner {
    private static final SecureRandom RANDOM = new SecureRandom();

    /** Stored feedback must stay readable whatever the doors' own JSON comes to look like. */
    private static final JsonMapper JSON = new JsonMapper();

    private record Dealt(
            long beatId,
            long refereeId,
            List<Landmark> landmarks,
            @Nullable JSONB feedback,
            boolean repeated) {}

    private final DSLContext sql;
    private final RefereeStore referees;

    TaskAssigner(DSLContext sql, RefereeStore referees) {
        this.sql = sql;
        this.referees = referees;
    }

    /** Asks a referee for first marks on the batch's beats that match, and for hidden repeats of some. */
    public void assignFirstRound(Study study, Batch batch, Referee referee, Condition which) {
        var beatIds = new ArrayList<>(sql.select(BEAT.ID)
                .from(BEAT)
                .where(BEAT.BATCH_ID.eq(batch.id()), BEAT.EXCLUSION.isNull(), which)
                .andNotExists(DSL.selectFrom(TASK).where(TASK.BEAT_ID.eq(BEAT.ID), TASK.REFEREE_ID.eq(referee.id())))
                .fetch(BEAT.ID));
        Collections.shuffle(beatIds, RANDOM);
        var landmarks = study.protocol().landmarks();
        int repeats = referee.kind() == RefereeKind.LOGIN
                ? (int) Math.ceil(beatIds.size() * study.settings().repeats().percent() / 100.0)
                : 0;
        var tasks = new ArrayList<Dealt>();
        beatIds.forEach(beatId -> tasks.add(new Dealt(beatId, referee.id(), landmarks, null, false)));
        beatIds.subList(0, repeats)
                .forEach(beatId -> tasks.add(new Dealt(beatId, referee.id(), landmarks, null, true)));
        store(batch.roundId(), tasks);
    }

    /** Asks for the marks that the consensus says are owed. A withdrawn referee's standing marks simply stay. */
    public void assignRemarks(Study study, long roundId, StudyMarks marks, Consensus consensus) {
        var active = referees.of(study.id()).stream()
                .filter(referee -> !referee.withdrawn())
                .collect(toMap(Referee::name, Referee::id));
        var tasks = new ArrayList<Dealt>();
        for (var beat : consensus.beats()) {
            var owed = beat.tasks().stream().collect(groupingBy(Task::referee));
            owed.keySet().retainAll(active.keySet());
            var shownName = study.settings().feedback().named() || owed.isEmpty()
                    ? UnaryOperator.<String>identity()
                    : letters(beat.marks().panel());
            owed.forEach((referee, asked) -> tasks.add(new Dealt(
                    marks.idOf(beat.id()),
                    requireNonNull(active.get(referee)),
                    asked.stream().map(Task::landmark).toList(),
                    feedback(beat, asked, shownName),
                    false)));
        }
        store(roundId, tasks);
        // Whoever has been told of the panel's marks on a beat can no longer repeat it blind.
        var asked = TASK.as("asked");
        cancelRepeats(DSL.row(TASK.BEAT_ID, TASK.REFEREE_ID)
                .in(DSL.select(asked.BEAT_ID, asked.REFEREE_ID).from(asked).where(asked.ROUND_ID.eq(roundId))));
    }

    /** Cancels those of the unanswered hidden repeats that match. */
    public void cancelRepeats(Condition which) {
        sql.update(TASK)
                .set(TASK.CANCELLED, true)
                .where(TASK.REPEATED.isTrue(), TASK.ANSWERED_AT.isNull(), which)
                .execute();
    }

    public static List<ShownFeedback> feedbackIn(JSONB stored) {
        try {
            return List.of(JSON.readValue(stored.data(), ShownFeedback[].class));
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static @Nullable JSONB feedback(BeatConsensus beat, List<Task> asked, UnaryOperator<String> shownName) {
        var shown = asked.stream()
                .flatMap(task -> beat.outcome(task.landmark()).feedbackFor(task).stream())
                .map(feedback -> ShownFeedback.of(feedback, shownName))
                .toList();
        try {
            return shown.isEmpty() ? null : JSONB.valueOf(JSON.writeValueAsString(shown));
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static UnaryOperator<String> letters(List<String> panel) {
        var shuffled = new ArrayList<>(panel);
        Collections.shuffle(shuffled, RANDOM);
        return name -> {
            int index = shuffled.indexOf(name);
            return "Referee " + String.valueOf((char) ('A' + index % 26)).repeat(1 + index / 26);
        };
    }

    /** Shuffled; in a paired study, with the sources of each heartbeat far apart. */
    private List<Dealt> inOrder(long roundId, List<Dealt> tasks) {
        var paired = sql.select(PAIRED_BEAT.BEAT_ID, PAIRED_BEAT.PAIR)
                .from(PAIRED_BEAT)
                .join(BEAT)
                .on(BEAT.ID.eq(PAIRED_BEAT.BEAT_ID))
                .join(ROUND)
                .on(ROUND.BATCH_ID.eq(BEAT.BATCH_ID), ROUND.ID.eq(roundId))
                .fetchMap(PAIRED_BEAT.BEAT_ID, PAIRED_BEAT.PAIR);
        if (paired.isEmpty()) {
            Collections.shuffle(tasks, RANDOM);
            return tasks;
        }
        // A pair's beats were stored in the order of its sources. A beat in no pair stands alone.
        Function<Dealt, Long> pair =
                task -> paired.containsKey(task.beatId()) ? (long) paired.get(task.beatId()) : -task.beatId();
        return tasks.stream()
                .sorted(Comparator.comparingLong(Dealt::beatId))
                .collect(groupingBy(Dealt::refereeId, groupingBy(pair)))
                .values()
                .stream()
                .flatMap(own -> PairOrder.spread(own.values(), RANDOM).stream())
                .toList();
    }

    private void store(long roundId, List<Dealt> tasks) {
        var insert = new BulkInsert(
                sql, TASK, TASK.ROUND_ID, TASK.BEAT_ID, TASK.REFEREE_ID, TASK.LANDMARKS, TASK.FEEDBACK, TASK.REPEATED);
        inOrder(roundId, tasks)
                .forEach(task -> insert.add(
                        roundId,
                        task.beatId(),
                        task.refereeId(),
                        ColumnValues.keys(task.landmarks()),
                        task.feedback(),
                        task.repeated()));
        insert.flush();
    }
}
