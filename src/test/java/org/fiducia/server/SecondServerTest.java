package org.fiducia.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.fiducia.testing.TestPlatform.service;

import com.nimbusds.jose.JOSEException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.SocketTimeoutException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Phaser;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.fiducia.core.delphi.Status;
import org.fiducia.platform.accounts.AccountStore;
import org.fiducia.platform.accounts.Accounts;
import org.fiducia.platform.accounts.Credentials;
import org.fiducia.platform.database.Database;
import org.fiducia.platform.members.Invitations;
import org.fiducia.platform.studies.Role;
import org.fiducia.platform.studies.StudySettings;
import org.fiducia.testing.Api;
import org.fiducia.testing.Cookies;
import org.fiducia.testing.Databases;
import org.fiducia.testing.NotInTheQuickRun;
import org.fiducia.testing.Person;
import org.fiducia.testing.TestPlatform;
import org.fiducia.testing.TestStudy;
import org.fiducia.testing.Visit;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

/** A second server on the test platform's database, in a process of its own and with every setting in use. */
@NotInTheQuickRun
class SecondServerTest {
    private static final String METRICS_TOKEN = "a token for the monitor";

    private static MockProvider provider;
    private static ServerSocket wayOut;
    private static ServerProcess server;
    private static String address;

    /** Not {@code serve}, which would refuse the demo's database. */
    static final class Launch {
        private Launch() {}

        public static void main(String[] arguments) throws IOException {
            var second = new Server(new Server.Options(
                    "127.0.0.1",
                    0,
                    Path.of("unused"),
                    Database.fromEnvironment(System.getenv()).orElseThrow()));
            second.start(() -> {});
            System.out.println("ready at " + second.address());
        }
    }

    @BeforeAll
    static void start() throws IOException, JOSEException {
        provider = new MockProvider();
        wayOut = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
        var environment = new HashMap<>(Databases.environment(Databases.ofPlatform()));
        environment.putAll(provider.environment());
        environment.put("FIDUCIA_METRICS_TOKEN", METRICS_TOKEN);
        // Java sends every socket that is not for loopback to this proxy.
        server = new ServerProcess(
                environment,
                "-DsocksProxyHost=127.0.0.1",
                "-DsocksProxyPort=" + wayOut.getLocalPort(),
                Launch.class.getName());
        address = server.address();
    }

    @AfterAll
    static void noRequestWasForAnOutsideHost() throws IOException {
        server.close();
        provider.close();
        try (var proxy = wayOut) {
            proxy.setSoTimeout(1);
            assertThatThrownBy(proxy::accept).isInstanceOf(SocketTimeoutException.class);
        }
    }

    private static List<Api> bothServers(Person person) {
        return List.of(person.api(), new Api(address + "api/v1/", person.token()));
    }

    private static List<Integer> statusesAtOnce(Person person, Function<Api, Api.Reply> call) {
        var barrier = new Phaser(8);
        var calls = IntStream.range(0, 8)
                .mapToObj(i -> CompletableFuture.supplyAsync(
                        () -> {
                            barrier.arriveAndAwaitAdvance();
                            return call.apply(bothServers(person).get(i % 2)).status();
                        },
                        work -> new Thread(work).start()))
                .toList();
        return calls.stream().map(CompletableFuture::join).sorted().toList();
    }

    private static String marks(TestStudy study, int beat, double qOffsetMs) {
        return "{'q_onset_ms': " + (study.qOnsetMs(beat) + qOffsetMs) + ", 't_end_ms': " + study.tEndMs(beat) + "}";
    }

    @Test
    void bothServeOneStudyAndFeedbackIsShownOnce() {
        int beats = 4;
        var study = TestStudy.opened(beats, 5);
        double[] offsetsMs = {0, 1, 2, 1, 30};
        for (int beat = 0; beat < beats; beat++) {
            for (int referee = 0; referee < offsetsMs.length; referee++) {
                var either = bothServers(study.referees.get(referee)).get((beat + referee) % 2);
                assertThat(either.put(
                                        "tasks/" + study.taskId(referee, beat) + "/marks",
                                        marks(study, beat, offsetsMs[referee]))
                                .status())
                        .isEqualTo(200);
            }
        }
        study.close();

        var outlier = study.referees.get(4);
        for (int beat = 0; beat < beats; beat++) {
            var task = "tasks/" + study.taskId(4, beat);
            assertThat(statusesAtOnce(outlier, api -> api.post(task + "/feedback")))
                    .containsExactly(200, 409, 409, 409, 409, 409, 409, 409);
            var remark = "{'q_onset_ms': " + (study.qOnsetMs(beat) + 1) + "}";
            assertThat(statusesAtOnce(outlier, api -> api.put(task + "/marks", remark)))
                    .containsOnly(200);
        }

        assertThat(study.close().finished()).isTrue();
        assertThat(study.qOnset(0).status()).isEqualTo(Status.AGREED);
        var exports = bothServers(study.coordinator).stream()
                .map(api -> api.get("studies/" + study.id + "/marks.csv").text())
                .toList();
        assertThat(exports.get(1)).isEqualTo(exports.get(0)).hasLineCount(1 + beats * 6);
    }

