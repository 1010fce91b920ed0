package org.fiducia.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fiducia.demo.DemoLogin;
import org.fiducia.platform.database.DataFolder;
import org.fiducia.platform.database.Database;
import org.fiducia.testing.TestPlatform;
import org.jooq.DSLContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ServerTest {
    @TempDir
    Path folder;

    private static void start(int port, Path data, Database external) throws IOException {
        try (var server = new Server(new Server.Options("127.0.0.1", port, data, external))) {
            server.start(() -> {});
        }
    }

    private static ServerSocket listening() throws IOException {
        return new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
    }

    @Test
    void aBusyPortGetsOneSentence() throws IOException {
        try (var busy = listening()) {
            assertThatThrownBy(() -> start(busy.getLocalPort(), folder, null))
                    .hasMessage("Port " + busy.getLocalPort()
                            + " is already in use: stop the program that has it, or choose another with --port.");
        }
    }

    @Test
    void aDataFolderInUseGetsOneSentence() throws IOException {
        try (var held = DataFolder.lock(folder)) {
            assertThatThrownBy(() -> start(0, held.resolve(""), null))
                    .hasMessageContaining("is in use by another Fiducia");
        }
    }

    @Test
    void anUnreachableDatabaseGetsOneSentenceWithoutItsPassword() throws IOException {
        // Bound but not listening, so that no other process can take the port.
        try (var deaf = new Socket()) {
            deaf.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
            var place = "127.0.0.1:" + deaf.getLocalPort() + "/db";
            var database = Database.fromEnvironment(
                            Map.of("FIDUCIA_DB_URL", "postgresql://" + place + "?password=secret"))
                    .orElseThrow();

            assertThatThrownBy(() -> start(0, folder, database))
                    .hasMessage("The database at " + place + " cannot be reached: no PostgreSQL answers there.");
        }
    }

    @Test
    void theEmbeddedDatabaseIsDurableOnLoopbackAndBehindAPassword() throws IOException {
        var sql = TestPlatform.service(DSLContext.class);
        var intruder = new Database(
                "jdbc:postgresql://127.0.0.1:" + sql.fetchValue("show port") + "/postgres", "postgres", "guess");

        assertThat(Stream.of("fsync", "synchronous_commit", "listen_addresses")
                        .map(name -> sql.fetchValue("show " + name)))
                .containsExactly("on", "on", "127.0.0.1");
        assertThatThrownBy(intruder::connect).hasMessageContaining("does not accept");
        for (var secret : List.of("database-password", DemoLogin.FILE)) {
            assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(
                            TestPlatform.server().folder().resolve(secret))))
                    .isEqualTo("rw-------");
        }
    }
}
