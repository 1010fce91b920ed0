package org.fiducia.core.formats.edf;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.List;
import org.fiducia.core.formats.channel.FileBytes;
import org.fiducia.core.formats.channel.FileFormatException;
import org.fiducia.core.formats.channel.TextNumbers;

/**
 * The pauses, gaps and padding that an EDF+ file's annotations record, in seconds from its first sample.
 *
 * @param runs where each unbroken run of data records begins
 * @param gaps where Fiducia wrote zeros for samples that were missing
 * @param endSeconds where the zeros begin with which Fiducia filled the last record
 */
record EdfTiming(List<ContinuousRun> runs, List<Gap> gaps, double endSeconds) {
    static final char DURATION = 0x15;
    static final char TEXT = 0x14;

    /** MNE leaves out what is annotated {@code BAD}, and takes what follows {@code @@} as a signal's label. */
    static final String GAP = "BAD_no_signal@@";

    static final String PADDING = "BAD_padding";
    static final int MAX_ENTRIES = 200_000;

    record ContinuousRun(long firstRecord, double seconds) {}

    record Gap(String label, double seconds, double durationSeconds) {}

    static EdfTiming read(FileChannel file, EdfHeader header) throws IOException {
        var runs = new ArrayList<>(List.of(new ContinuousRun(0, 0)));
        var gaps = new ArrayList<Gap>();
        double end = Double.POSITIVE_INFINITY;
        var signal = header.signals().stream()
                .filter(EdfHeader.SignalHeader::holdsAnnotations)
                .findFirst();
        FileFormatException.require(
                signal.isPresent() || !header.discontinuous(), "it has interruptions, but does not say where");
        double origin = 0;
        for (long record = 0; signal.isPresent() && record < header.recordCount(); record++) {
            var bytes = FileBytes.at(
                    file,
                    header.position(record) + signal.get().offset(),
                    signal.get().samplesPerRecord() * header.sampleBytes());
            var lists = UTF_8.decode(bytes).toString().split("\0+", -1);
            if (header.discontinuous()) {
                double onset =
                        TextNumbers.decimal(lists[0].split(String.valueOf(TEXT), -1)[0], "the time of a data record");
                origin = record == 0 ? onset : origin;
                addIfAfterPause(runs, new ContinuousRun(record, onset - origin), header);
            }
            for (var list : lists) {
                var parts = list.split("[" + DURATION + TEXT + "]", -1);
                if (parts.length > 2 && parts[2].startsWith(GAP)) {
                    gaps.add(new Gap(parts[2].substring(GAP.length()), seconds(parts[0]) - origin, seconds(parts[1])));
                } else if (parts.length > 2 && parts[2].equals(PADDING)) {
                    end = seconds(parts[0]) - origin;
                }
            }
            FileFormatException.require(runs.size() + gaps.size() <= MAX_ENTRIES, "it has more than 200,000 gaps");
        }
        return new EdfTiming(runs, gaps, end);
    }

    /** A difference of less than half a sample is rounding of the record's time, not a pause. */
    private static void addIfAfterPause(List<ContinuousRun> runs, ContinuousRun next, EdfHeader header) {
        var last = runs.get(runs.size() - 1);
        double pause =
                next.seconds() - last.seconds() - (next.firstRecord() - last.firstRecord()) * header.recordSeconds();
        int maxSamples = header.signals().stream()
                .filter(signal -> !signal.holdsAnnotations())
                .mapToInt(EdfHeader.SignalHeader::samplesPerRecord)
                .max()
                .orElse(1);
        double halfASample = header.recordSeconds() / maxSamples / 2;
        FileFormatException.require(pause > -halfASample, "its data records overlap in time");
        if (pause > halfASample) {
            runs.add(next);
        }
    }

    private static double seconds(String text) {
        return TextNumbers.decimal(text, "the time of an annotation");
    }
}
