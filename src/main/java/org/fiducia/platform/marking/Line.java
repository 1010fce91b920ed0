package org.fiducia.platform.marking;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Lets callers share one run of some work. A caller's item is run at once if no run is under way; all that come during
 * a run make up the next, on the thread of the first of them.
 */
final class Line<T, R> {
    private record Group<T, R>(List<T> items, CompletableFuture<List<R>> results) {}

    private final Function<List<T>, List<R>> work;
    private final Semaphore turn = new Semaphore(1);
    private @Nullable Group<T, R> gathering;

    /** The work gives a result for each item, in their order. */
    Line(Function<List<T>, List<R>> work) {
        this.work = work;
    }

    /** Waits for the item's run. If that fails, each of its callers gets a {@code CompletionException}. */
    R join(T item) {
        Group<T, R> group;
        int place;
        synchronized (this) {
            if (gathering == null) {
                gathering = new Group<>(new ArrayList<>(), new CompletableFuture<>());
            }
            group = gathering;
            place = group.items().size();
            group.items().add(item);
        }
        if (place == 0) {
            run(group);
        }
        return group.results().join().get(place);
    }

    private void run(Group<T, R> group) {
        turn.acquireUninterruptibly();
        try {
            synchronized (this) {
                gathering = null;
            }
            group.results().complete(work.apply(group.items()));
        } catch (RuntimeException | Error failure) {
            group.results().completeExceptionally(failure);
        } finally {
            turn.release();
        }
    }
}
