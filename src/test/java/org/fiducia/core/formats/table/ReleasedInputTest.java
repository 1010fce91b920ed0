package org.fiducia.core.formats.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.fiducia.core.formats.entry.Entry;
import org.fiducia.core.formats.marks.MarksTable;
import org.fiducia.core.formats.marks.SettingsFile;
import org.fiducia.core.formats.reference.Reference;
import org.fiducia.core.formats.signal.SignalFiles;
import org.fiducia.core.formats.signal.SignalOptions;
import org.fiducia.released.ReleasedNames;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Checks that the headings and keys that a release could read are still read, with the same meaning. */
class ReleasedInputTest {
    private static final List<String> TIME_HEADINGS = List.of(
            "time_s",
            "time_ms",
            "elapsed time",
            "t",
            "timestamp",
            "seconds",
            "sec",
            "s",
            "milliseconds",
            "ms",
            "zeit",
            "temps",
            "tiempo",
            "tempo",
            "time and date",
            "datetime");

    private static final List<String> WIDE_HEADINGS = List.of(
            "p_onset_A",
            "p on A",
            "A p start",
            "p_end_A",
            "p offset A",
            "A p off",
            "q_onset_A",
            "qrs on A",
            "A qrs start",
            "q_A",
            "qrs_end_A",
            "qrs offset A",
            "A qrs off",
            "t_end_A",
            "t wave end A",
            "A t off",
            "t_A");

    private final ReleasedNames names = new ReleasedNames();

    @Test
    void everyReleasedHeadingNamesTheSameColumn(@TempDir Path folder) throws IOException {
        addSpellings("marks", MarksTable.columns());
        addSpellings("entry", Entry.columns());
        for (var heading : WIDE_HEADINGS) {
            var table = MarksTable.read("wide.csv", ("record," + heading + "\nr,100\n").getBytes(UTF_8));
            var mark = table.rows().get(0).marks().get(0);
            names.add("wide marks " + mark.landmark().column() + " of referee " + mark.referee(), heading);
        }
        for (var heading : TIME_HEADINGS) {
            var file = Files.writeString(folder.resolve("signal.csv"), heading + ",II\n0,0\n2,0.1\n4,0\n");
            names.add("signal " + SignalFiles.columns(file, SignalOptions.NONE).get(heading), heading);
        }

        names.assertContainsAllOf("input.txt");
    }

    @Test
    void everyColumnOfAReleasedReferenceIsRead() throws IOException {
        try (var release = FileSystems.newFileSystem(ReleasedNames.FOLDER.resolve("release-0.1.0.zip"))) {
            var released = Files.readString(release.getPath("reference.csv"));

            var written = new String(
                    Reference.read("reference.csv", released.getBytes(UTF_8)).csv(), UTF_8);

            assertThat(written).isEqualTo(released);
        }
    }

    @Test
    void everyReleasedKeyOfTheSettingsIsReadAndWrittenAgain() throws IOException {
        var released = Files.readAllBytes(ReleasedNames.FOLDER.resolve("settings.json"));

        var written = SettingsFile.read("settings.json", released).json();

        assertThat(new ObjectMapper().readTree(written)).isEqualTo(new ObjectMapper().readTree(released));
    }

    private void addSpellings(String table, List<Column> columns) {
        columns.forEach(column -> column.keys().forEach(key -> names.add(table + " " + column.name(), key)));
    }
}
