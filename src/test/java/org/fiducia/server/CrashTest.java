package org.fiducia.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fiducia.server.ServerProcess.patiently;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.fiducia.cli.Fiducia;
import org.fiducia.core.provenance.Sha256;
import org.fiducia.platform.database.Database;
import org.fiducia.platform.database.DatabaseHandle;
import org.fiducia.platform.database.Outages;
import org.fiducia.testing.Api;
import org.fiducia.testing.Databases;
import org.fiducia.testing.NotInTheQuickRun;
import org.jooq.impl.DSL;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;

/** One {@code serve} on the embedded database, killed in every way while it marks, imports and closes a round at once. */
@NotInTheQuickRun
class CrashTest {
    private static final String TOKEN = "first-administrator";
    private static final int IMPORTED_MARKS = Rehearsal.BEATS * Rehearsal.IMPORTED_REFEREES * 2;

    private static Path data;
    private static ServerProcess server;

    @BeforeAll
    static void theVeryFirstStartIsKilledWhileItMakesTheCluster(@TempDir Path folder) throws IOException {
        data = folder.resolve("a folder with spaces");
        serve();
        patiently().until(() -> Files.exists(data.resolve("postgres.new/global/pg_control")));
        server.killWithChildren();
        assertThat(data.resolve("postgres")).doesNotExist();

        serve();
        Databases.query(
                database(),
                "insert into account (username, display_name, password_hash, administrator, created_at) values ('first', 'First administrator', 'no password', true, now())");
        Databases.query(
                database(),
                "insert into api_token (account_id, label, secret_hash, created_at) select id, 'test', ?, now() from account",
                Sha256.of(TOKEN));
    }

    /** So that one failed test does not fail the next. */
    @AfterEach
    void allowPostgresToStart() {
        assertThat(starter().setExecutable(true)).isTrue();
    }

    @AfterAll
    static void stoppingLeavesNoPostgresRunning() {
        if (server != null) {
            server.close();
            assertThat(data.resolve("postgres/postmaster.pid")).doesNotExist();
        }
    }

    @Test
    void theServerIsKilled() throws Throwable {
        inTheMiddleOfEverything(() -> server.kill(), CrashTest::serve);
    }

    @Test
    void bothAreKilled() throws Throwable {
        inTheMiddleOfEverything(
                () -> {
                    var postgres = Stream.concat(
                                    Stream.of(postmaster()), postmaster().descendants())
                            .toList();
                    server.kill();
                    postgres.forEach(ProcessHandle::destroyForcibly);
                },
                CrashTest::serve);
    }

    @Test
    void postgresIsKilledAndTheServerAnswers503UntilItIsBackOnTheSamePort() throws Throwable {
        var before = database();
        inTheMiddleOfEverything(
                () -> {
                    // It stays away for as long as it cannot be started.
                    assertThat(starter().setExecutable(false, false)).isTrue();
                    postmaster().destroyForcibly();
                },
                () -> {
                    var refused = coordinator().get("studies");
                    assertThat(refused.status()).isEqualTo(503);
                    assertThat(refused.type()).startsWith("application/problem+json");
                    assertThat(refused.json().get("detail").asText()).isEqualTo(Outages.MESSAGE);
                    assertThat(health("readiness")).isEqualTo(503);
                    assertThat(health("liveness")).isEqualTo(200);
                    allowPostgresToStart();
                });
        assertThat(database()).isEqualTo(before);
    }

