package org.fiducia.core.formats.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.fiducia.core.ecg.Lead;
import org.fiducia.testing.PublicData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EdfTest {
    private static final double GAP = Double.NaN;

    @TempDir
    Path folder;

    @Test
    void theGeneratorsSineHasItsAmplitudeAndPeriod() {
        var source = SignalFiles.open(PublicData.path("formats/edf/test_generator_2.edf"));
        var sine = source.read(100_050, 400).lead("sine 1 Hz").orElseThrow().millivolts();

        assertThat(source.rateHz()).isEqualTo(200);
        assertThat(source.sampleCount()).isEqualTo(600 * 200);
        assertThat(Arrays.stream(sine).max().orElseThrow()).isCloseTo(0.1, within(1e-4));
        assertThat(Arrays.copyOfRange(sine, 200, 400)).containsExactly(Arrays.copyOf(sine, 200), within(1e-4));
        assertThat(source.warnings()).hasSize(2).allMatch(warning -> warning.contains("not a voltage"));
    }

    @Test
    void aFileOfAnnotationsAloneIsRefused() {
        var file = PublicData.path("formats/edf/test_edfann.edf");

        assertThatThrownBy(() -> SignalFiles.open(file)).hasMessageContaining("only annotations");
    }

    @Test
    void bdfHasThreeBytesPerSampleAndASignalWithoutARangeIsLeftOut() throws IOException {
        var file = new Bytes()
                .text("\u00ffBIOSEMI")
                .fields(80, "two\nlines", "X")
                .fields(8, "01.01.85", "00.00.00", 768)
                .fields(44, "24BIT")
                .fields(8, 1, 1)
                .fields(4, 2)
                .fields(16, "II", "EEG")
                .fields(80, "", "")
                .fields(8, "uV", "uV", -8000, 0, 8000, 0, -8_000_000, 0, 8_000_000, 0)
                .fields(80, "", "")
                .fields(8, 2, 1)
                .fields(32, "", "")
                .u8(0x40, 0x42, 0x0f, 0xc0, 0xbd, 0xf0, 0, 0, 0);

        var source = SignalFiles.open(file.writeTo(folder.resolve("ecg.bdf")));

        assertThat(source.readAll().leads()).containsExactly(new Lead("II", new double[] {1, -1}));
        assertThat(source.warnings()).singleElement().asString().contains("EEG has an empty range");
    }

    @Test
    void pausesBecomeGapsAndSlowerSignalsAreInterpolated() throws IOException {
        var file = new Bytes()
                .fields(8, 0)
                .fields(80, "X", "X")
                .fields(8, "01.01.85", "00.00.00", 1024)
                .fields(44, "EDF+D")
                .fields(8, -1, 0.02)
                .fields(4, 3)
                .fields(16, "ECG II", "ECG V1", "EDF Annotations")
                .fields(80, "", "", "")
                .fields(8, "µV", "mV", "")
                .fields(8, 0, 10, -1)
                .fields(8, 100_000, -10, 1)
                .fields(8, -50, -10, -32768)
                .fields(8, 50, 10, 32767)
                .fields(80, "", "", "")
                .fields(8, 2, 1, 5)
                .fields(32, "", "", "")
                .u16(-49, -48, 2)
                .text("+0.50\u0014\u0014\0\0\0")
                .u16(-47, -46, 4)
                .text("+0.52\u0014\u0014\0\0\0")
                .u16(-45, -44, 6)
                .text("+0.56\u0014\u0014\0\0\0");

        var recording = SignalFiles.read(file.writeTo(folder.resolve("paused.edf")));

        assertThat(recording.rateHz()).isEqualTo(100);
        assertThat(recording.lead("II").orElseThrow().millivolts()).containsExactly(1, 2, 3, 4, GAP, GAP, 5, 6);
        assertThat(recording.lead("V1").orElseThrow().millivolts()).containsExactly(-2, -3, -4, GAP, GAP, GAP, -6, -6);
    }
}
