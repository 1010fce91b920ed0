package org.fiducia.server;

import java.sql.SQLException;
import java.time.Clock;
import java.util.Map;
import org.fiducia.core.BadInputException;
import org.fiducia.platform.database.ConnectionPool;
import org.fiducia.platform.database.Database;
import org.flywaydb.core.Flyway;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.autoconfigure.jdbc.DataSourceTransactionManagerAutoConfiguration;
import org.springframework.boot.autoconfigure.jooq.JooqAutoConfiguration;
import org.springframework.boot.autoconfigure.transaction.TransactionAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.ComponentScan;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.core.env.MapPropertySource;

/** A process that only does background jobs: no web server, and of the platform just what the jobs need. */
public final class Worker implements AutoCloseable {
    private final ConfigurableApplicationContext context;

    public Worker(Database database, int threads) {
        requireSameSchema(database);
        Map<String, Object> settings = Map.of("fiducia.jobs.threads", threads);
        context = new SpringApplicationBuilder(Parts.class)
                .main(Worker.class)
                .web(WebApplicationType.NONE)
                .lazyInitialization(true)
                .registerShutdownHook(false)
                .properties("spring.config.location=classpath:/application.properties")
                .initializers(starting -> {
                    starting.getEnvironment().getPropertySources().addFirst(new MapPropertySource("fiducia", settings));
                    // A connection for each job, and two for the queue and the heartbeats.
                    ((GenericApplicationContext) starting)
                            .registerBean(
                                    "dataSource",
                                    ConnectionPool.class,
                                    () -> new ConnectionPool(database, threads + 2));
                })
                .run();
    }

    @Override
    public void close() {
        context.close();
    }

    /** Only the server changes the schema. */
    private static void requireSameSchema(Database database) {
        try {
            database.connect().close();
        } catch (SQLException e) {
            throw new BadInputException("The database at " + database + " broke off the connection.", e);
        }
        var flyway = Flyway.configure()
                .dataSource(database.url(), database.user(), database.password())
                .ignoreMigrationPatterns(new String[0])
                .load();
        if (!flyway.validateWithResult().validationSuccessful) {
            throw new BadInputException(
                    "The database at " + database
                            + " was not set up by this version of Fiducia. Run the same version as the server, and start that first.");
        }
    }

    @ComponentScan("org.fiducia.platform")
    @ImportAutoConfiguration({
        DataSourceTransactionManagerAutoConfiguration.class,
        TransactionAutoConfiguration.class,
        JooqAutoConfiguration.class
    })
    static class Parts {
        @Bean
        Clock clock() {
            return new Application().clock();
        }
    }
}
