package org.fiducia.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.formats.marks.MarksRow;
import org.fiducia.core.formats.marks.MarksTable;
import org.fiducia.core.formats.signal.SignalFiles;
import org.fiducia.core.formats.zip.ZipFiles;
import org.fiducia.platform.NamedFile;
import org.fiducia.platform.studies.StudySettings;
import org.fiducia.testing.Api;
import org.fiducia.testing.PublicData;
import org.fiducia.testing.TestStudy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ImportRoutesTest {
    private final TestStudy study = new TestStudy(StudySettings.DEFAULT, 0, 0);
    private final Api api = study.coordinator.api();
    private final String route = "studies/" + study.id;

    @TempDir
    Path folder;

    private JsonNode upload(String query, byte[] content) {
        return api.send("POST", route + "/recordings?" + query, "application/octet-stream", content)
                .json()
                .get(0);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "aecg/Example_aECG.xml",
                "scp/Example.scp",
                "dicom/Example.dcm",
                "ge-muse/example1.xml",
                "philips-sierra/demo-1.04.xml"
            })
    void aFileIsKnownByItsContentWhateverItIsCalled(String name) throws IOException {
        var result = upload("name=unnamed.bin", Files.readAllBytes(PublicData.path("formats/" + name)));

        assertThat(result.get("understood").asText()).as(result.toString()).contains("II", "V6");
    }

    @Test
    void aTableWithoutItsRateIsAskedForItAndComesBackInEveryFormat() throws IOException {
        var table = "0\n250\n-500\n1000\n".repeat(25).getBytes(StandardCharsets.UTF_8);

        assertThat(upload("name=bare.csv", table).get("needs_scale").asBoolean())
                .isTrue();
        assertThat(upload("name=bare.csv&rate_hz=4&unit=uV&columns=Column+1:V5", table)
                        .get("understood")
                        .asText())
                .isEqualTo("4 Hz, 25.0 s: V5");
        var signal = route + "/recordings/"
                + api.get(route + "/recordings").json().get(0).get("id") + "/signal.";

        ZipFiles.extract(
                Files.write(folder.resolve("wfdb.zip"), api.get(signal + "zip").bytes()), folder);
        for (var extension : List.of("csv", "xml", "edf")) {
            Files.write(
                    folder.resolve("bare." + extension),
                    api.get(signal + extension).bytes());
        }

        for (var extension : List.of("csv", "xml", "edf", "hea")) {
            var read = SignalFiles.read(folder.resolve("bare." + extension));
            assertThat(read.rateHz()).isEqualTo(4);
            assertThat(read.slice(96, 100).leads().get(0).millivolts())
                    .containsExactly(new double[] {0, 0.25, -0.5, 1}, within(0.001));
        }
    }

    @Test
    void beatsAndAChallengeFormAreImportedAndANameThatLooksLikeAFormulaReadsBack() {
        study.addBeat();
        var form = "# PhysioNet/Computers in Cardiology Challenge 2006 Entry Form\n#   Name: =1+1\ncase-1\t"
                + study.qOnsetMs(0) + "\t" + study.tEndMs(0) + "\nother\n";

        assertThat(api.send("POST", route + "/beats", "text/csv", "Record ID;Time (s)\ncase-1;4,5\n")
                        .json()
                        .get("beats")
                        .asInt())
                .isEqualTo(1);
        assertThat(api.send("POST", route + "/marks", "text/plain", form)
                        .json()
                        .get("marks_stored")
                        .asInt())
                .isEqualTo(2);

        var exported = api.get(route + "/marks.csv");
        assertThat(exported.text()).contains("'=1+1");
        assertThat(MarksTable.read("marks.csv", exported.bytes()).rows())
                .extracting(MarksRow::referee)
                .containsExactly("=1+1");
    }

    @Test
    void theQtDatabasesTwoCardiologistsBecomeATwoRefereeStudy() throws IOException {
        var content = new HashMap<String, byte[]>();
        try (var files = Files.list(PublicData.path("qtdb"))) {
            for (var second :
                    files.filter(file -> file.toString().endsWith(".q2c")).toList()) {
                for (var extension : List.of("hea", "dat", "q1c", "q2c")) {
                    var file = Path.of(second.toString().replace(".q2c", "." + extension));
                    content.put(file.getFileName().toString(), Files.readAllBytes(file));
                }
            }
        }
        var zip = NamedFile.zipped("qtdb.zip", content).content();

        assertThat(api.send("POST", route + "/recordings", "application/zip", zip)
                        .json())
                .hasSize(11)
                .allMatch(result -> result.get("accepted").asBoolean());
        api.send("POST", route + "/marks?annotators=q1c,q2c", "application/zip", zip);

        var pairs = study.open().consensus().outcomes(Landmark.T_END).stream()
                .map(outcome -> outcome.counted().placed())
                .filter(placed -> placed.size() == 2)
                .toList();
        assertThat(pairs).hasSize(402);
        assertThat(pairs.stream()
                        .mapToDouble(pair -> Math.abs(
                                pair.get(0).time().minus(pair.get(1).time()).toDouble()))
                        .average()
                        .orElseThrow())
                .isCloseTo(24.4, within(0.05));
    }

    @Test
    void aFormMayHoldManyFilesAndOneThatIsCutOffIsRefusedWhole() {
        var type = "multipart/form-data; boundary=cut";
        var form = IntStream.range(0, 60)
                .mapToObj(i -> "--cut\r\nContent-Disposition: form-data; name=\"file\"; filename=\"r" + i
                        + ".csv\"\r\n\r\ntime_s,II\n0,0\n0.002,1\n\r\n")
                .collect(Collectors.joining());

        assertThat(api.send("POST", route + "/recordings", type, form.substring(0, 300))
                        .status())
                .isEqualTo(400);
        assertThat(api.send("POST", route + "/recordings", type, form + "--cut--\r\n")
                        .json())
                .hasSize(60)
                .allMatch(result -> result.get("accepted").asBoolean());
    }

    @Test
    void aNameThatNoFileCanHaveAndAStretchOutsideTheRecordingAreRefused() {
        var signal = route + "/recordings/" + study.addBeat().recordingId() + "/signal.csv";

        assertThat(api.send("POST", route + "/recordings?name=" + "%E5%BF%83".repeat(100), "text/csv", "")
                        .status())
                .isEqualTo(400);
        assertThat(api.get(signal + "?from_ms=7000").text()).contains("lasts 6000 ms");
    }
}
