package org.fiducia.core.formats.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fiducia.core.BadInputException;
import org.fiducia.core.ecg.Lead;
import org.fiducia.core.ecg.Recording;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SignalTableTest {
    private static final Recording MEANT = new Recording(
            500, List.of(new Lead("II", new double[] {0.5, -1.25, 1}), new Lead("aVR", new double[] {0, Double.NaN, 2
            })));

    private static final SignalOptions SCALED =
            SignalOptions.NONE.withRateHz(250).withUnit(VoltageUnit.MILLIVOLT);

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "time_s,II,aVR\n0,0.5,0\n0.002,-1.25,\n0.004,1,2\n",
                "time_s II_mV aVR_mV\n0s 0.5mV 0\n0.002s -1.25 nan\n0.004s 1 2\n",
                "Time (s);Lead II;AVR\n0;0,5;0\n0,002;-1,250;NA\n0,004;1;2\n",
                "time [ms]\tMLII (µV)\tavr_uV\n0\t500\t0\n2\t-1250\t\n4\t1000\t2000\n",
                "'Elapsed time','ii','avr'\n'seconds','V','V'\n0,0.0005,0\n0.002,-0.00125,-\n0.004,0.001,0.002\n",
                "'Elapsed time','II','aVR'\n'hh:mm:ss.mmm','mV','mV'\n'0:59.998',0.5,0\n'1:00.000',-1.25,-\n'1:00.002',1,2\n",
                "timestamp,II_mV,aVR_mV\n2020-01-01T23:59:59.998,0.5,0\n2020-01-02T00:00:00,-1.25,\n2020-01-02T00:00:00.002,1,2\n",
                "Time,II (mV),aVR (mV)\n0,0.5,0\n0.002,-1.25,\n0.004,1,2\n",
                "# time_s II aVR\n0 0.5 0\n2e-3 -1.25 nan\n4e-3 1 2\n",
                "Sampling rate (Hz),500\nUnit,uV\nII,aVR\n500,0\n-1250,\n1000,2000\n",
                "Sampling rate: 500 Hz\n,II (mV),aVR (mV),note\n0,0.5,0,\n1,-1.25,,x\n2,1,2,\n",
            })
    void aSignalReadsTheSameInEveryLayout(String text) throws IOException {
        assertThat(SignalFiles.read(file(text))).isEqualTo(MEANT);
    }

    @Test
    void anUnstatedRateOrUnitIsAskedFor() throws IOException {
        var file = file("II,aVR\n500,0\n-1250,\n1000,2000\n");
        var rate = SignalOptions.NONE.withRateHz(500);

        assertThat(asked(file, SignalOptions.NONE)).isEqualTo(new UnstatedScale(true, true));
        assertThat(asked(file, rate)).isEqualTo(new UnstatedScale(false, true));
        assertThat(SignalFiles.open(file, rate.withUnit(VoltageUnit.MICROVOLT)).readAll())
                .isEqualTo(MEANT);
    }

    @Test
    void columnsCanBeReassignedAndThenTheUnitIsAskedFor() throws IOException {
        var file = file("a,b,II,c\n0,0.5,7,0\n0.002,-1.25,8,\n0.004,1,9,2\n");
        var options = SignalOptions.NONE
                .withColumn("a", "time_s")
                .withColumn("b", "II")
                .withColumn("II", "")
                .withColumn("c", "aVR");

        assertThat(SignalFiles.columns(file, options).values()).containsExactly("time_s", "II", "", "aVR");
        assertThat(asked(file, options)).isEqualTo(new UnstatedScale(false, true));
        assertThat(SignalFiles.open(file, options.withUnit(VoltageUnit.MILLIVOLT))
                        .readAll())
                .isEqualTo(MEANT);
    }

    @ParameterizedTest
    @ValueSource(strings = {"time,II_mV\n0,1\n2,2\n", "time,II_mV\n10:00:00,1\n10:00:00,2\n"})
    void noRateIsGuessedFromAmbiguousTimes(String text) throws IOException {
        assertThat(asked(file(text), SignalOptions.NONE)).isEqualTo(new UnstatedScale(true, false));
    }

    @Test
    void microvoltsWithoutAUnitAreNotReadAsMillivolts() throws IOException {
        var file = file("time_s,II\n0,500\n0.002,-1250\n");

        assertThat(asked(file, SignalOptions.NONE)).isEqualTo(new UnstatedScale(false, true));
    }

    @Test
    void aFileWithoutAHeaderLosesNoRow() throws IOException {
        var options = SignalOptions.NONE.withRateHz(250).withUnit(VoltageUnit.MILLIVOLT);
        var recording =
                SignalFiles.open(file("0.5,1\n0.5,1\n0.25,3\n"), options).readAll();

        assertThat(recording.leads().get(0).millivolts()).containsExactly(0.5, 0.5, 0.25);
    }

    @Test
    void anUnlabelledCounterIsNotALeadAndAnEmptyRowGetsAWarning() throws IOException {
        var rows = IntStream.range(0, 120)
                .mapToObj(i -> i + " " + i % 3 + (i == 4 ? "\n\n" : "\n"))
                .collect(Collectors.joining());
        var source =
                SignalFiles.open(file(rows), SignalOptions.NONE.withRateHz(250).withUnit(VoltageUnit.MILLIVOLT));

        assertThat(source.readAll().leads())
                .singleElement()
                .satisfies(lead -> assertThat(lead.millivolts()).startsWith(0, 1, 2, 0));
        assertThat(source.warnings()).singleElement().asString().contains("row 6");
    }

    @ParameterizedTest
    @CsvSource({"360,3", "128,4", "512,3", "257,6", "750,3", "1000,3", "249.89,6"})
    void theRateIsFoundFromRoundedTimes(double rateHz, int decimals) throws IOException {
        var rows = IntStream.range(0, 9000)
                .mapToObj(i -> String.format(Locale.ROOT, "%." + decimals + "f,%d%n", i / rateHz, i % 2))
                .collect(Collectors.joining());

        var source = SignalFiles.open(file("time_s,II\n" + rows));

        assertThat(source.rateHz()).isEqualTo(rateHz);
        assertThat(source.sampleCount()).isEqualTo(9000);
    }

    @Test
    void aMissingRowIsAGapAndShiftsNothing() throws IOException {
        var source = SignalFiles.open(file("time_s,II\n0,1\n0.002,2\n0.006,4\n0.008,5\n"));

        assertThat(source.readAll().leads().get(0).millivolts()).containsExactly(1, 2, Double.NaN, 4, 5);
        assertThat(source.warnings()).singleElement().asString().contains("skip 1");
    }

    @Test
    void aFileThatEndsInTheMiddleOfARowIsRefused() throws IOException {
        var file = file("time_s,I,II\n0,1,1\n0.004,2,2\n0.008,3");

        assertThatThrownBy(() -> SignalFiles.open(file)).hasMessageContaining("cut off");
    }

    @Test
    void badCellsAreNamed() throws IOException {
        var file = file("time_s,II\n0,1\n0.002,x\n0.001,2\n");

        assertThatThrownBy(() -> SignalFiles.open(file))
                .hasMessageContainingAll("row 3, column \"II\"", "row 4, column \"time_s\"");
    }

    @ParameterizedTest
    @ValueSource(strings = {"0,1\n0.5,0.0\n-1.25,0.1\n", ",0,1\n0,0.5,0\n1,-1.25,0\n", "0,1,2\n0.5,0,0\n-1.25,0,0\n"})
    void pandasColumnNumbersAreNotReadAsSamples(String text) throws IOException {
        var source = SignalFiles.open(file(text), SCALED);
        assertThat(source.sampleCount()).isEqualTo(2);
        assertThat(source.readAll().leads())
                .contains(new Lead(text.startsWith(",") ? "Signal 2" : "Signal 1", new double[] {0.5, -1.25}));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "II\n0,5\n-1,05\n",
                "# II,I\n0.5,0\n-1.05,0\n",
                ",II,CM5\n0,0.5,0\n1,-1.05,0\n",
                "Time,II\n0 sec,0.5\n0.004 sec,-1.05\n",
                "Name,A B\nDevice,\"Watch5,4\"\nSample Rate,250 hertz\n\nLead,Lead II\nUnit,µV\n\n500\n-1050\n"
            })
    void aLeadKeepsItsNameAndSamplesAsOtherProgramsWriteIt(String text) throws IOException {
        assertThat(SignalFiles.open(file(text), SCALED).readAll().leads().get(0))
                .isEqualTo(new Lead("II", new double[] {0.5, -1.05}));
    }

    @Test
    void unknownNamesBesideAnIndexAreKept() throws IOException {
        assertThat(SignalFiles.open(file(",CM5,CC5\n0,1,1\n1,2,2\n"), SCALED).leadNames())
                .containsExactly("CM5", "CC5");
    }

    @Test
    void oneUnlabelledColumnWithDecimalCommasIsNotTwoLeads() throws IOException {
        assertThat(SignalFiles.open(file("0,5\n-0,25\n"), SCALED).readAll().leads())
                .containsExactly(new Lead("Signal 1", new double[] {0.5, -0.25}));
    }

    @ParameterizedTest
    @ValueSource(ints = {10, 9000})
    void anUnlabelledLeadThatBeginsLateIsReadWithAllRows(int start) throws IOException {
        var rows = IntStream.range(0, 10_000)
                .mapToObj(i -> "0.125," + (i < start ? "" : "2") + ",\n")
                .collect(Collectors.joining());
        var recording = SignalFiles.open(file(rows), SCALED).readAll();
        assertThat(recording.sampleCount()).isEqualTo(10_000);
        assertThat(recording.leads()).hasSize(2);
        assertThat(recording.slice(start - 1, start + 1).leads().get(1).millivolts())
                .containsExactly(Double.NaN, 2);
    }

    @Test
    void aCounterIsNotALeadWhateverItsHeading() throws IOException {
        var rows = IntStream.range(0, 120)
                .mapToObj(i -> (i + 1) + "," + i + "," + i % 3 + "\n")
                .collect(Collectors.joining());
        var source = SignalFiles.open(file("\"\",\"X\",\"II\"\n" + rows), SCALED);
        assertThat(source.leadNames()).containsExactly("II");
        assertThat(source.warnings()).singleElement().asString().contains("\"X\" is not a lead");
    }

    @Test
    void aTableThatMayBeMisreadGetsAWarning() throws IOException {
        assertThat(SignalFiles.open(file("I,II\n,\n,\n1,2\n"), SCALED).warnings())
                .singleElement()
                .asString()
                .contains("is empty and was skipped");
        assertThat(SignalFiles.open(file("II\n1\n"), SCALED.withColumn("ch1", "V1"))
                        .warnings())
                .singleElement()
                .asString()
                .contains("no column \"ch1\"");
        assertThat(SignalFiles.open(file("V1,V2,V3,V4,V5,V6,V7,V8,V9,V10\n" + "1,".repeat(9) + "1\n"), SCALED)
                        .warnings())
                .singleElement()
                .asString()
                .contains("R's column numbers");
    }

    private static UnstatedScale asked(Path file, SignalOptions options) {
        var refusal = catchThrowableOfType(BadInputException.class, () -> SignalFiles.open(file, options));
        return UnstatedScale.of(refusal).orElseThrow();
    }

    private Path file(String text) throws IOException {
        return Files.writeString(folder.resolve("signal.csv"), text);
    }
}
