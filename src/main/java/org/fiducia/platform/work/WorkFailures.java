package org.fiducia.platform.work;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;

/** Carries a failure from the thread that did some work to the thread that waits for it. */
public final class WorkFailures {
    private WorkFailures() {}

    /** Waits for the result, and throws a failure as it was thrown, so that a refusal stays a refusal. */
    public static <T> T join(CompletableFuture<T> result) {
        try {
            return result.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException thrown ? thrown : e;
        }
    }
}
