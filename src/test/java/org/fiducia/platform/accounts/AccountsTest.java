package org.fiducia.platform.accounts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.fiducia.platform.database.schema.Tables.ACCOUNT_LINK;
import static org.fiducia.platform.database.schema.Tables.API_TOKEN;
import static org.fiducia.testing.TestPlatform.service;

import java.time.Instant;
import java.util.Locale;
import org.fiducia.core.provenance.Sha256;
import org.fiducia.platform.Refusal;
import org.fiducia.testing.Person;
import org.fiducia.testing.TestPlatform;
import org.jooq.DSLContext;
import org.junit.jupiter.api.Test;

class AccountsTest {
    private final Accounts accounts = service(Accounts.class);
    private final ApiTokens tokens = service(ApiTokens.class);
    private final Person person = TestPlatform.person("Person", false);

    @Test
    void signingInTakesTheUsernameInAnyCaseAndOnlyTheRightPassword() {
        var username = person.account().username();

        assertThat(accounts.signIn(" " + username.toUpperCase(Locale.ROOT), person.password()))
                .map(Session::actor)
                .contains(person.actor());
        assertThat(accounts.signIn(username, "something else")).isEmpty();
        assertThat(accounts.signIn(username, "x".repeat(500))).isEmpty();
        assertThat(accounts.signIn("no\0body", person.password())).isEmpty();
    }

    @Test
    void onlyAnAdministratorResetsAPasswordAndTheLinkWorksOnce() {
        assertThatThrownBy(() ->
                        accounts.issueResetLink(person.actor(), person.account().id()))
                .hasMessageContaining("Only an administrator");
        var administrator = TestPlatform.person("Administrator", true).actor();
        var replaced = accounts.issueResetLink(administrator, person.account().id());
        var secret = accounts.issueResetLink(administrator, person.account().id());

        assertThatThrownBy(() -> accounts.resetPassword(replaced, new Password("never to be set")))
                .hasMessageContaining("used or has expired");
        accounts.resetPassword(secret, new Password("a brand new one"));

        assertThat(accounts.signIn(person.account().username(), "a brand new one"))
                .isPresent();
        assertThat(accounts.signIn(person.account().username(), person.password()))
                .isEmpty();
        assertThatThrownBy(() -> accounts.resetPassword(secret, new Password("yet another one")))
                .isInstanceOf(Refusal.class);
    }

    @Test
    void anExpiredLinkDoesNotWork() {
        var secret = accounts.issueResetLink(
                TestPlatform.person("Administrator", true).actor(),
                person.account().id());
        service(DSLContext.class)
                .update(ACCOUNT_LINK)
                .set(ACCOUNT_LINK.EXPIRES_AT, Instant.now().minusSeconds(1))
                .where(ACCOUNT_LINK.SECRET_HASH.eq(Sha256.of(secret)))
                .execute();

        assertThatThrownBy(() -> accounts.ownerOfResetLink(secret)).hasMessageContaining("expired");
    }

    @Test
    void thereIsNoSetupLinkOnceThereIsAnAccount() {
        assertThat(accounts.issueSetupLink()).isEmpty();
    }

    @Test
    void aTokenIsStoredHashedAndOnlyItsOwnerRevokesIt() {
        var token = tokens.list(person.actor()).get(0);
        var stored = service(DSLContext.class).fetchSingle(API_TOKEN, API_TOKEN.ID.eq(token.id()));
        assertThat(stored.intoList()).noneMatch(value -> String.valueOf(value).contains(person.token()));
        assertThatThrownBy(
                        () -> tokens.revoke(TestPlatform.person("Other", true).actor(), token.id()))
                .isInstanceOf(Refusal.class);
        assertThat(person.api().get("studies").status()).isEqualTo(200);

        tokens.revoke(person.actor(), token.id());

        assertThat(person.api().get("studies").status()).isEqualTo(401);
    }

    @Test
    void changingAPasswordTakesTheCurrentOne() {
        assertThatThrownBy(
                        () -> accounts.changePassword(person.actor(), "a wrong guess", new Password("a brand new one")))
                .hasMessageContaining("not your current");
        assertThatThrownBy(() -> new Password("short")).hasMessageContaining("at least 10");
    }
}
