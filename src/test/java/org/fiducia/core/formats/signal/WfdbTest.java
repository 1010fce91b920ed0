package org.fiducia.core.formats.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.fiducia.core.BadInputException;
import org.fiducia.core.ecg.LeadNames;
import org.fiducia.testing.PublicData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WfdbTest {
    private static final double GAP = Double.NaN;

    @TempDir
    Path folder;

    /** The WFDB library computed the checksums over every sample, so they verify the unpacking. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "100",
                "100-no-len",
                "3000003_0003",
                "310derive",
                "311derive",
                "binformats",
                "flacformats",
                "a103l",
                "041s",
                "test01_00s_skewframe"
            })
    void everyStorageFormatMatchesItsPublishedChecksums(String name) {
        var source = SignalFiles.open(sample(name));

        assertThat(source.warnings()).noneMatch(warning -> warning.contains("checksum"));
        assertThat(source.read(101, 50)).isEqualTo(source.readAll().slice(101, 151));
    }

    @Test
    void firstSamplesAreThoseOfTheHeader() {
        var first =
                SignalFiles.read(sample("binformats")).leads().stream().mapToDouble(lead -> lead.millivoltsAt(0) * 200);

        assertThat(first.toArray())
                .containsExactly(
                        new double[] {-2047, -32766, -32765, -124, -32763, -2042, -505, -504, -8388599, -2147483638},
                        within(1e-5));
        assertThat(SignalFiles.read(sample("100")).lead("II").orElseThrow().millivoltsAt(0))
                .isEqualTo((995 - 1024) / 200.0);
    }

    @Test
    void aSkewedSignalIsMovedForwardAndEndsInAGap() {
        var plain = SignalFiles.read(sample("test01_00s")).leads().get(1).millivolts();
        var skewed = SignalFiles.read(sample("test01_00s_skew")).leads().get(1).millivolts();

        assertThat(skewed).startsWith(Arrays.copyOfRange(plain, 3, 4000)).endsWith(GAP, GAP, GAP);
    }

    @Test
    void segmentsAreJoinedAtTheRateOfTheFastestSignal() {
        var source = SignalFiles.open(sample("041s"));

        assertThat(source.rateHz()).isEqualTo(500);
        assertThat(source.read(4000, 4000).lead("III"))
                .isEqualTo(SignalFiles.read(sample("041s02")).lead("III"));
        assertThat(source.leadNames()).doesNotContain("ABP");
        assertThat(source.warnings()).anyMatch(warning -> warning.contains("ABP is in mmHg"));
    }

    @Test
    void segmentsOfVaryingLayoutLeaveGaps() throws IOException {
        write("layout.hea", "layout 2 100 0\n~ 0 1/mV 16 0 0 0 0 I\n~ 0 1/mV 16 0 0 0 0 II\n");
        write("a.hea", "a 1 100 2\na.dat 16 10/mV 16 0 0 30 0 II\n");
        write("b.hea", "b 2 100 1\nb.dat 16 1/uV 16 0 0 4000 0 II\nb.dat 16 1/mV 16 0 0 5 0 I\n");
        samples("a.dat", 10, 20);
        samples("b.dat", 4000, 5);

        var recording = SignalFiles.read(write("r.hea", "r/4 2 100 4\nlayout 0\na 2\n~ 1\nb 1\n"));

        assertThat(recording.leads().get(0).millivolts()).containsExactly(GAP, GAP, GAP, 5);
        assertThat(recording.leads().get(1).millivolts()).containsExactly(1, 2, GAP, 4);
        assertThat(SignalFiles.find(folder)).extracting(RecordFile::name).containsExactly("r");

        Files.delete(folder.resolve("a.dat"));
        var incomplete = SignalFiles.open(folder.resolve("r.hea"));
        assertThat(incomplete.readAll().leads().get(1).millivolts()).containsExactly(GAP, GAP, GAP, 4);
        assertThat(incomplete.warnings()).singleElement().asString().contains("segment a is missing");
    }

    @Test
    void aCommentWithoutAHashIsIgnoredButAnExtraSignalIsRefused() throws IOException {
        samples("r.dat", 400, 0);
        var line = "r.dat 16 200.0(200.0)/mV\n";

        assertThat(SignalFiles.read(write("r.hea", "r 1 500 2\n" + line + "Age: 61\n"))
                        .leads()
                        .get(0)
                        .millivolts())
                .containsExactly(1, -1);
        assertThatThrownBy(() -> SignalFiles.open(write("r.hea", "r 1 500 1\n" + line + line)))
                .hasMessageContaining("announces 1 signals and describes 2");
    }

    @Test
    void aMissingSecondFileLeavesTheOtherLeads() {
        var source = SignalFiles.open(PublicData.path("ptb/patient003/s0017lre.hea"));

        assertThat(source.leadNames()).isEqualTo(LeadNames.TWELVE);
        assertThat(source.warnings()).anyMatch(warning -> warning.contains("s0017lre.xyz is missing"));
    }

    @Test
    void anInvalidSampleIsAGapAndAFailedChecksumNamesItsSignal() throws IOException {
        samples("r.dat", 200, 1, -32768, 1);
        var source = SignalFiles.open(
                write("r.hea", "r 2 500 2\nr.dat 16 200 16 0 0 -32568 0 i\nr.dat 16 200 16 0 0 3 0 avr\n"));

        assertThat(source.readAll().leads().get(0).millivolts()).containsExactly(1, GAP);
        assertThat(source.warnings()).containsExactly("r.hea: the checksum fails for aVR in r.dat.");
    }

    @Test
    void aCutOffFileIsRefused() throws IOException {
        samples("r.dat", 1, 2, 3);
        var header = write("r.hea", "r 1 500 4\nr.dat 16\n");

        assertThatThrownBy(() -> SignalFiles.open(header))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("r.dat is cut off", "3 of 4");
    }

    @Test
    void aHeaderCannotReachOutsideItsFolder() throws IOException {
        samples("secret.dat", 1, 2);
        Files.createDirectory(folder.resolve("inner"));
        for (var name :
                new String[] {"../secret.dat", folder.resolve("secret.dat").toString()}) {
            var header = write("inner/r.hea", "r 1 500 2\n" + name + " 16\n");

            assertThatThrownBy(() -> SignalFiles.open(header)).hasMessageContaining("outside its folder");
        }
    }

    @Test
    void aDayLongRecordingIsReadOnlyInParts() throws IOException {
        long frames = 24 * 3600 * 1000L;
        try (var file = new RandomAccessFile(folder.resolve("day.dat").toFile(), "rw")) {
            file.seek(frames * 2 - 2);
            file.write(new byte[] {100, 0});
        }
        var source = SignalFiles.open(write("day.hea", "day 1 1000 " + frames + "\nday.dat 16 200\n"));

        assertThat(source.read(frames - 2, 2).leads().get(0).millivolts()).containsExactly(0, 0.5);
        assertThatThrownBy(source::readAll)
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("limit");
    }

    private static Path sample(String name) {
        return PublicData.path("formats/wfdb").resolve(name);
    }

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private void samples(String name, int... values) throws IOException {
        var bytes = ByteBuffer.allocate(2 * values.length).order(ByteOrder.LITTLE_ENDIAN);
        Arrays.stream(values).forEach(value -> bytes.putShort((short) value));
        Files.write(folder.resolve(name), bytes.array());
    }
}
