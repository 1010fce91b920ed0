package org.fiducia.demo;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.security.SecureRandom;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.fiducia.platform.accounts.ApiTokens;
import org.fiducia.platform.accounts.DemoAccounts;
import org.fiducia.platform.accounts.NewAccount;
import org.fiducia.platform.accounts.Password;
import org.fiducia.platform.database.DataFolder;
import org.fiducia.platform.releases.Signature;
import org.springframework.context.annotation.Import;
import org.springframework.transaction.support.TransactionTemplate;

/** Fills a new database with the demo's accounts and studies. It goes through the services, as people do. */
@Import({ExampleStudies.class, ExampleEntries.class, ExampleScans.class, UserFilesStudy.class, SimulatedReferees.class})
public class Demo {
    static final String COORDINATOR = "coordinator";
    static final String REFEREE = "referee";
    static final String DEVELOPER = "developer";

    private static final SecureRandom RANDOM = new SecureRandom();

    private final DemoAccounts accounts;
    private final ApiTokens tokens;
    private final ExampleStudies examples;
    private final ExampleScans scans;
    private final UserFilesStudy userFilesStudy;
    private final TransactionTemplate transaction;
    private final ObjectMapper json;

    Demo(
            DemoAccounts accounts,
            ApiTokens tokens,
            ExampleStudies examples,
            ExampleScans scans,
            UserFilesStudy userFilesStudy,
            TransactionTemplate transaction,
            ObjectMapper json) {
        this.accounts = accounts;
        this.tokens = tokens;
        this.examples = examples;
        this.scans = scans;
        this.userFilesStudy = userFilesStudy;
        this.transaction = transaction;
        this.json = json;
    }

    /** Makes the whole demo or none of it; a database that has it stays as it is. */
    public List<DemoLogin> prepare(DataFolder folder) {
        return requireNonNull(transaction.execute(status -> {
            boolean first = !accounts.exist();
            var logins = logins(folder);
            if (first) {
                addExamples(logins);
            }
            return logins;
        }));
    }

    /** Adds the example studies, for accounts that {@link #logins} has made. */
    public void addExamples(List<DemoLogin> logins) {
        var password = logins.stream()
                .filter(login -> login.role().equals(COORDINATOR))
                .findFirst()
                .orElseThrow()
                .password();
        examples.create(accounts.actor(COORDINATOR), accounts.actor(DEVELOPER), Signature.of(password));
        scans.create(accounts.actor(COORDINATOR));
    }

    /** Puts the digitizer on the example leaderboard, once. It takes some seconds, for which a start need not wait. */
    public void scoreDigitizer() {
        examples.scoreDigitizer(accounts.actor(DEVELOPER));
    }

    /** Waits a while for the example pages to be digitized. */
    public void awaitPages() throws InterruptedException {
        scans.awaitPages(accounts.actor(COORDINATOR));
    }

    /** Revokes the tokens, so that a copy of the database has to make logins of its own. */
    public void revokeTokens() {
        Stream.of(REFEREE, COORDINATOR, DEVELOPER)
                .map(accounts::actor)
                .forEach(actor -> tokens.list(actor).forEach(token -> tokens.revoke(actor, token.id())));
    }

    /**
     * Adds a study of the user's files, and returns what it did in sentences. Refused files go to {@code warnings}.
     */
    public List<String> addStudy(UserFiles files, Consumer<String> warnings) {
        return userFilesStudy.add(accounts.actor(COORDINATOR), files, warnings);
    }

    /** Returns the logins that the folder lists, or makes the three accounts and writes that list. */
    public List<DemoLogin> logins(DataFolder folder) {
        var file = folder.resolve(DemoLogin.FILE);
        try {
            var kept = Files.exists(file)
                    ? List.of(json.readValue(file.toFile(), DemoLogin[].class))
                    : List.<DemoLogin>of();
            // The file may be left from a database that was since removed.
            if (kept.stream().anyMatch(login -> tokens.ownerOf(login.token()).isPresent())) {
                return kept;
            }
            var logins =
                    Stream.of(REFEREE, COORDINATOR, DEVELOPER).map(this::login).toList();
            folder.writePrivately(
                    DemoLogin.FILE, json.writerWithDefaultPrettyPrinter().writeValueAsString(logins) + "\n");
            return logins;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private DemoLogin login(String role) {
        var password = typeablePassword();
        var actor =
                accounts.ensure(new NewAccount(role, "Demo " + role, new Password(password)), role.equals(COORDINATOR));
        return new DemoLogin(role, password, role, tokens.create(actor, "Demo token"));
    }

    /** Returns seven syllables, which are about 44 bits and easy to type. */
    private static String typeablePassword() {
        var consonants = "bdfghjkmnprstvwz";
        var vowels = "aeiou";
        var password = new StringBuilder();
        for (int syllable = 0; syllable < 7; syllable++) {
            password.append(syllable == 2 || syllable == 4 ? "-" : "")
                    .append(consonants.charAt(RANDOM.nextInt(consonants.length())))
                    .append(vowels.charAt(RANDOM.nextInt(vowels.length())));
        }
        return password.toString();
    }
}
