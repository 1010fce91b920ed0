package org.fiducia.core.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.fiducia.core.ecg.Landmark.P_END;
import static org.fiducia.core.ecg.Landmark.P_ONSET;
import static org.fiducia.core.ecg.Landmark.QRS_END;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Consumer;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.fiducia.core.delphi.BeatConsensus;
import org.fiducia.core.delphi.Consensus;
import org.fiducia.core.delphi.Protocol;
import org.fiducia.core.delphi.Tolerance;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.formats.marks.MarksTable;
import org.fiducia.core.formats.marks.SettingsFile;
import org.fiducia.core.formats.reference.Reference;
import org.fiducia.core.formats.table.TextFile;
import org.junit.jupiter.api.Test;

/** The example in {@code exports/} is what the code writes; {@code -Dfiducia.rewriteExample=true} writes it anew. */
class ReleaseFilesTest {
    private static final Path EXAMPLE = Path.of("exports/example");
    private static final StudyInfo STUDY = new StudyInfo(
            "Example (synthetic)",
            1,
            Instant.parse("2026-01-01T00:00:00Z"),
            true,
            List.of("simulated-1", "simulated-2", "simulated-3"),
            List.of(new StudyInfo.Setting("Display", "125 mm/s, 20 mm/mV, no filter")),
            List.of());

    private final MarksTable marks = MarksTable.read("marks.csv", TextFile.bytes(EXAMPLE.resolve("marks.csv")));
    private final Consensus consensus =
            marks.consensus(SettingsFile.read("settings.json", TextFile.bytes(EXAMPLE.resolve("settings.json"))));
    private final ReleaseFiles files = new ReleaseFiles(consensus, STUDY);

    @Test
    void theExampleIsWhatIsWrittenToday() throws IOException {
        if (Boolean.getBoolean("fiducia.rewriteExample")) {
            Files.write(EXAMPLE.resolve("reference.csv"), files.csv());
            Files.write(EXAMPLE.resolve("reference.json"), bytes(files::writeJson));
        }
        assertThat(EXAMPLE.resolve("reference.csv")).usingCharset(UTF_8).hasContent(new String(files.csv(), UTF_8));
        assertThat(EXAMPLE.resolve("reference.json"))
                .usingCharset(UTF_8)
                .hasContent(new String(bytes(files::writeJson), UTF_8));
    }

    @Test
    void theJsonFitsTheSchemaAndCarriesTheChecksumOfTheCsv() throws IOException, NoSuchAlgorithmException {
        var schema = JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012)
                .getSchema(Files.readString(Path.of("exports/release.schema.json")));
        var json = new ObjectMapper().readTree(bytes(files::writeJson));
        var everyLandmark = Protocol.DEFAULT
                .withTolerance(P_ONSET, Tolerance.ofMs(9, 9))
                .withTolerance(P_END, Tolerance.ofMs(9, 9))
                .withTolerance(Landmark.T_PEAK, Tolerance.ofMs(9, 9))
                .withTolerance(QRS_END, Tolerance.ofMs(9, 9));
        var underWay = new ReleaseFiles(Consensus.of(everyLandmark, marks.beats()), StudyInfo.named("under way"));

        assertThat(schema.validate(json)).isEmpty();
        assertThat(schema.validate(new ObjectMapper().readTree(bytes(underWay::writeJson))))
                .isEmpty();
        assertThat(schema.validate(new ObjectMapper().readTree(json.toString().replace("agreed", "settled"))))
                .isNotEmpty();
        assertThat(json.at("/reference_csv_sha256").asText())
                .isEqualTo(HexFormat.of()
                        .formatHex(MessageDigest.getInstance("SHA-256").digest(files.csv())));
    }

    @Test
    void theWorkbookHoldsNumbersUnderFrozenHeadersAndCanBeReadBack() throws IOException {
        var content = bytes(files::writeWorkbook);

        try (var workbook = new XSSFWorkbook(new ByteArrayInputStream(content))) {
            assertThat(workbook.getSheet("Reference").getRow(1).getCell(3).getNumericCellValue())
                    .isEqualTo(1002);
            var settings = new ArrayList<String>();
            workbook.getSheet("Settings")
                    .forEach(row -> settings.add(row.getCell(1).toString()));
            assertThat(String.join("\n", settings))
                    .contains(files.sha256(), "are synthetic", "are simulated", "125 mm/s", "6 / 8 ms");
            for (var name : List.of("Reference", "Marks", "Rulings", "Settings", "Columns")) {
                assertThat(workbook.getSheet(name).getPaneInformation().isFreezePane())
                        .isTrue();
            }
        }
        assertThat(Reference.read("release.xlsx", content)).isEqualTo(files.reference());
        assertThat(MarksTable.read("release.xlsx", content).beats())
                .isEqualTo(consensus.beats().stream().map(BeatConsensus::marks).toList());
    }

    @Test
    void aStudyThatOwesMarksIsNotReleased() {
        var pending = marks.consensus(SettingsFile.DEFAULT);

        assertThatThrownBy(() -> new ReleaseFiles(pending, STUDY)).hasMessageContaining("still owed");
    }

    private static byte[] bytes(Consumer<OutputStream> writer) {
        var out = new ByteArrayOutputStream();
        writer.accept(out);
        return out.toByteArray();
    }
}
