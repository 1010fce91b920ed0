package org.fiducia.released;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;

/**
 * Collects the names that scripts rely on, and compares them with a list that was written at a release. A line of a
 * list is a place, a tab, and the names in that place, with ~ for a space. Names may be added; none may go or change.
 */
public final class ReleasedNames {
    public static final Path FOLDER = Path.of("src/test/resources/released");

    /** Set by {@code -Dfiducia.release=VERSION}. A list that still holds is then written again, with the new names. */
    public static final String NEW_VERSION = System.getProperty("fiducia.release", "");

    public static final boolean RELEASING = !NEW_VERSION.isEmpty();

    private final Map<String, Set<String>> namesByPlace = new TreeMap<>();

    public void add(String place, String name) {
        namesByPlace.computeIfAbsent(place, unused -> new LinkedHashSet<>()).add(name.replace(' ', '~'));
    }

    /** The columns of a CSV file or of a workbook's data sheets, or the keys of a JSON file. Others add nothing. */
    public void addFile(String name, byte[] content) throws IOException {
        if (name.endsWith(".csv")) {
            var header = new String(content, UTF_8).lines().findFirst().orElseThrow();
            addColumns(name, List.of(header.split(",", -1)));
        } else if (name.endsWith(".json")) {
            addKeys(name + " $", new ObjectMapper().readTree(content));
        } else if (name.endsWith(".xlsx")) {
            addDataSheets(name, content);
        }
    }

    public void assertContainsAllOf(String listName) throws IOException {
        var list = FOLDER.resolve(listName);
        var lost = new ArrayList<String>();
        for (var line : RELEASING && !Files.exists(list) ? List.<String>of() : Files.readAllLines(list)) {
            var parts = line.split("\t", 2);
            for (var name : parts[1].split(" ", -1)) {
                if (!contains(parts[0], name)) {
                    lost.add(parts[0] + ": " + name);
                }
            }
        }
        assertThat(lost).as("Released in %s, and now gone or changed", list).isEmpty();
        if (RELEASING) {
            Files.write(
                    list,
                    namesByPlace.entrySet().stream()
                            .map(place -> place.getKey() + "\t" + String.join(" ", place.getValue()))
                            .toList());
        }
    }

    /** A key that was null when the list was written has no type there, and may now have any. */
    private boolean contains(String place, String released) {
        return namesByPlace.getOrDefault(place, Set.of()).stream()
                .anyMatch(name -> name.equals(released) || name.startsWith(released + ":"));
    }

    /** Each with its position, since some scripts count columns. */
    private void addColumns(String place, List<String> headings) {
        for (int i = 0; i < headings.size(); i++) {
            add(place, (i + 1) + "=" + headings.get(i));
        }
    }

    public void addKeys(String place, JsonNode node) {
        if (node.isArray()) {
            node.forEach(item -> addKeys(place + "[]", item));
        }
        for (var field : node.properties()) {
            var type = field.getValue().getNodeType().name().toLowerCase(Locale.ROOT);
            add(place, field.getValue().isNull() ? field.getKey() : field.getKey() + ":" + type);
            addKeys(place + "." + field.getKey(), field.getValue());
        }
    }

    /** A data sheet has a filter. The other sheets are a report for people, whose wording may change. */
    private void addDataSheets(String name, byte[] content) throws IOException {
        try (var workbook = new XSSFWorkbook(new ByteArrayInputStream(content))) {
            for (int i = 0; i < workbook.getNumberOfSheets(); i++) {
                var sheet = workbook.getSheetAt(i);
                if (sheet.getCTWorksheet().isSetAutoFilter()) {
                    var headings = new ArrayList<String>();
                    sheet.getRow(0).forEach(cell -> headings.add(cell.getStringCellValue()));
                    addColumns(name + " " + sheet.getSheetName(), headings);
                }
            }
        }
    }
}
