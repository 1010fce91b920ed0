package org.fiducia.core.formats.signal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.fiducia.core.ecg.Lead;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A synthetic file in explicit little-endian, with sequences of undefined length; the public one is implicit. */
class DicomTest {
    private static final double GAP = Double.NaN;

    @Test
    void aDataSetWithoutAPreambleIsRead(@TempDir Path folder) throws IOException {
        var file = text(0x0008_0016, "UI", "1.2.840.10008.5.1.4.1.1.9.1.2\0")
                .then(sequence(0x5400_0100, group("RHYTHM", "0 ", "2:2 ", 100, 0)));

        assertThat(SignalFiles.read(file.writeTo(folder.resolve("ecg"))).leads())
                .containsExactly(new Lead("II", new double[] {1.5, 0.5}));
    }

    @Test
    void groupsAreLaidOutInTimeAndMedianBeatsAreLeftOut(@TempDir Path folder) throws IOException {
        var file = new Bytes()
                .text("\0".repeat(128) + "DICM")
                .then(text(0x0002_0002, "UI", "1.2.840.10008.5.1.4.1.1.9.1.2\0"))
                .then(text(0x0002_0010, "UI", "1.2.840.10008.1.2.1\0"))
                .then(sequence(0x0009_1001, text(0x0009_1002, "LO", "private ")))
                .then(sequence(
                        0x5400_0100,
                        group("MEDIAN", "0 ", "2:2 ", 9, 9),
                        group("RHYTHM", "0 ", "2:2 ", 100, -32768),
                        group("RHYTHM", "4 ", "2:62", -200, 0)));

        var recording = SignalFiles.read(file.writeTo(folder.resolve("ecg")));

        assertThat(recording.leadNames()).containsExactly("II", "aVR");
        // Five uV a step, corrected by 2, on a baseline of 500 uV.
        assertThat(recording.leads().get(0).millivolts()).containsExactly(1.5, GAP, GAP, GAP);
        assertThat(recording.leads().get(1).millivolts()).containsExactly(GAP, GAP, -1.5, 0.5);
    }

    @Test
    void anUnlabelledMedianBeatDoesNotOverwriteTheRhythm(@TempDir Path folder) throws IOException {
        var file = text(0x0008_0016, "UI", "1.2.840.10008.5.1.4.1.1.9.1.2\0")
                .then(sequence(0x5400_0100, group("", "0 ", "2:2 ", 100, 0, 50), group("", "0 ", "2:2 ", 9, 9)));
        var source = SignalFiles.open(file.writeTo(folder.resolve("ecg")));
        assertThat(source.readAll().leads()).containsExactly(new Lead("II", new double[] {1.5, 0.5, 1}));
        assertThat(source.warnings()).singleElement().asString().contains("II is given twice");
    }

    private static Bytes group(String label, String offsetMs, String leadCode, int... samples) {
        var channel = sequence(0x003a_0208, text(0x0008_0100, "SH", leadCode))
                .then(text(0x003a_0210, "DS", "5 "))
                .then(sequence(0x003a_0211, text(0x0008_0100, "SH", "uV")))
                .then(text(0x003a_0212, "DS", "2 "))
                .then(text(0x003a_0213, "DS", "500 "));
        return text(0x0018_1068, "DS", offsetMs)
                .then(text(0x003a_0004, "CS", "ORIGINAL"))
                .then(start(0x003a_0005, "US").u16(2, 1))
                .then(start(0x003a_0010, "UL").u16(4).u32(samples.length))
                .then(text(0x003a_001a, "DS", "500 "))
                .then(text(0x003a_0020, "SH", label))
                .then(sequence(0x003a_0200, channel))
                .then(start(0x5400_1004, "US").u16(2, 16))
                .then(text(0x5400_1006, "CS", "SS"))
                .then(start(0x5400_100a, "OW").u16(0).u32(2).u16(-32768))
                .then(start(0x5400_1010, "OW").u16(0).u32(2 * samples.length).u16(samples));
    }

    private static Bytes sequence(int tag, Bytes... items) {
        var sequence = start(tag, "SQ").u16(0).u32(-1);
        for (var item : items) {
            sequence.u16(0xfffe, 0xe000).u32(-1).then(item).u16(0xfffe, 0xe00d).u32(0);
        }
        return sequence.u16(0xfffe, 0xe0dd).u32(0);
    }

    private static Bytes text(int tag, String kind, String value) {
        return start(tag, kind).u16(value.length()).text(value);
    }

    private static Bytes start(int tag, String kind) {
        return new Bytes().u16(tag >> 16, tag).text(kind);
    }
}