    private static void inTheMiddleOfEverything(Executable kill, Executable afterwards) throws Throwable {
        long marking = call("studies", "").json().asLong();
        long importing = call("studies", "").json().asLong();
        long closing = call("studies", "").json().asLong();
        var referee = new Api(
                server.address() + "api/v1/",
                call("studies/" + marking + "/referee", "").text());
        for (long study : List.of(marking, closing)) {
            call("studies/" + study + "/import", marksTable(study));
            call("studies/" + study + "/open", "");
        }
        var table = marksTable(importing);
        var untouched = List.of(state(importing), state(closing));

        var markers = new Markers(
                referee, referee.get("studies/" + marking + "/tasks").json());
        try (var obstacle = database().connect()) {
            // Both have written rows by the time that they refer to a beat, and there they must wait.
            obstacle.setAutoCommit(false);
            DSL.using(obstacle)
                    .fetch(
                            "select 1 from beat where recording_id in (select id from recording where study_id in (?, ?)) for update",
                            importing,
                            closing);
            var cutOff = List.of(
                    inBackground("studies/" + importing + "/import", table),
                    inBackground("studies/" + closing + "/close", ""));
            patiently().until(() -> markers.count() >= 20 && waitingWriters() == 2);
            kill.execute();
            assertThat(cutOff.stream().map(CompletableFuture::join)).isSubsetOf(0, 503);
        }
        var acknowledged = markers.acknowledged();
        afterwards.execute();
        patiently().until(() -> health("readiness") == 200);

        assertThat(Databases.query(database(), "select task_id, revision, time_ns from mark where landmark = 'q_onset'")
                        .into(Markers.Saved.class))
                .containsAll(acknowledged);
        assertThat(List.of(state(importing), state(closing))).isEqualTo(untouched);
        call("studies/" + importing + "/import", table);
        call("studies/" + closing + "/close", "");
        assertThat(state(importing)).containsEntry("marks", (long) IMPORTED_MARKS);
        assertThat(state(closing)).containsEntry("closed_rounds", 1L).containsEntry("rounds", 2L);
    }

    private static void serve() throws IOException {
        server = new ServerProcess(
                Map.of(),
                "-Dspring.profiles.active=rehearsal",
                "-Dspring.main.sources=" + Rehearsal.class.getName(),
                Fiducia.class.getName(),
                "serve",
                "--port",
                0,
                "--data",
                data);
    }

    private static Database database() throws IOException {
        server.address();
        try (var handle = DatabaseHandle.openExisting(data)) {
            return handle.database();
        }
    }

    private static File starter() {
        return data.resolve("programs/bin/pg_ctl").toFile();
    }

    private static ProcessHandle postmaster() throws IOException {
        return ProcessHandle.of(Long.parseLong(Files.readAllLines(data.resolve("postgres/postmaster.pid"))
                        .get(0)))
                .orElseThrow();
    }

    private static Api coordinator() throws IOException {
        return new Api(server.address() + "api/v1/", TOKEN);
    }

    private static int health(String kind) throws IOException {
        return new Api(server.address(), null).get("actuator/health/" + kind).status();
    }

    private static Api.Reply call(String route, String body) throws IOException {
        var reply = coordinator().send("POST", "rehearsal/" + route, "text/csv", body);
        assertThat(reply.status()).as(reply.text()).isEqualTo(200);
        return reply;
    }

    /** The status, or 0 if no answer comes. */
    private static CompletableFuture<Integer> inBackground(String route, String body) throws IOException {
        var api = coordinator();
        return CompletableFuture.supplyAsync(
                        () -> api.send("POST", "rehearsal/" + route, "text/csv", body)
                                .status(),
                        work -> new Thread(work).start())
                .exceptionally(unanswered -> 0);
    }

    private static long waitingWriters() throws IOException {
        return Databases.number(
                database(),
                "select count(*) from pg_stat_activity where wait_event = 'transactionid' and backend_xid is not null and query ~ '^(insert|copy)'");
    }

    /** The third referee's Q-onsets are 30 ms off, so that closing opens a second round. */
    private static String marksTable(long study) throws IOException {
        var table = new StringBuilder("record,referee,q_onset_ms,t_end_ms\n");
        for (var beat : Databases.query(
                database(),
                "select name, anchor_ns / 1000000 from beat join recording on recording.id = recording_id where study_id = ?",
                study)) {
            long rPeakMs = beat.get(1, Long.class);
            Map.of("A", -40, "B", -41, "C", -70)
                    .forEach((referee, offsetMs) -> table.append(
                            beat.get(0) + "," + referee + "," + (rPeakMs + offsetMs) + "," + (rPeakMs + 360) + "\n"));
        }
        return table.toString();
    }

    private static Map<String, Object> state(long study) throws IOException {
        return Databases.query(database(), """
                with referees as (select id from referee where study_id = ?),
                     rounds as (select round.* from round join batch on batch.id = batch_id where study_id = ?),
                     tasks as (select id from task where referee_id in (table referees))
                select (select count(*) from referees) as referees, (select count(*) from tasks) as tasks,
                       (select count(*) from rounds) as rounds, (select count(closed_at) from rounds) as closed_rounds,
                       (select count(*) from mark where task_id in (table tasks)) as marks
                """, study, study).get(0).intoMap();
    }
}
