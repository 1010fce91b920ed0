package org.fiducia.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.fiducia.testing.Api;

/** Saves marks on all of a referee's tasks at once, again and again, and remembers each that was acknowledged. */
final class Markers {
    private static final int MOST_SAVES_A_TASK = 5_000;

    record Saved(long task, int revision, long qOnsetNs) {}

    private final Collection<Saved> acknowledged = new ConcurrentLinkedQueue<>();
    private final List<CompletableFuture<Void>> threads = new ArrayList<>();

    Markers(Api referee, JsonNode tasks) {
        tasks.forEach(task -> threads.add(
                CompletableFuture.runAsync(() -> markUntilRefused(referee, task), work -> new Thread(work).start())));
    }

    int count() {
        return acknowledged.size();
    }

    /** Waits until all have been cut off. */
    List<Saved> acknowledged() {
        threads.forEach(CompletableFuture::join);
        return List.copyOf(acknowledged);
    }

    private void markUntilRefused(Api referee, JsonNode task) {
        long id = task.get("id").asLong();
        for (int save = 0; save < MOST_SAVES_A_TASK; save++) {
            long qOnsetMs = task.get("window_start_ms").asLong() + 200 + save % 100;
            Api.Reply reply;
            try {
                reply = referee.put(
                        "tasks/" + id + "/marks",
                        "{'q_onset_ms': " + qOnsetMs + ", 't_end_ms': " + (qOnsetMs + 400) + "}");
            } catch (UncheckedIOException killed) {
                return;
            }
            if (reply.status() == 503) {
                return;
            }
            assertThat(reply.status()).as(reply.text()).isEqualTo(200);
            acknowledged.add(new Saved(id, reply.json().get("revision").asInt(), qOnsetMs * 1_000_000));
        }
    }
}
