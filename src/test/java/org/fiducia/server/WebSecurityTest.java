package org.fiducia.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.fiducia.testing.TestPlatform.service;

import java.util.List;
import java.util.stream.IntStream;
import org.fiducia.platform.Refusal;
import org.fiducia.platform.accounts.Accounts;
import org.fiducia.platform.accounts.Password;
import org.fiducia.testing.Api;
import org.fiducia.testing.Cookies;
import org.fiducia.testing.Person;
import org.fiducia.testing.TestPlatform;
import org.fiducia.testing.TestStudy;
import org.fiducia.testing.Visit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WebSecurityTest {
    private final Accounts accounts = service(Accounts.class);
    private final Person person = TestPlatform.person("Person", false);
    private final String username = person.account().username();
    private final Cookies stranger = new Cookies(TestPlatform.server().address());

    private static String header(Api.Reply reply, String name) {
        return String.join("; ", reply.response().headers().allValues(name));
    }

    @Test
    void disablingEndsSessionsTokensAndLinksAndEnablingBringsNoneBack() {
        var administrator = TestPlatform.person("Administrator", true).actor();
        var session = Cookies.of(person);
        var idleSession = Cookies.of(person);
        var link = accounts.issueResetLink(administrator, person.account().id());
        assertThat(List.of(session, idleSession)).allMatch(Cookies::areSignedIn);
        assertThatThrownBy(() -> accounts.setDisabled(person.actor(), administrator.accountId(), true))
                .hasMessageContaining("Only an administrator");
        assertThatThrownBy(() -> accounts.setDisabled(administrator, administrator.accountId(), true))
                .hasMessageContaining("one always remains");

        accounts.setDisabled(administrator, person.account().id(), true);

        assertThat(header(session.get("studies"), "Location")).endsWith("/login");
        assertThat(person.api().get("studies").status()).isEqualTo(401);
        assertThat(Cookies.of(person).areSignedIn()).isFalse();

        accounts.setDisabled(administrator, person.account().id(), false);

        assertThat(idleSession.areSignedIn()).isFalse();
        assertThat(person.api().get("studies").status()).isEqualTo(401);
        assertThatThrownBy(() -> accounts.ownerOfResetLink(link)).isInstanceOf(Refusal.class);
        assertThat(Cookies.of(person).areSignedIn()).isTrue();
    }

    @Test
    void aResetEndsEverySession() {
        var session = Cookies.of(person);
        var link = accounts.issueResetLink(
                TestPlatform.person("Administrator", true).actor(),
                person.account().id());
        assertThat(session.areSignedIn()).isTrue();

        accounts.resetPassword(link, new Password("a brand new one"));

        assertThat(session.areSignedIn()).isFalse();
    }

    @Test
    void aChangeOfPasswordEndsTheOtherSessionsAndGuessingIsToldToWait() {
        var other = Cookies.of(person);
        try (var visit = Visit.by(person)) {
            visit.follow("Person")
                    .press("Change password…")
                    .type("Current password", person.password())
                    .type("New password", "a brand new one")
                    .type("New password again", "a brand new one")
                    .press("Change password")
                    .sees("signed out everywhere else");
            assertThat(other.areSignedIn()).isFalse();
            visit.press("Sign out").sees("Consensus references for the QT interval");

            IntStream.range(0, 5).forEach(i -> stranger.signIn(username, "a guess"));
            visit.type("Username", username);
            visit.page.locator("input[name=password]").fill("a brand new one");
            visit.keys("Enter").sees("Too many wrong passwords were tried. Try again in 1 minute.");
        }
    }

    @Test
    void aChangeNeedsTheSessionsOwnToken() {
        var study = TestStudy.opened(1, 3);
        var session = Cookies.of(study.referees.get(0));
        var skip = "browser/tasks/" + study.taskId(0, 0) + "/skip";
        var own = session.get("browser/session").json();
        var foreign = Cookies.of(person).get("browser/session").json();
        var name = own.get("csrf_header").asText();

        assertThat(session.post(skip, "").status()).isEqualTo(401);
        assertThat(session.post(skip, "", name, foreign.get("csrf_token").asText())
                        .status())
                .isEqualTo(401);
        assertThat(session.post(skip.replace("browser", "api/v1"), "").status()).isEqualTo(401);
        assertThat(session.post(skip, "", name, own.get("csrf_token").asText()).status())
                .isEqualTo(204);
    }

    @Test
    void anotherSiteCannotSignABrowserIn() {
        assertThat(stranger.signIn(username, person.password(), "Sec-Fetch-Site", "cross-site")
                        .status())
                .isEqualTo(403);
        assertThat(stranger.areSignedIn()).isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"login", "api/v1/studies", "browser/session", "assets/fiducia.js"})
    void everyAnswerForbidsOutsideHostsFramesAndReferrers(String path) {
        var reply = stranger.get(path);

        assertThat(header(reply, "Content-Security-Policy"))
                .contains("default-src 'self';", "frame-ancestors 'none'", "form-action 'self'")
                .doesNotContain("http:", "https:", "*", ".")
                .doesNotContainPattern("script-src[^;]*unsafe-inline");
        assertThat(header(reply, "Referrer-Policy")).isEqualTo("no-referrer");
        assertThat(header(reply, "X-Content-Type-Options")).isEqualTo("nosniff");
    }

    @Test
    void behindATlsProxyRedirectsAndCookiesAreForHttps() {
        var reply = stranger.get(
                "studies",
                "Accept",
                "text/html",
                "X-Forwarded-Proto",
                "https",
                "X-Forwarded-Host",
                "fiducia.example.org");

        assertThat(header(reply, "Location")).isEqualTo("https://fiducia.example.org/login");
        assertThat(header(reply, "Set-Cookie")).contains("Secure", "HttpOnly", "SameSite=Lax");
        assertThat(header(reply, "Strict-Transport-Security")).contains("max-age=");
    }

    @Test
    void healthIsPublicButSaysNoMoreAndWithoutItsSettingNobodyGetsMetrics() {
        assertThat(stranger.get("actuator/health/readiness").text()).isEqualTo("{\"status\":\"UP\"}");
        assertThat(stranger.get("actuator/prometheus", "Authorization", "Bearer ")
                        .status())
                .isEqualTo(401);
        assertThat(Cookies.of(TestPlatform.person("Administrator", true))
                        .get("actuator/prometheus")
                        .status())
                .isEqualTo(401);
    }
}
