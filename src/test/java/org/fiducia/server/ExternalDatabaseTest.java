package org.fiducia.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import org.fiducia.cli.Fiducia;
import org.fiducia.testing.Chromium;
import org.fiducia.testing.Cookies;
import org.fiducia.testing.Databases;
import org.fiducia.testing.Visit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExternalDatabaseTest {
    @Test
    void serveRunsOnItWithoutADataFolderAndALostPasswordHasAWayBack(@TempDir Path folder) throws IOException {
        Chromium.browser();
        var database = Databases.empty();
        var environment = new HashMap<>(Databases.environment(database));
        try (var server =
                new ServerProcess(environment, Fiducia.class.getName(), "serve", "--port", 0, "--data", folder)) {
            SetupLink.useOnceAndInVainAgain(server);

            assertThat(Databases.query(database, "select username from account").getValues(0, String.class))
                    .containsExactly(SetupLink.USERNAME);
            assertThat(folder).isEmptyDirectory();
            assertThat(server.address()).startsWith("http://127.0.0.1:");

            environment.put("FIDUCIA_URL", server.address());
            try (var command = new ServerProcess(
                            environment, Fiducia.class.getName(), "reset-password", SetupLink.USERNAME);
                    var visit = new Visit(server.address(), device -> {})) {
                visit.go(command.printed("(http\\S+/reset/\\S+)\\R"))
                        .type("New password", "one to remember")
                        .type("New password again", "one to remember")
                        .press("Set my password")
                        .sees("Your password is set");
            }
            var cookies = new Cookies(server.address());
            cookies.signIn(SetupLink.USERNAME, "one to remember");
            assertThat(cookies.areSignedIn()).isTrue();
        }
    }
}