    @Test
    void disablingAnAccountOnOneEndsItsSessionOnTheOther() {
        var person = TestPlatform.person("Leaver", false);
        var cookies = new Cookies(address);
        cookies.signIn(person.account().username(), person.password());
        assertThat(cookies.areSignedIn()).isTrue();

        service(Accounts.class)
                .setDisabled(
                        TestPlatform.person("Administrator", true).actor(),
                        person.account().id(),
                        true);

        assertThat(cookies.areSignedIn()).isFalse();
    }

    @Test
    void metricsTakeTheirOwnTokenAndNoOther() {
        var metrics = new Api(address, METRICS_TOKEN).get("actuator/prometheus");

        assertThat(metrics.text()).contains("jvm_memory_used_bytes", "hikaricp_connections_active");
        assertThat(new Api(address, null).get("actuator/prometheus").status()).isEqualTo(401);
        assertThat(new Api(address, TestPlatform.person("Administrator", true).token())
                        .get("actuator/prometheus")
                        .status())
                .isEqualTo(401);
        assertThat(new Api(address, METRICS_TOKEN).get("api/v1/studies").status())
                .isEqualTo(401);
    }

    @Nested
    class SingleSignOnThroughTheProvider {
        private final String subject = UUID.randomUUID().toString();

        private Visit visit() {
            return new Visit(address, device -> {}).allowing(provider.issuer());
        }

        private Cookies signInAs(Map<String, Object> person) {
            provider.vouchFor(person);
            var cookies = new Cookies(address);
            var authorize = location(cookies.get("oauth2/authorization/sso"));
            cookies.get(location(new Cookies("").get(authorize)).substring(address.length()));
            return cookies;
        }

        private static String location(Api.Reply redirect) {
            return redirect.response().headers().firstValue("Location").orElseThrow();
        }

        @Test
        void anInvitationGivesAnAccountThatCanSetAPasswordForSigningOffButNotSignInWithIt() {
            var study = new TestStudy(StudySettings.DEFAULT, 0, 0);
            var secret =
                    service(Invitations.class).invite(study.actor(), study.id, "Invited", Role.COORDINATOR, null, "");
            var namesake = study.coordinator.account().username();
            provider.vouchFor(Map.of("sub", subject, "preferred_username", namesake, "name", "Simulated colleague"));

            try (var visit = visit()) {
                visit.go("login").press("Sign in with the hospital").sees("You have no account here");
                visit.go("invitation/" + secret)
                        .press("Continue with the hospital")
                        .sees("Simulated colleague");
                assertThat(provider.latestRequest())
                        .containsEntry("prompt", "login")
                        .containsEntry("code_challenge_method", "S256");
                var invited = service(AccountStore.class)
                        .findByUsername(namesake + "-2")
                        .orElseThrow()
                        .actor();
                assertThatThrownBy(() -> service(Credentials.class).confirm(invited, ""))
                        .hasMessageContaining("first set a password");

                visit.follow("Simulated colleague")
                        .press("Set a password for signing off…")
                        .type("New password", "only for signing off")
                        .type("New password again", "only for signing off")
                        .press("Set the password")
                        .sees("Your password for signing off is set");

                service(Credentials.class).confirm(invited, "only for signing off");
            }
            assertThat(service(Accounts.class).signIn(namesake + "-2", "only for signing off"))
                    .isEmpty();
            assertThatThrownBy(() -> service(Invitations.class).findBySecret(secret))
                    .hasMessageContaining("has been used");
        }

        @Test
        void anAccountIsConnectedByItsOwnerAndNeverByItsEmailAddress() {
            var person = TestPlatform.person("Owner", false);
            var username = person.account().username();
            Map<String, Object> claims =
                    Map.of("sub", subject, "email", username, "email_verified", true, "preferred_username", username);
            assertThat(signInAs(claims).areSignedIn()).isFalse();

            try (var visit = visit()) {
                visit.signIn(username, person.password())
                        .follow("Owner")
                        .press("Sign in with the hospital from now on…")
                        .type("Current password", person.password())
                        .press("Continue")
                        .sees("You sign in with the hospital");
            }

            assertThat(signInAs(claims)
                            .get("browser/session")
                            .json()
                            .get("account")
                            .asText())
                    .isEqualTo(person.account().browserKey());
            assertThat(signInAs(Map.of("sub", subject, "aud", "another client")).areSignedIn())
                    .isFalse();
            assertThat(signInAs(Map.of("sub", subject, "nonce", "of an earlier sign-in"))
                            .areSignedIn())
                    .isFalse();
            service(Accounts.class)
                    .setDisabled(
                            TestPlatform.person("Administrator", true).actor(),
                            person.account().id(),
                            true);
            assertThat(signInAs(claims).areSignedIn()).isFalse();
        }
    }
}
