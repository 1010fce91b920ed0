package org.fiducia.core.formats.signal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.fiducia.core.BadInputException;
import org.fiducia.core.ecg.Lead;
import org.fiducia.core.ecg.Recording;
import org.fiducia.testing.PublicData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SignalWritingTest {
    private static final double[] RATES_HZ = {100, 128, 250, 257, 360, 500, 1000, 249.89};
    private static final List<String> NAMES = List.of("II", "-aVR", "V1", "CM5", "=1+1", "<b>");

    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource
    void aRealRecordingKeepsEverySample(SignalFormat format) {
        var original =
                SignalFiles.read(PublicData.path("ptb/patient001/s0010_re.hea")).slice(0, 2500);

        assertSame(writtenAndRead(original, format), original, 1e-12);
    }

    @ParameterizedTest
    @EnumSource
    void anyRateLengthNameAndGapComesBackWithinAFifthOfAMicrovolt(SignalFormat format) {
        var random = new Random(7);
        for (int i = 0; i < 24; i++) {
            var original = synthetic(random, RATES_HZ[i % RATES_HZ.length]);

            assertSame(writtenAndRead(original, format), original, 0.0002);
        }
    }

    @Test
    void aWfdbHeaderStatesRateGainUnitAndChecksum() {
        var recording = new Recording(360, List.of(new Lead("ii", new double[] {0.005, -1, 0})));

        var files = SignalFiles.toBytes(recording, SignalFormat.WFDB, "a/b c");

        assertThat(files.keySet()).containsExactly("a_b_c.hea", "a_b_c.dat");
        assertThat(new String(files.get("a_b_c.hea"), UTF_8))
                .isEqualTo("a_b_c 1 360 3\na_b_c.dat 16 200(0)/mV 16 0 1 -199 0 II\n");
        assertThat(files.get("a_b_c.dat")).containsExactly(1, 0, 0x38, 0xff, 0, 0);
    }

    @Test
    void aFailedWriteLeavesNothing() {
        var absurd = new Recording(500, List.of(new Lead("II", new double[] {1e12})));

        assertThatThrownBy(() -> SignalFiles.write(absurd, folder.resolve("r.hea")))
                .isInstanceOf(BadInputException.class);
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void namesInAnotherScriptDoNotShareASignalFile() {
        var recording = new Recording(500, List.of(new Lead("II", new double[] {0, 1})));
        assertThat(SignalFiles.toBytes(recording, SignalFormat.WFDB, "Иванов").keySet())
                .doesNotContainAnyElementsOf(SignalFiles.toBytes(recording, SignalFormat.WFDB, "Петров")
                        .keySet())
                .allMatch(name -> name.matches("\\w+\\.(hea|dat)"));
    }

    private Recording writtenAndRead(Recording recording, SignalFormat format) {
        var file = folder.resolve("written." + format.extension());
        SignalFiles.write(recording, file);
        return SignalFiles.read(file, warning -> assertThat(warning).isNull());
    }

    private static Recording synthetic(Random random, double rateHz) {
        int length = 20 + random.nextInt(900);
        var leads = new ArrayList<Lead>();
        for (var name : NAMES.subList(0, 1 + random.nextInt(NAMES.size()))) {
            var samples = random.doubles(length, -4, 4).toArray();
            for (int gaps = random.nextInt(3); gaps > 0; gaps--) {
                int from = Math.max(0, random.nextInt(length) - length / 3);
                Arrays.fill(samples, from, Math.min(length, from + random.nextInt(length)), Double.NaN);
            }
            leads.add(new Lead(name, samples));
        }
        return new Recording(rateHz, leads);
    }

    private static void assertSame(Recording actual, Recording expected, double toleranceMv) {
        assertThat(actual.rateHz()).isEqualTo(expected.rateHz());
        assertThat(actual.leadNames()).isEqualTo(expected.leadNames());
        for (int lead = 0; lead < expected.leads().size(); lead++) {
            assertThat(gapsAsNumbers(actual.leads().get(lead)))
                    .containsExactly(gapsAsNumbers(expected.leads().get(lead)), within(toleranceMv));
        }
    }

    private static double[] gapsAsNumbers(Lead lead) {
        return Arrays.stream(lead.millivolts())
                .map(value -> Double.isNaN(value) ? 1000 : value)
                .toArray();
    }
}
