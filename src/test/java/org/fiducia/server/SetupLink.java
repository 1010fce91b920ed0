package org.fiducia.server;

import java.io.IOException;
import org.fiducia.testing.TestPlatform;
import org.fiducia.testing.Visit;

/** What the first administrator does with the link that {@code serve} prints. */
final class SetupLink {
    static final String USERNAME = "first";

    private SetupLink() {}

    static void useOnceAndInVainAgain(ServerProcess server) throws IOException {
        var link = server.printed("works once: (\\S+)\\R");
        try (var visit = new Visit(server.address(), device -> {})) {
            visit.go(link)
                    .type("Your name", "First administrator")
                    .type("Username", USERNAME)
                    .type("New password", TestPlatform.PASSWORD)
                    .type("New password again", TestPlatform.PASSWORD)
                    .press("Create my account")
                    .sees("Your password is set");
            visit.go(link).sees("This link has been used");
        }
    }
}
