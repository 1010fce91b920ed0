package org.fiducia.platform.backup;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.util.Arrays;
import java.util.Set;
import org.flywaydb.core.Flyway;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;

/** The migrations in {@code sql/}, run inside a transaction of the caller's. */
final class Migrations {
    /** Flyway would commit after each migration, and a restore that then failed would leave half a database. */
    private static final Set<String> IGNORED_CALLS = Set.of("commit", "setAutoCommit", "close");

    private Migrations() {}

    static int newestVersion() throws IOException {
        return Arrays.stream(
                        new PathMatchingResourcePatternResolver().getResources("classpath*:db/migration/V*__*.sql"))
                .mapToInt(file ->
                        Integer.parseInt(requireNonNull(file.getFilename()).replaceFirst("V(\\d+)__.*", "$1")))
                .max()
                .orElseThrow();
    }

    static void runUpTo(int version, Connection connection) {
        Flyway.configure()
                .dataSource(new SingleConnectionDataSource(neverCommitting(connection), false))
                .target(String.valueOf(version))
                .load()
                .migrate();
    }

    private static Connection neverCommitting(Connection connection) {
        return (Connection) Proxy.newProxyInstance(
                Migrations.class.getClassLoader(), new Class<?>[] {Connection.class}, (proxy, method, arguments) -> {
                    try {
                        return IGNORED_CALLS.contains(method.getName()) ? null : method.invoke(connection, arguments);
                    } catch (InvocationTargetException e) {
                        throw requireNonNull(e.getCause());
                    }
                });
    }
}
