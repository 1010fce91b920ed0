package org.fiducia.platform.jobs;

import com.github.kagkarlsson.scheduler.SchedulerClient;
import com.github.kagkarlsson.scheduler.task.TaskInstance;
import java.time.Clock;
import javax.sql.DataSource;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.jdbc.datasource.TransactionAwareDataSourceProxy;
import org.springframework.stereotype.Repository;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;

/** The queue of background jobs, which lies in the database and is shared by all workers. */
@Repository
public class Jobs {
    /** Published when a job is added, so that this process's runner need not wait for its next poll. */
    record Added() {}

    private final SchedulerClient client;
    private final ApplicationEventPublisher events;
    private final Clock clock;

    Jobs(DataSource database, Clock clock, ApplicationEventPublisher events) {
        this.client = SchedulerClient.Builder.create(new TransactionAwareDataSourceProxy(database))
                .build();
        this.clock = clock;
        this.events = events;
    }

    /**
     * The job exists only if the caller's transaction commits.
     *
     * @param key new for each job; it can reach the log, so it names nobody
     */
    @Transactional(propagation = Propagation.MANDATORY)
    public void add(String kind, String key) {
        client.scheduleIfNotExists(new TaskInstance<Void>(kind, key), clock.instant());
        events.publishEvent(new Added());
    }
}
