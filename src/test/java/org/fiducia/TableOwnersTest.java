package org.fiducia;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fiducia.platform.database.schema.DefaultSchema;
import org.jooq.Table;
import org.junit.jupiter.api.Test;

/** Each table is written from one package of {@code platform}. Writes are found in the source, where each names its table. */
class TableOwnersTest {
    private static final Path PLATFORM = Path.of("src/main/java/org/fiducia/platform");

    private static final Map<String, String> TABLES_BY_OWNER = Map.ofEntries(
            Map.entry("accounts", "account account_link api_token password_attempt"),
            Map.entry("audit", "audit_entry"),
            Map.entry("beats", "batch beat caliper round"),
            Map.entry(
                    "benchmarks",
                    "challenge challenge_part recording_attribute release_scan release_scan_offer scoring signal_upload signal_upload_part submission submission_choice submission_withdrawal"),
            Map.entry("members", "invitation"),
            Map.entry("paired", "paired_beat paired_origin paired_study"),
            Map.entry("privacy", "scan_header"),
            Map.entry("publishing", "publication"),
            Map.entry("recordings", "recording signal_chunk"),
            Map.entry(
                    "releases",
                    "release release_beat release_file release_notice release_recording seal sealing_choice"),
            Map.entry("rounds", "adjudication outcome program_median round_program"),
            Map.entry("scans", "provenance scan scan_content scan_template scan_tracing trace_report"),
            Map.entry("studies", "membership referee study study_landmark"),
            Map.entry("tasks", "feedback_showing mark task"));

    /** Group 1 is the statement's table, or the class of the record that it stores. */
    private static final Pattern WRITE = Pattern.compile(
            "(?:\\b(?:sql|DSL)\\s*\\.(?:insertInto|update|delete|deleteFrom|mergeInto|truncate|newRecord|execute(?:Insert|Update|Delete)|batch\\w*)\\(|new BulkInsert\\(\\s*sql,)\\s*(?:new )?(\\w+)");

    /** A fetched record that stores itself, or a write in plain SQL, does not name its table to {@link #WRITE}. */
    private static final Pattern UNNAMED_WRITE = Pattern.compile(
            "\\.(?:insert|update|store|delete|merge)\\(\\)|Record::(?:insert|update|store|delete)|\"\\s*(?:insert into|update \\w+ set|delete from|truncate)");

    @Test
    void eachTableIsWrittenByItsOwnerAlone() throws IOException {
        var written = new TreeMap<String, TreeSet<String>>();
        for (var file : sources()) {
            WRITE.matcher(Files.readString(file))
                    .results()
                    .forEach(write -> written.computeIfAbsent(
                                    file.getParent().getFileName().toString(), owner -> new TreeSet<>())
                            .add(table(write)));
        }
        assertThat(written.entrySet().stream()
                        .collect(toMap(Map.Entry::getKey, owner -> String.join(" ", owner.getValue()))))
                .containsExactlyInAnyOrderEntriesOf(TABLES_BY_OWNER);
    }

    /** db-scheduler writes {@code scheduled_tasks} itself. */
    @Test
    void eachTableHasOneOwner() {
        var tables = DefaultSchema.DEFAULT_SCHEMA.getTables().stream()
                .filter(table -> table.getTableType().isTable())
                .map(Table::getName)
                .filter(name -> !name.equals("scheduled_tasks"));
        assertThat(TABLES_BY_OWNER.values().stream().flatMap(owned -> Stream.of(owned.split(" "))))
                .containsExactlyInAnyOrderElementsOf(tables.toList());
    }

    @Test
    void everyWriteNamesItsTable() throws IOException {
        for (var file : sources()) {
            var source = Files.readString(file);
            if (source.contains("org.jooq")) {
                assertThat(UNNAMED_WRITE.matcher(source).results().map(MatchResult::group))
                        .as(file.toString())
                        .isEmpty();
            }
        }
    }

    private static String table(MatchResult write) {
        return write.group(1)
                .replaceFirst("Record$", "")
                .replaceAll("(?<=[a-z])(?=[A-Z])", "_")
                .toLowerCase(Locale.ROOT);
    }

    /** Without {@code backup}, which restores every table. */
    private static List<Path> sources() throws IOException {
        try (var files = Files.walk(PLATFORM)) {
            return files.filter(file -> Files.isRegularFile(file) && !file.startsWith(PLATFORM.resolve("backup")))
                    .toList();
        }
    }
}
