package org.fiducia.core.paper.image;

import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.fiducia.core.BadInputException;

/** Stops the work on a page that takes too long or is cancelled. Every loop that can be long calls {@link #check}. */
public final class PageTimeLimit {
    /** Of processor time, so that a busy machine refuses no page. The hardest photographs take a fifth of it. */
    private static final Duration DEFAULT_LIMIT = Duration.ofSeconds(45);

    /** Asking whether the work was cancelled can cost a database query. */
    private static final long POLL_NANOS = Duration.ofMillis(250).toNanos();

    private static final ThreadLocal<PageTimeLimit> CURRENT =
            ThreadLocal.withInitial(() -> new PageTimeLimit(DEFAULT_LIMIT, () -> false));

    private final Duration limit;
    private final BooleanSupplier cancelled;
    private long nextPollNanos = System.nanoTime();
    private long pageStartNanos;
    private boolean onPage;

    private PageTimeLimit(Duration limit, BooleanSupplier cancelled) {
        this.limit = limit;
        this.cancelled = cancelled;
    }

    /** Runs work that ends with a {@link CancellationException} soon after {@code cancelled} becomes true. */
    public static <T> T unlessCancelled(BooleanSupplier cancelled, Supplier<T> work) {
        return with(DEFAULT_LIMIT, cancelled, work);
    }

    static <T> T with(Duration limit, BooleanSupplier cancelled, Supplier<T> work) {
        CURRENT.set(new PageTimeLimit(limit, cancelled));
        try {
            return work.get();
        } finally {
            CURRENT.remove();
        }
    }

    /** Runs the work on one page. A call within another shares its time. */
    public static <T> T forPage(Supplier<T> work) {
        var current = CURRENT.get();
        if (current.onPage) {
            return work.get();
        }
        current.onPage = true;
        current.pageStartNanos = processorNanos();
        try {
            return work.get();
        } finally {
            current.onPage = false;
        }
    }

    /** Throws a {@link BadInputException} if the page has used up its time, and ends work that was cancelled. */
    public static void check() {
        var current = CURRENT.get();
        if (!current.onPage || System.nanoTime() - current.nextPollNanos < 0) {
            return;
        }
        if (Thread.currentThread().isInterrupted() || current.cancelled.getAsBoolean()) {
            throw new CancellationException("Digitizing was cancelled.");
        }
        if (processorNanos() - current.pageStartNanos > current.limit.toNanos()) {
            throw new BadInputException("The page was given up after " + current.limit.toSeconds()
                    + " s. Save it as a picture of 300 dpi, and try that.");
        }
        current.nextPollNanos = System.nanoTime() + POLL_NANOS;
    }

    private static long processorNanos() {
        var threads = ManagementFactory.getThreadMXBean();
        long nanos = threads.isCurrentThreadCpuTimeSupported() ? threads.getCurrentThreadCpuTime() : -1;
        return nanos < 0 ? System.nanoTime() : nanos;
    }
}
