package org.fiducia.core.formats.signal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.fiducia.core.BadInputException;
import org.fiducia.core.ecg.Lead;
import org.fiducia.core.ecg.LeadNames;
import org.fiducia.core.ecg.Recording;
import org.fiducia.testing.PublicData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RestingEcgTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"scp/Example.scp", "dicom/Example.dcm", "aecg/subject1_0.xml"})
    void oneEcgInThreeFormatsHasTheSameSamplesWhateverTheFileIsCalled(String name) throws IOException {
        var aecg = SignalFiles.read(sample("aecg/Example_aECG.xml"));
        var source = SignalFiles.open(Files.copy(sample(name), folder.resolve("ecg.csv")));

        assertThat(source.rateHz()).isEqualTo(500);
        assertThat(source.sampleCount()).isEqualTo(5000);
        assertThat(source.readAll().leads()).hasSize(12).containsExactlyInAnyOrderElementsOf(aecg.leads());
        assertThat(source.warnings()).isEmpty();
    }

    @Test
    void aecgDigitsAreScaled() {
        assertThat(lead(SignalFiles.read(sample("aecg/minimum_aecg.xml")), "II"))
                .hasSize(13)
                .startsWith(-0.005)
                .endsWith(-0.0225);
    }

    @Test
    void museGivesTwelveLeadsFromEight() {
        var source = SignalFiles.open(sample("ge-muse/example2.xml"));
        var ecg = source.readAll();
        double one = lead(ecg, "I")[700];
        double two = lead(ecg, "II")[700];

        assertThat(source.warnings()).isEmpty();
        assertThat(ecg.leadNames()).isEqualTo(LeadNames.TWELVE);
        assertThat(ecg.durationMs()).isEqualTo(10_000);
        // The data begins AgAC, which is 2, and a step is 4.88 uV.
        assertThat(lead(ecg, "I")[0]).isEqualTo(0.00976);
        assertThat(ecg.leads().subList(2, 6).stream()
                        .mapToDouble(lead -> lead.millivoltsAt(700))
                        .toArray())
                .containsExactly(two - one, -(one + two) / 2, one - two / 2, two - one / 2);
    }

    @Test
    void aFailedMuseChecksumNamesItsLead() throws IOException {
        var text = Files.readString(sample("ge-muse/example1.xml"), ISO_8859_1).replace("2448704614", "1");
        var file = Files.writeString(folder.resolve("muse.xml"), text, ISO_8859_1);

        assertThat(SignalFiles.open(file).warnings()).containsExactly("muse.xml: the checksum fails for I.");
    }

    /** Second differences carry any error to the end, where the device put a pulse of exactly 1 mV in every lead. */
    @ParameterizedTest
    @ValueSource(strings = {"129DYPRG.XML", "demo-1.04.xml"})
    void philipsLeadsEndInTheirCalibrationPulseAndObeyEinthoven(String name) {
        var source = SignalFiles.open(sample("philips-sierra/" + name));
        var ecg = source.readAll();
        var one = lead(ecg, "I");
        var two = lead(ecg, "II");
        var derived =
                IntStream.range(0, 5000).mapToDouble(i -> two[i] - one[i] / 2).toArray();

        assertThat(ecg.leadNames()).isEqualTo(LeadNames.TWELVE);
        assertThat(ecg.leads()).allMatch(lead -> lead.millivoltsAt(5400) == 1);
        assertThat(Arrays.copyOf(lead(ecg, "aVF"), 5000)).containsExactly(derived, within(0.0101));
        assertThat(source.warnings()).singleElement().asString().contains("calibration pulse");
    }

    @Test
    void uncompressedPhilipsLeadsFollowOneAnother() throws IOException {
        var file = Files.writeString(folder.resolve("plain.xml"), """
   <restingecgdata><dataacquisition><signalcharacteristics/></dataacquisition><waveforms>
   <parsedwaveforms dataencoding="Base64" leadlabels="I V1" durationperchannel="4" samplespersecond="500"
    resolution="5">yAA4/wAAkAE=</parsedwaveforms></waveforms></restingecgdata>""");

        assertThat(SignalFiles.read(file).leads())
                .containsExactly(new Lead("I", new double[] {1, -1}), new Lead("V1", new double[] {0, 2}));
    }

    @Test
    void anAecgIsReadWithItsDatesBlankedAndAControlCodeInItsText() throws IOException {
        var clean = sample("aecg/minimum_aecg.xml");
        var text = Files.readString(clean)
                .replaceAll("value=\"\\d{14}[.\\d]*\"", "nullFlavor=\"MSK\"")
                .replace("</AnnotatedECG>", "<text>&#x1;</text></AnnotatedECG>");

        assertThat(SignalFiles.read(Files.writeString(folder.resolve("blank.xml"), text)))
                .isEqualTo(SignalFiles.read(clean));
    }

    @Test
    void anExternalEntityIsNotRead() throws IOException {
        var secret = Files.writeString(folder.resolve("secret.txt"), "1 2 3");
        var hostile = "<!DOCTYPE AnnotatedECG [<!ENTITY x SYSTEM \"" + secret.toUri() + "\">]>\n"
                + Files.readString(sample("aecg/minimum_aecg.xml")).replace("<digits>", "<digits>&x; ");
        var file = Files.writeString(folder.resolve("hostile.xml"), hostile);

        assertThatThrownBy(() -> SignalFiles.open(file))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("entity");
    }

    @Test
    void endlessNestingIsRefused() throws IOException {
        var file = Files.writeString(folder.resolve("deep.xml"), "<AnnotatedECG>" + "<a>".repeat(100_000));

        assertThatThrownBy(() -> SignalFiles.open(file))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("nested");
    }

    private static double[] lead(Recording recording, String name) {
        return recording.lead(name).orElseThrow().millivolts();
    }

    private static Path sample(String name) {
        return PublicData.path("formats/" + name);
    }
}
