package org.fiducia.platform.marking;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.function.Function;
import org.fiducia.platform.work.WorkFailures;
import org.jspecify.annotations.Nullable;

/**
 * Lets callers share one run of some work. A caller's item is run at once if no run is under way; all that come during
 * a run make up the next, on the thread of the first of them.
 */
final class GroupCommit<T, R> {
    private record Group<T, R>(List<T> items, CompletableFuture<List<R>> results) {}

    private final Function<List<T>, List<R>> work;
    private final Semaphore running = new Semaphore(1);
    private @Nullable Group<T, R> nextGroup;

    /** The work gives a result for each item, in their order. */
    GroupCommit(Function<List<T>, List<R>> work) {
        this.work = work;
    }

    /** Waits for the item's run. If that fails, each of its callers gets the exception. */
    R submit(T item) {
        Group<T, R> group;
        int index;
        synchronized (this) {
            if (nextGroup == null) {
                nextGroup = new Group<>(new ArrayList<>(), new CompletableFuture<>());
            }
            group = nextGroup;
            index = group.items().size();
            group.items().add(item);
        }
        if (index == 0) {
            run(group);
        }
        return WorkFailures.join(group.results()).get(index);
    }

    private void run(Group<T, R> group) {
        running.acquireUninterruptibly();
        try {
            synchronized (this) {
                nextGroup = null;
            }
            group.results().complete(work.apply(group.items()));
        } catch (RuntimeException | Error failure) {
            group.results().completeExceptionally(failure);
        } finally {
            running.release();
        }
    }
}
