package org.fiducia.platform.backup;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.fiducia.platform.Texts;

/**
 * What a backup holds.
 *
 * @param schemaVersion the number of the last migration that the database had
 * @param sequences the last number that each has handed out, for those that have
 * @param releaseHashes the SHA-256 of each release, by its id, and of each of its files, by id and name
 */
public record Manifest(
        int format,
        int schemaVersion,
        String madeAt,
        List<Table> tables,
        Map<String, Long> sequences,
        Map<String, String> releaseHashes) {
    static final int FORMAT = 1;
    static final String FILE = "manifest.json";

    private static final JsonMapper JSON = JsonMapper.builder()
            .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
            .build();

    public record Table(String name, List<String> columns, long rows) {
        static String fileOf(String name) {
            return "tables/" + name + ".tsv";
        }
    }

    static Manifest read(byte[] json) throws IOException {
        return JSON.readValue(json, Manifest.class);
    }

    byte[] json() throws IOException {
        return JSON.writerWithDefaultPrettyPrinter().writeValueAsBytes(this);
    }

    public String summary() {
        long rows = tables.stream().mapToLong(Table::rows).sum();
        long releases = releaseHashes.keySet().stream()
                .filter(key -> !key.contains("/"))
                .count();
        return Texts.count(rows, "row") + " in " + Texts.count(tables.size(), "table") + ", "
                + Texts.count(releases, "release") + ", schema version " + schemaVersion;
    }
}
