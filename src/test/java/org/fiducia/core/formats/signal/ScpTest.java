package org.fiducia.core.formats.signal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Synthetic files of one lead, II, with steps of 1 uV and 2 ms. Their checksums are left at 0. */
class ScpTest {
    @TempDir
    Path folder;

    @Test
    void plainFirstDifferencesAreSummed() throws IOException {
        var file = file(Map.of(3, lead(0, 3), 6, waveform(1, 0, new Bytes().u16(1000, 500, -2000))));

        assertThat(samples(file)).containsExactly(1, 1.5, -0.5);
        assertThat(SignalFiles.open(file).warnings())
                .anyMatch(warning -> warning.matches(".*checksum.*section 6.*II.*"));
    }

    @Test
    void ownCodeTablesAreFollowedFromOneToAnother() throws IOException {
        // Table 1: 0 is 1000, 10 switches to table 2. Table 2: 1 and four plain bits.
        var tables = new Bytes()
                .u16(2)
                .u16(2)
                .u8(1, 1, 1)
                .u16(1000)
                .u32(0)
                .u8(2, 2, 0)
                .u16(2)
                .u32(0b01)
                .u16(1)
                .u8(1, 5, 1)
                .u16(0)
                .u32(1);
        var bits = new Bytes().u8(0b0_10_1_1110, 0b1_0011_000);

        assertThat(samples(file(Map.of(2, tables, 3, lead(0, 3), 6, waveform(0, 0, bits)))))
                .containsExactly(1, -0.002, 0.003);
    }

    @Test
    void aSubtractedBeatIsAddedBackAtItsFiducialPoint() throws IOException {
        // A beat of 6 ms with its fiducial at sample 2; taken from samples 3 to 5 around 4, and not from an ectopic.
        var places = new Bytes().u16(6, 2, 2).u16(1).u32(1, 1, 2).u16(0).u32(3, 4, 5);
        var beat = waveform(0, 0, new Bytes().u16(1000, 4000, 2000));
        var rest = waveform(0, 0, new Bytes().u16(500, 0, 0, 500, 0, 0));

        assertThat(samples(file(Map.of(3, lead(1, 6), 4, places, 5, beat, 6, rest))))
                .containsExactly(0.5, 0, 1, 4.5, 2, 0);
    }

    @Test
    void bimodalCompressionIsUndoneAroundTheProtectedZone() throws IOException {
        // Samples 1 to 4 are two means of two, 5 and 6 are protected, and 7 and 8 are one mean.
        var places = new Bytes().u16(2, 1, 1).u16(1).u32(0, 5, 0).u32(5, 6);
        var thinned = new Bytes().u16(1000, 4000).u8(0, 1).u16(10).u16(0, 4000, 9000, -9000, 1000);
        var file = file(Map.of(3, lead(0, 8), 4, places, 5, waveform(0, 0, new Bytes().u16(0)), 6, thinned));

        assertThat(samples(file)).containsExactly(0, 1, 3, 4, 9, -9, 1, 1);
        assertThat(SignalFiles.open(file).rateHz()).isEqualTo(500);
        assertThat(SignalFiles.open(file).warnings()).anyMatch(warning -> warning.contains("250 samples a second"));
    }

    @Test
    void version3NeedsNoSectionForTheDefaultCodes() throws IOException {
        var file = file(Map.of(3, lead(0, 3), 6, waveform(0, 2, new Bytes().u8(0b100_0_1101))));

        assertThat(samples(asVersion3(file))).containsExactly(0.001, 0, -0.002);
    }

    @Test
    void version3MayHoldItsSamplesInTheLongTermSection() throws IOException {
        var leadsIAndII = new Bytes()
                .u32(500)
                .u8(2)
                .u32(2)
                .u8(2)
                .text("\0".repeat(60))
                .u8(1)
                .u16(1000)
                .u8(0, 2)
                .u16(2000)
                .u8(0);

        assertThat(samples(asVersion3(file(Map.of(12, leadsIAndII.u16(7, 500, 7, -250))))))
                .containsExactly(1, -0.5);
    }

    private static Path asVersion3(Path file) throws IOException {
        var content = Files.readAllBytes(file);
        content[15] = 30;
        return Files.write(file, content);
    }

    private static Bytes lead(int flags, int samples) {
        return new Bytes().u8(1, flags).u32(1, samples).u8(2);
    }

    private static Bytes waveform(int differences, int bimodal, Bytes data) {
        return new Bytes()
                .u16(1000, 2000)
                .u8(differences, bimodal)
                .u16(data.size())
                .then(data);
    }

    private Path file(Map<Integer, Bytes> bodies) throws IOException {
        int start = 6 + 16 + 10 * bodies.size();
        var pointers = new Bytes();
        var sections = new Bytes();
        new TreeMap<>(bodies).forEach((id, body) -> {
            pointers.u16(id).u32(16 + body.size(), start + sections.size() + 1);
            sections.then(section(id, body));
        });
        return new Bytes()
                .u16(0)
                .u32(start + sections.size())
                .then(section(0, pointers))
                .then(sections)
                .writeTo(folder.resolve("ecg.scp"));
    }

    private static Bytes section(int id, Bytes body) {
        return new Bytes()
                .u16(0, id)
                .u32(16 + body.size())
                .u8(20, 20)
                .text("SCPECG")
                .then(body);
    }

    private static double[] samples(Path file) {
        return SignalFiles.read(file).lead("II").orElseThrow().millivolts();
    }
}
