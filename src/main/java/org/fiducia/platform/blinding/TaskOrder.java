package org.fiducia.platform.blinding;

import static java.util.stream.Collectors.groupingBy;
import static org.fiducia.platform.database.schema.Tables.BEAT;
import static org.fiducia.platform.database.schema.Tables.PAIRED_BEAT;
import static org.fiducia.platform.database.schema.Tables.ROUND;

import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.fiducia.platform.tasks.NewTask;
import org.jooq.DSLContext;
import org.springframework.stereotype.Repository;

/** Puts a round's tasks in an order of each referee's own, which tells nothing of the records or of the pairs. */
@Repository
public class TaskOrder {
    private static final SecureRandom RANDOM = new SecureRandom();

    private final DSLContext sql;

    TaskOrder(DSLContext sql) {
        this.sql = sql;
    }

    /** The tasks shuffled; in a paired study, with the sources of each heartbeat far apart. */
    public List<NewTask> shuffled(long roundId, List<NewTask> tasks) {
        var paired = sql.select(PAIRED_BEAT.BEAT_ID, PAIRED_BEAT.PAIR)
                .from(PAIRED_BEAT)
                .join(BEAT)
                .on(BEAT.ID.eq(PAIRED_BEAT.BEAT_ID))
                .join(ROUND)
                .on(ROUND.BATCH_ID.eq(BEAT.BATCH_ID), ROUND.ID.eq(roundId))
                .fetchMap(PAIRED_BEAT.BEAT_ID, PAIRED_BEAT.PAIR);
        if (paired.isEmpty()) {
            var shuffled = new ArrayList<>(tasks);
            Collections.shuffle(shuffled, RANDOM);
            return shuffled;
        }
        // A pair's beats were stored in the order of its sources. A beat in no pair forms a group of its own.
        Function<NewTask, Long> pair =
                task -> paired.containsKey(task.beatId()) ? (long) paired.get(task.beatId()) : -task.beatId();
        return tasks.stream()
                .sorted(Comparator.comparingLong(NewTask::beatId))
                .collect(groupingBy(NewTask::refereeId, groupingBy(pair)))
                .values()
                .stream()
                .flatMap(own -> PairOrder.spread(own.values(), RANDOM).stream())
                .toList();
    }
}
