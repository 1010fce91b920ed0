package org.fiducia.platform.work;

import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.fiducia.core.BadInputException;
import org.fiducia.platform.Refusal;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;
import org.springframework.stereotype.Component;

/**
 * Runs all long work that a request starts, and bounds how much of it runs at once.
 *
 * <p>Pages and routes start the work; services do it on their caller's thread, and so in their caller's transaction.
 */
@Component
public class WorkRunner implements AutoCloseable {
    /** Each can hold a database connection, and most of the usual ten must stay free for referees. */
    static final int MAX_RUNNING = 4;

    static final int MAX_WAITING = 32;

    /** Decoding, printing or digitizing a page takes a processor and some hundred MB. */
    static final int MAX_PAGES_AT_ONCE = 2;

    private static final Logger LOG = LoggerFactory.getLogger(WorkRunner.class);

    private final ThreadPoolExecutor threads = new ThreadPoolExecutor(
            MAX_RUNNING, MAX_RUNNING, 0, TimeUnit.SECONDS, new LinkedBlockingQueue<>(MAX_WAITING), daemonThreads());
    private final Semaphore pages = new Semaphore(MAX_PAGES_AT_ONCE, true);

    /** Starts the work, or refuses it if too much is waiting. A failure is logged, whether or not anyone asks for the result. */
    public <T> Work<T> start(Function<Progress, T> work) {
        return submit(work, WorkRunner::log);
    }

    /** Runs the work in its turn, and waits for it. A failure is thrown to the caller, who logs it. */
    public <T> T run(Function<Progress, T> work) {
        return submit(work, failure -> {}).result();
    }

    /**
     * Starts a part of the caller's own work on a second thread. If none is free by the time that the caller asks for
     * the result, the caller does that part too, so that work never waits for its own parts.
     */
    public <T> Supplier<T> fork(Supplier<T> part) {
        var work = new Work<T>();
        var once = new FutureTask<Boolean>(() -> work.run(progress -> part.get(), failure -> {}), true);
        try {
            threads.execute(once);
        } catch (RejectedExecutionException full) {
            once.run();
        }
        return () -> {
            threads.remove(once);
            once.run();
            return work.result();
        };
    }

    /** Works on one page, on the caller's thread, as soon as few enough others do. Calls must not be nested. */
    public <T> T onPage(Supplier<T> work) {
        pages.acquireUninterruptibly();
        try {
            return work.get();
        } finally {
            pages.release();
        }
    }

    /** The same for work on several pages in a row. At each step that it reports, those who wait go first. */
    public <T> T onPages(Progress progress, Function<Progress, T> work) {
        return onPage(() -> work.apply((step, share) -> {
            progress.at(step, share);
            pages.release();
            pages.acquireUninterruptibly();
        }));
    }

    /** Work that has not begun is refused. Running work is interrupted. */
    @Override
    public void close() {
        threads.shutdownNow().forEach(waiting -> {
            if (waiting instanceof Queued<?> queued) {
                queued.work().fail(Refusal.busy("The server is stopping. Please try again in a minute."));
            }
        });
    }

    private record Queued<T>(Work<T> work, Function<Progress, T> body, Consumer<Throwable> onFailure)
            implements Runnable {
        @Override
        public void run() {
            work.run(body, onFailure);
        }
    }

    @SuppressWarnings("UnusedException") // A full queue is the whole cause.
    private <T> Work<T> submit(Function<Progress, T> body, Consumer<Throwable> onFailure) {
        var work = new Work<T>();
        try {
            threads.execute(new Queued<>(work, body, onFailure));
        } catch (RejectedExecutionException full) {
            throw Refusal.busy("The server has too much work waiting. Please try again in a minute.");
        }
        return work;
    }

    /** The message of a refusal is left out, because it can quote an uploaded file. */
    private static void log(Throwable failure) {
        var cause = failure instanceof PartlyStored partly ? partly.failure() : failure;
        if (cause instanceof Refusal || cause instanceof BadInputException) {
            LOG.info("Long work ended with a refusal of its input or of its timing.");
        } else {
            LOG.error("Long work failed", failure);
        }
    }

    private static CustomizableThreadFactory daemonThreads() {
        var factory = new CustomizableThreadFactory("work-");
        factory.setDaemon(true);
        return factory;
    }
}
