package org.fiducia.platform.jobs;

import com.github.kagkarlsson.scheduler.Scheduler;
import com.github.kagkarlsson.scheduler.SchedulerName;
import com.github.kagkarlsson.scheduler.task.FailureHandler;
import com.github.kagkarlsson.scheduler.task.Task;
import com.github.kagkarlsson.scheduler.task.helper.Tasks;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.context.SmartLifecycle;
import org.springframework.stereotype.Component;
import org.springframework.transaction.event.TransactionalEventListener;

/** Takes jobs from the queue for as long as this process runs. A server gives them one thread, and so one core. */
@Component
public class JobRunner implements SmartLifecycle {
    private static final Duration POLL_INTERVAL = Duration.ofSeconds(1);
    private static final Duration HEARTBEAT = Duration.ofSeconds(3);

    /** A worker that misses so many heartbeats counts as dead, and its jobs go to the others. */
    private static final int MISSED_HEARTBEATS = 5;

    private static final Duration RETRY_AFTER = Duration.ofSeconds(10);
    private static final Duration SHUTDOWN_WAIT = Duration.ofSeconds(4);

    private final DataSource database;
    private final List<JobHandler> handlers;
    private final int threads;
    private volatile @Nullable Scheduler scheduler;

    JobRunner(DataSource database, List<JobHandler> handlers, @Value("${fiducia.jobs.threads:1}") int threads) {
        this.database = database;
        this.handlers = handlers;
        this.threads = threads;
    }

    /** The name under which the queue lists the process that has taken a job. */
    public static String nameOf(long processId) {
        return "process " + processId;
    }

    @Override
    public synchronized void start() {
        if (scheduler == null && threads > 0) {
            scheduler = Scheduler.create(
                            database,
                            handlers.stream().<Task<?>>map(JobRunner::task).toList())
                    .schedulerName(new SchedulerName.Fixed(
                            nameOf(ProcessHandle.current().pid())))
                    .threads(threads)
                    .pollingInterval(POLL_INTERVAL)
                    // A job is claimed only as it begins. Lock-and-fetch can claim far more than its limit on
                    // PostgreSQL, and those jobs then wait without a heartbeat until they are taken for dead.
                    .pollUsingFetchAndLockOnExecute(0.5, 3)
                    .heartbeatInterval(HEARTBEAT)
                    .missedHeartbeatsLimit(MISSED_HEARTBEATS)
                    .shutdownMaxWait(SHUTDOWN_WAIT)
                    .build();
            scheduler.start();
        }
    }

    @Override
    public synchronized void stop() {
        if (scheduler != null) {
            scheduler.stop();
            scheduler = null;
        }
    }

    @Override
    public synchronized boolean isRunning() {
        return scheduler != null;
    }

    @TransactionalEventListener(Jobs.Added.class)
    void pollNow() {
        Optional.ofNullable(scheduler).ifPresent(Scheduler::triggerCheckForDueExecutions);
    }

    private static Task<Void> task(JobHandler handler) {
        return Tasks.oneTime(handler.kind())
                .onDeadExecutionRevive()
                .onFailure(new FailureHandler.OnFailureRetryLater<>(RETRY_AFTER))
                .execute((job, context) -> handler.run(job.getId()));
    }
}
