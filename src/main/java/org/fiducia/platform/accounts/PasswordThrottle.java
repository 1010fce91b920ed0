package org.fiducia.platform.accounts;

import static org.fiducia.platform.database.schema.Tables.PASSWORD_ATTEMPT;

import java.time.Clock;
import java.time.Duration;
import org.fiducia.core.provenance.Sha256;
import org.fiducia.platform.Refusal;
import org.fiducia.platform.Texts;
import org.fiducia.platform.database.schema.tables.records.PasswordAttemptRecord;
import org.jooq.DSLContext;
import org.springframework.stereotype.Repository;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;

/** Slows the guessing of passwords down to about a hundred a day. It counts in the database, for all servers alike. */
@Repository
@Transactional(propagation = Propagation.REQUIRES_NEW)
class PasswordThrottle {
    private static final int FREE_ATTEMPTS = 5;
    private static final Duration FIRST_WAIT = Duration.ofMinutes(1);

    /** The wait doubles up to 16 minutes. A longer one would let a stranger keep the owner out for hours. */
    private static final int MAX_DOUBLINGS = 4;

    private static final Duration ATTEMPTS_KEPT_FOR = Duration.ofDays(1);

    private final DSLContext sql;
    private final Clock clock;

    PasswordThrottle(DSLContext sql, Clock clock) {
        this.sql = sql;
        this.clock = clock;
    }

    /** Is called before the password is checked, so that simultaneous guesses are counted too. */
    void countAttempt(String key) {
        var now = clock.instant();
        sql.deleteFrom(PASSWORD_ATTEMPT)
                .where(PASSWORD_ATTEMPT.LAST_AT.lt(now.minus(ATTEMPTS_KEPT_FOR)))
                .execute();
        // The update changes nothing, but locks the row.
        var earlier = sql.insertInto(PASSWORD_ATTEMPT)
                .set(new PasswordAttemptRecord(Sha256.of(key), 0, now))
                .onConflict(PASSWORD_ATTEMPT.USERNAME_HASH)
                .doUpdate()
                .set(PASSWORD_ATTEMPT.ATTEMPTS, PASSWORD_ATTEMPT.ATTEMPTS)
                .returning()
                .fetchSingle();
        if (earlier.getAttempts() >= FREE_ATTEMPTS) {
            var wait = FIRST_WAIT.multipliedBy(1L << Math.min(earlier.getAttempts() - FREE_ATTEMPTS, MAX_DOUBLINGS));
            var left = Duration.between(clock.instant(), earlier.getLastAt().plus(wait));
            if (!left.isNegative()) {
                throw Refusal.conflict("Too many wrong passwords were tried. Try again in "
                        + Texts.count(left.toMinutes() + 1, "minute") + ".");
            }
        }
        sql.executeUpdate(new PasswordAttemptRecord(earlier.getUsernameHash(), earlier.getAttempts() + 1, now));
    }

    void resetAttempts(String key) {
        sql.deleteFrom(PASSWORD_ATTEMPT)
                .where(PASSWORD_ATTEMPT.USERNAME_HASH.eq(Sha256.of(key)))
                .execute();
    }
}
