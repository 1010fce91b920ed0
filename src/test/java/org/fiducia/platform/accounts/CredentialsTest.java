package org.fiducia.platform.accounts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.fiducia.platform.database.schema.Tables.PASSWORD_ATTEMPT;
import static org.fiducia.testing.TestPlatform.service;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.fiducia.core.BadInputException;
import org.fiducia.core.provenance.Sha256;
import org.fiducia.platform.Refusal;
import org.fiducia.testing.Person;
import org.fiducia.testing.TestPlatform;
import org.jooq.DSLContext;
import org.junit.jupiter.api.Test;
import org.springframework.transaction.support.TransactionTemplate;

class CredentialsTest {
    private final Accounts accounts = service(Accounts.class);
    private final Credentials credentials = service(Credentials.class);
    private final Person person = TestPlatform.person("Person", false);
    private final String username = person.account().username();

    private static void letPass(String username, Duration time) {
        service(DSLContext.class)
                .update(PASSWORD_ATTEMPT)
                .set(PASSWORD_ATTEMPT.LAST_AT, Instant.now().minus(time))
                .where(PASSWORD_ATTEMPT.USERNAME_HASH.eq(Sha256.of(username)))
                .execute();
    }

    @Test
    void afterFiveWrongPasswordsEvenTheRightOneMustWaitAndTheWaitDoubles() {
        IntStream.range(0, 5)
                .forEach(i -> assertThat(accounts.signIn(username, "wrong")).isEmpty());
        assertThatThrownBy(() -> accounts.signIn(username, person.password())).hasMessageContaining("in 1 minute.");

        letPass(username, Duration.ofSeconds(61));
        assertThat(accounts.signIn(username, "wrong")).isEmpty();
        assertThatThrownBy(() -> accounts.signIn(username, person.password())).hasMessageContaining("in 2 minutes.");

        letPass(username, Duration.ofSeconds(121));
        assertThat(accounts.signIn(username, person.password())).isPresent();
        assertThat(accounts.signIn(username, "wrong")).isEmpty();
        assertThat(accounts.signIn(username, person.password())).isPresent();
    }

    @Test
    void guessesSentAtOnceAtAnUnknownUsernameAreThrottledAlike() {
        var guesses = IntStream.range(0, 12)
                .mapToObj(i -> CompletableFuture.supplyAsync(
                                () -> accounts.signIn("nobody-" + username, "wrong"), task -> new Thread(task).start())
                        .handle((checked, refused) ->
                                refused == null ? "checked" : refused.getCause().getMessage()))
                .toList();

        assertThat(guesses.stream().map(CompletableFuture::join))
                .filteredOn(outcome -> !outcome.startsWith("Too many"))
                .containsExactlyElementsOf(Collections.nCopies(5, "checked"));
    }

    @Test
    void aWrongConfirmationCountsThoughItsTransactionIsRolledBack() {
        credentials.confirm(person.actor(), person.password());
        for (int i = 0; i < 5; i++) {
            assertThatThrownBy(() -> service(TransactionTemplate.class)
                            .executeWithoutResult(transaction -> credentials.confirm(person.actor(), "wrong")))
                    .isInstanceOf(BadInputException.class);
        }

        assertThatThrownBy(() -> credentials.confirm(person.actor(), person.password()))
                .hasMessageContaining("Too many");
    }

    @Test
    void aPasswordForSigningOffTakesAFreshProofByTheAccountsOwner() {
        var singleSignOn = service(SingleSignOn.class);
        var fresh = new ProviderIdentity("https://login.example.org", username, "", "", Instant.now());
        var stale = new ProviderIdentity(
                fresh.issuer(), username, "", "", Instant.now().minus(Duration.ofMinutes(6)));
        var password = new Password("only for signing off");
        var other = TestPlatform.person("Other", true).actor();
        singleSignOn.connect(person.actor(), fresh);

        assertThatThrownBy(() -> singleSignOn.setSignOffPassword(person.actor(), stale, password))
                .isInstanceOf(Refusal.class);
        assertThatThrownBy(() -> singleSignOn.setSignOffPassword(other, fresh, password))
                .isInstanceOf(Refusal.class);
        assertThatThrownBy(() -> singleSignOn.connect(other, fresh)).hasMessageContaining("already belongs");

        accounts.resetPassword(accounts.issueResetLink(other, person.account().id()), password);
        assertThat(accounts.signIn(username, password.text())).isPresent();
        assertThatThrownBy(() -> singleSignOn.signIn(fresh)).hasMessageContaining("no account here");
    }
}
