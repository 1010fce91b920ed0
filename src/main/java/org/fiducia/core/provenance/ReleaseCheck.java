package org.fiducia.core.provenance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.fiducia.core.BadInputException;
import org.fiducia.core.formats.marks.MarksTable;
import org.fiducia.core.formats.marks.SettingsFile;
import org.fiducia.core.formats.reference.Reference;
import org.fiducia.core.formats.table.Column;
import org.fiducia.core.formats.table.Row;
import org.fiducia.core.formats.table.Table;
import org.jspecify.annotations.Nullable;

/** Checks a release's files against its sign-off, and computes its reference again from its marks. */
public final class ReleaseCheck {
    public static final String REFERENCE = "reference.csv";
    public static final String MARKS = "marks.csv";
    public static final String SETTINGS = "settings.json";

    private static final Column RECORD = Column.named("record");
    private static final Column BEAT = Column.named("beat");

    private ReleaseCheck() {}

    /**
     * A sentence for each thing that was altered; none if all is as it was signed off.
     *
     * @param files gives a file's content by its name
     */
    public static List<String> alterations(SignOff signOff, Function<String, Optional<byte[]>> files) {
        var found = new ArrayList<String>();
        signOff.hashes()
                .forEach((name, hash) -> files.apply(name)
                        .ifPresentOrElse(
                                content -> {
                                    if (!Sha256.of(content).equals(hash)) {
                                        found.add(name + " is not the file that was signed off.");
                                    }
                                },
                                () -> found.add(name + " is missing.")));
        try {
            var marks = MarksTable.read(MARKS, required(files, MARKS));
            var computed = Reference.of(marks.consensus(SettingsFile.read(SETTINGS, required(files, SETTINGS))))
                    .csv();
            found.addAll(differences(required(files, REFERENCE), computed));
        } catch (BadInputException refused) {
            found.add("The reference cannot be computed again. " + refused.getMessage());
        }
        return found;
    }

    private static byte[] required(Function<String, Optional<byte[]>> files, String name) {
        return files.apply(name).orElseThrow(() -> new BadInputException(name + " is needed for that."));
    }

    /** Compares only the columns of the released table, since a later Fiducia may compute more. */
    private static List<String> differences(byte[] statedCsv, byte[] computedCsv) {
        if (Arrays.equals(statedCsv, computedCsv)) {
            return List.of();
        }
        var stated = cells(statedCsv);
        var computed = cells(computedCsv);
        var found = new ArrayList<String>();
        stated.forEach((beat, cells) -> {
            var expected = computed.get(beat);
            if (expected == null) {
                found.add(REFERENCE + " has " + beat + ", which the marks do not give.");
                return;
            }
            cells.forEach((column, text) -> {
                if (!text.equals(expected.get(column))) {
                    found.add(REFERENCE + ", " + beat + ": " + column + " is " + describe(text)
                            + ", and the marks give " + describe(expected.get(column)) + ".");
                }
            });
        });
        computed.keySet().stream()
                .filter(beat -> !stated.containsKey(beat))
                .forEach(beat -> found.add(REFERENCE + " lacks " + beat + ", which the marks give."));
        return found;
    }

    private static Map<String, Map<String, String>> cells(byte[] csv) {
        var table = Table.read(REFERENCE, csv, List.of(RECORD, BEAT)).require(RECORD, BEAT);
        var beats = new LinkedHashMap<String, Map<String, String>>();
        for (Row row : table.rows()) {
            var cells =
                    beats.computeIfAbsent(row.text(RECORD) + ", beat " + row.text(BEAT), beat -> new LinkedHashMap<>());
            table.headings().forEach(heading -> cells.put(heading.text(), row.text(heading)));
        }
        return beats;
    }

    private static String describe(@Nullable String cell) {
        return cell == null || cell.isEmpty() ? "nothing" : cell;
    }
}
