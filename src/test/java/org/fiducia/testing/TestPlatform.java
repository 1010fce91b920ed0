package org.fiducia.testing;

import static org.fiducia.platform.database.schema.Tables.ACCOUNT;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.fiducia.demo.Demo;
import org.fiducia.demo.DemoLogin;
import org.fiducia.platform.accounts.AccountStore;
import org.fiducia.platform.accounts.ApiTokens;
import org.fiducia.server.Server;
import org.jooq.DSLContext;
import org.springframework.security.crypto.bcrypt.BCrypt;
import org.springframework.transaction.support.TransactionTemplate;
import org.springframework.util.FileSystemUtils;

/** One platform for all tests of a run, on a real PostgreSQL in a temporary folder. */
public final class TestPlatform {
    public static final String PASSWORD = "a long test password";

    /** At bcrypt's lowest cost. The real cost, for each of a thousand accounts, would add minutes to a run. */
    private static final String PASSWORD_HASH = BCrypt.hashpw(PASSWORD, BCrypt.gensalt(4));

    private static final AtomicInteger PEOPLE = new AtomicInteger();
    private static Server server;
    private static List<DemoLogin> demoLogins;
    private static boolean hasExamples;

    private TestPlatform() {}

    public static synchronized Server server() {
        // PostgreSQL is a child process.
        Prerequisite.notInTheQuickRun();
        if (server == null) {
            try {
                var folder = Files.createTempDirectory("fiducia-test");
                var starting = new Server(new Server.Options("127.0.0.1", 0, folder, null));
                Runtime.getRuntime().addShutdownHook(new Thread(() -> {
                    starting.close();
                    FileSystemUtils.deleteRecursively(folder.toFile());
                }));
                starting.start(() -> demoLogins = starting.service(Demo.class).logins(starting.folder()), Demo.class);
                server = starting;
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return server;
    }

    public static <T> T service(Class<T> type) {
        return server().service(type);
    }

    /** Computes the demo's example studies, for the few tests that need them. */
    public static synchronized void addDemoExamples() {
        if (!hasExamples) {
            server();
            service(TransactionTemplate.class)
                    .executeWithoutResult(status -> service(Demo.class).addExamples(demoLogins));
            hasExamples = true;
        }
    }

    /** One of the demo's three accounts. */
    public static Person demo(String role) {
        server();
        var login = demoLogins.stream()
                .filter(each -> each.role().equals(role))
                .findFirst()
                .orElseThrow();
        return new Person(
                service(AccountStore.class).findByUsername(login.username()).orElseThrow(),
                login.password(),
                login.token());
    }

    /** A new account, in no study yet. */
    public static Person person(String displayName, boolean administrator) {
        long id = service(DSLContext.class)
                .insertInto(ACCOUNT)
                .set(ACCOUNT.USERNAME, "tester-" + PEOPLE.incrementAndGet())
                .set(ACCOUNT.DISPLAY_NAME, displayName)
                .set(ACCOUNT.PASSWORD_HASH, PASSWORD_HASH)
                .set(ACCOUNT.ADMINISTRATOR, administrator)
                .set(ACCOUNT.CREATED_AT, Instant.now())
                .returning(ACCOUNT.ID)
                .fetchSingle()
                .getId();
        var account = service(AccountStore.class).get(id);
        return new Person(account, PASSWORD, service(ApiTokens.class).create(account.actor(), "test"));
    }
}
