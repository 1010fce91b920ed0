package org.fiducia.platform.tasks;

import static org.fiducia.platform.database.schema.Tables.TASK;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.UncheckedIOException;
import java.time.Clock;
import java.util.List;
import org.fiducia.platform.database.schema.tables.records.FeedbackShowingRecord;
import org.jooq.DSLContext;
import org.jooq.JSONB;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Repository;

/** Reads the feedback that is stored with a task, and records that it was shown. */
@Repository
public class FeedbackStore {
    /** Not the API's mapper: stored feedback must stay readable when the API's settings change. */
    private static final JsonMapper JSON = new JsonMapper();

    private final DSLContext sql;
    private final Clock clock;

    FeedbackStore(DSLContext sql, Clock clock) {
        this.sql = sql;
        this.clock = clock;
    }

    /** Records the showing and returns the feedback. The caller has locked the task. */
    public List<ShownFeedback> show(long taskId) {
        sql.executeInsert(new FeedbackShowingRecord(taskId, clock.instant()));
        try {
            return List.of(JSON.readValue(
                    sql.fetchSingle(TASK, TASK.ID.eq(taskId)).getFeedback().data(), ShownFeedback[].class));
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    static @Nullable JSONB json(List<ShownFeedback> feedback) {
        try {
            return feedback.isEmpty() ? null : JSONB.valueOf(JSON.writeValueAsString(feedback));
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }
}
