package org.fiducia.platform.work;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.Function;

/** Long work that has been started: its latest step, and in the end its result. */
public final class Work<T> {
    /** The share runs from 0 to 1, and is negative while it is not known. */
    public record Step(String text, double share) {}

    private final CompletableFuture<T> result = new CompletableFuture<>();
    private volatile Step step = new Step("Waiting for other work to finish", -1);

    Work() {}

    public Step step() {
        return step;
    }

    public boolean isDone() {
        return result.isDone();
    }

    public boolean hasFailed() {
        return result.isCompletedExceptionally();
    }

    /** Waits for the work to end. If it failed, this throws what the work threw. */
    public T result() {
        return WorkFailures.join(result);
    }

    /** Waits at most that long, and returns whether the work has ended. */
    public boolean await(Duration limit) {
        try {
            result.get(limit.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (ExecutionException | TimeoutException e) {
            // The caller asks for the result, which throws a failure again.
        }
        return isDone();
    }

    void run(Function<Progress, T> work, Consumer<Throwable> onFailure) {
        step = new Step("", -1);
        try {
            result.complete(work.apply((text, share) -> step = new Step(text, share)));
        } catch (RuntimeException | Error failure) {
            onFailure.accept(failure);
            result.completeExceptionally(failure);
        }
    }

    void fail(RuntimeException failure) {
        result.completeExceptionally(failure);
    }
}
