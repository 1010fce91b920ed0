package org.fiducia.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import org.fiducia.cli.Fiducia;
import org.fiducia.demo.DemoLogin;
import org.fiducia.platform.backup.BackupFile;
import org.fiducia.testing.Api;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PreparedDemoTest {
    @Test
    void aNewFolderIsFilledFromTheLaunchersBackupAndGetsLoginsOfItsOwn(@TempDir Path folder) throws IOException {
        var prepared = Path.of("src/test/resources/backups/schema-5.zip");
        var logins = Files.writeString(
                folder.resolve(DemoLogin.FILE),
                "[{\"username\": \"developer\", \"password\": \"p\", \"role\": \"developer\", \"token\": \"stale\"}]");

        try (var backup = BackupFile.open(prepared);
                var server = new ServerProcess(
                        Map.of(),
                        "-Dfiducia.prepared-demo=" + prepared,
                        Fiducia.class.getName(),
                        "demo",
                        "--port",
                        0,
                        "--data",
                        folder)) {
            var routes = server.address() + "api/v1/";
            var developer = new ObjectMapper().readValue(logins.toFile(), DemoLogin[].class)[2];

            var release =
                    new Api(routes, developer.token()).get("releases").json().get(0);

            assertThat(Instant.parse(release.get("released_at").asText()))
                    .isBefore(Instant.parse(backup.manifest().madeAt()));
        }
    }
}
