package org.fiducia.platform.releases;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Clock;
import java.util.List;
import org.fiducia.core.BadInputException;
import org.fiducia.core.provenance.Verification;
import org.fiducia.platform.database.Database;
import org.jooq.DSLContext;
import org.jooq.SQLDialect;
import org.jooq.exception.DataAccessException;
import org.jooq.impl.DSL;
import org.springframework.boot.LazyInitializationBeanFactoryPostProcessor;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.context.annotation.ClassPathBeanDefinitionScanner;
import org.springframework.core.type.filter.AnnotationTypeFilter;
import org.springframework.stereotype.Repository;

/** Runs the {@link ReleaseVerifier} with no server: on one read-only snapshot, so that checking can change nothing. */
public final class DatabaseVerification {
    private DatabaseVerification() {}

    public static List<Verification> of(Database database) {
        try (var connection = database.connect();
                var services = new AnnotationConfigApplicationContext()) {
            connection.setAutoCommit(false);
            connection.setReadOnly(true);
            connection.setTransactionIsolation(Connection.TRANSACTION_REPEATABLE_READ);
            services.registerBean(DSLContext.class, () -> DSL.using(connection, SQLDialect.POSTGRES));
            services.registerBean(Clock.class, Clock::systemUTC);
            services.addBeanFactoryPostProcessor(new LazyInitializationBeanFactoryPostProcessor());
            var repositories = new ClassPathBeanDefinitionScanner(services, false);
            repositories.addIncludeFilter(new AnnotationTypeFilter(Repository.class));
            repositories.scan("org.fiducia.platform");
            services.register(ReleaseVerifier.class);
            services.refresh();
            return services.getBean(ReleaseVerifier.class).all();
        } catch (SQLException | DataAccessException e) {
            throw new BadInputException(
                    "The database at " + database
                            + " could not be read as this version's. If an older Fiducia wrote it, run serve on it once first.",
                    e);
        }
    }
}
