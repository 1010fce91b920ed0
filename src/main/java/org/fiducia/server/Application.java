package org.fiducia.server;

import com.vaadin.flow.spring.annotation.EnableVaadin;
import java.time.Clock;
import java.time.Duration;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;

/** The Spring application: the platform, the routes and the pages. */
@SpringBootApplication(
        scanBasePackages = {"org.fiducia.platform", "org.fiducia.api", "org.fiducia.ui"},
        proxyBeanMethods = false)
@EnableVaadin("org.fiducia.ui")
class Application {
    /** PostgreSQL keeps microseconds; a finer clock would give times that do not read back as written. */
    @Bean
    Clock clock() {
        return Clock.tick(Clock.systemUTC(), Duration.ofNanos(1_000));
    }
}
