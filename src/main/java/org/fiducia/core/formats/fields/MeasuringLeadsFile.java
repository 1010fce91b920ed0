package org.fiducia.core.formats.fields;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.fiducia.core.formats.table.CsvOutput;

/** The table of each record's measuring leads that comes with a release's signals and pages. It is no recording. */
public final class MeasuringLeadsFile {
    private static final String NAME = "measuring-leads";
    private static final List<String> HEADINGS = List.of("record", "lead");

    private MeasuringLeadsFile() {}

    /** A record of that name keeps it, and the table gets a suffix. The keys are the records' names in their normal form. */
    public static String name(Set<String> recordKeys) {
        return Stream.iterate(NAME, name -> name + "-list")
                        .filter(name -> !recordKeys.contains(name))
                        .findFirst()
                        .orElseThrow()
                + ".csv";
    }

    /** Each row is a record and a lead. */
    public static byte[] csv(List<List<String>> rows) {
        return CsvOutput.bytes(HEADINGS, rows);
    }

    public static boolean is(Path file) throws IOException {
        if (!String.valueOf(file.getFileName()).startsWith(NAME)) {
            return false;
        }
        var header = String.join(",", HEADINGS).getBytes(UTF_8);
        try (var in = Files.newInputStream(file)) {
            return Arrays.equals(in.readNBytes(header.length), header);
        }
    }
}
