package org.fiducia.testing;

import java.util.Arrays;
import org.jooq.DSLContext;

/** Changes to the test database by someone who owns it, and so can switch its triggers off. */
public final class Tampering {
    private Tampering() {}

    public static void execute(String... statements) {
        TestPlatform.service(DSLContext.class).transaction(transaction -> {
            transaction.dsl().execute("set local session_replication_role = replica");
            Arrays.stream(statements).forEach(transaction.dsl()::execute);
        });
    }
}
