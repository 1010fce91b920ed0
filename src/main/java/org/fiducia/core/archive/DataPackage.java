package org.fiducia.core.archive;

import static java.util.stream.Collectors.toMap;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fiducia.core.formats.reference.Reference;
import org.fiducia.core.formats.reference.ReferenceColumn;
import org.fiducia.core.provenance.ReleaseCheck;

/** Writes a release's {@code datapackage.json}, in version 1 of the Frictionless Data Package and Table Schema. */
final class DataPackage {
    static final String FILE = "datapackage.json";

    private static final Pattern SPDX_IDENTIFIER = Pattern.compile("[A-Za-z0-9._-]+");

    private DataPackage() {}

    /**
     * Lists the files at the top of the zip, with a schema for each table. The workbook is left out, since validators
     * would read it as a single table.
     */
    static byte[] json(
            ReleaseTerms terms, Map<String, String> hashes, Map<String, byte[]> tables, Reference reference) {
        var root = ReleaseTerms.JSON
                .createObjectNode()
                .put(
                        "name",
                        ("fiducia-" + terms.title()).toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-"))
                .put("title", terms.title())
                .put("version", terms.release() + ".0.0")
                .put("created", terms.releasedAt())
                .put(
                        "description",
                        String.join(
                                " ",
                                Stream.concat(
                                                Stream.of("A consensus reference for the QT interval."),
                                                terms.cautions().stream())
                                        .toList()));
        if (!terms.licence().isEmpty()) {
            var licence = root.putArray("licenses").addObject().put("title", terms.licence());
            licence.put(
                    SPDX_IDENTIFIER.matcher(terms.licence()).matches() ? "name" : "path",
                    SPDX_IDENTIFIER.matcher(terms.licence()).matches() ? terms.licence() : ArchiveReadme.FILE);
        }
        var meanings = reference.columns().stream().collect(toMap(ReferenceColumn::name, ReferenceColumn::meaning));
        var resources = root.putArray("resources");
        hashes.forEach((name, hash) -> {
            if (!name.contains("/") && !name.endsWith(".xlsx")) {
                var resource = resources
                        .addObject()
                        .put("name", name.toLowerCase(Locale.ROOT))
                        .put("path", name)
                        .put("hash", "sha256:" + hash);
                Optional.ofNullable(tables.get(name))
                        .ifPresent(csv ->
                                describe(resource, csv, name.equals(ReleaseCheck.REFERENCE) ? meanings : Map.of()));
            }
        });
        return ReleaseTerms.pretty(root);
    }

    private static void describe(ObjectNode resource, byte[] csv, Map<String, String> meanings) {
        resource.put("profile", "tabular-data-resource")
                .put("format", "csv")
                .put("mediatype", "text/csv")
                .put("encoding", "utf-8");
        var schema = resource.putObject("schema");
        schema.putArray("missingValues").add("");
        var header = new String(csv, 0, Math.min(csv.length, 4_096), StandardCharsets.UTF_8)
                .lines()
                .findFirst()
                .orElse("");
        if (resource.path("path").asText().equals(ReleaseCheck.MARKS)) {
            schema.withArray("missingValues").add("unmeasurable");
        }
        var fields = schema.putArray("fields");
        for (var column : header.split(",", -1)) {
            var field = fields.addObject().put("name", column).put("type", type(column));
            Optional.ofNullable(meanings.get(column)).ifPresent(meaning -> field.put("description", meaning));
        }
    }

    private static String type(String column) {
        if (column.endsWith("_ms") || column.endsWith("_hz")) {
            return "number";
        }
        if (column.equals("group_t_end")) {
            return "boolean";
        }
        return column.equals("beat") || column.endsWith("round") ? "integer" : "string";
    }
}
