package org.fiducia.core.delineation;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.Millis;
import org.fiducia.core.ecg.Recording;
import org.fiducia.core.formats.AnnotatedBeat;
import org.fiducia.core.formats.annotation.AnnotationFiles;
import org.fiducia.core.formats.signal.RecordFile;
import org.fiducia.core.formats.signal.SignalFiles;
import org.fiducia.core.numeric.ArrayMath;
import org.fiducia.testing.PublicData;

/**
 * A public recording with cardiologists' marks.
 *
 * @param startMs where the recording was cut from the one that the marks refer to
 * @param marksByLead the marked beats of each lead
 * @param lead the lead that is scored
 */
record MarkedRecord(String name, Recording recording, double startMs, List<List<AnnotatedBeat>> marksByLead, int lead) {
    /** Longer than a run of beats, so that cutting off the unmarked minutes does not change the averages. */
    private static final double CONTEXT_MS = 30_000;

    /** The referees' published marks, at 1242 and 1624 ms, lie between this record's complexes at 989 and 1736 ms. */
    private static final String MISMATCHED = "patient251/s0486_re";

    static List<MarkedRecord> ludb() {
        return SignalFiles.find(PublicData.path("ludb")).stream()
                .map(MarkedRecord::ludb)
                .toList();
    }

    /** Every n-th record, since reading all takes long. */
    static List<MarkedRecord> rdb(int every) {
        var files = SignalFiles.find(PublicData.path("rdb"));
        return IntStream.range(0, files.size())
                .filter(index -> index % every == 0)
                .mapToObj(index -> rdb(files.get(index)))
                .toList();
    }

    private static MarkedRecord rdb(RecordFile file) {
        return new MarkedRecord(
                file.name(), SignalFiles.read(file.path()), 0, List.of(List.of(), marks(file, "ii")), 1);
    }

    private static MarkedRecord ludb(RecordFile file) {
        var recording = SignalFiles.read(file.path());
        var marks = recording.leadNames().stream().map(lead -> marks(file, lead.toLowerCase(Locale.ROOT)));
        return new MarkedRecord(file.name(), recording, 0, marks.toList(), 1);
    }

    /** The cardiologist saw both signals and marked them as one. */
    static List<MarkedRecord> qtdb() {
        return SignalFiles.find(PublicData.path("qtdb")).stream()
                .map(MarkedRecord::qtdb)
                .toList();
    }

    private static MarkedRecord qtdb(RecordFile file) {
        var whole = SignalFiles.read(file.path());
        var marks = marks(file, "q1c");
        int from = Math.max(0, whole.sampleAt(marks.get(0).time().toDouble() - CONTEXT_MS));
        int to = Math.min(
                whole.sampleCount(),
                whole.sampleAt(marks.get(marks.size() - 1).time().toDouble() + CONTEXT_MS));
        return new MarkedRecord(file.name(), whole.slice(from, to), whole.timeMs(from), List.of(marks, marks), 0);
    }

    /** One beat each, with the medians of the five referees of Christov et al. */
    static List<MarkedRecord> ptb(boolean healthy) {
        var rows = lines(PublicData.path("christov2006/table4.csv"));
        return SignalFiles.find(PublicData.path("ptb-10s")).stream()
                .filter(file -> !file.name().equals(MISMATCHED))
                .filter(file ->
                        lines(file.path()).stream().anyMatch(line -> line.contains("Healthy control")) == healthy)
                .map(file -> ptb(
                        file,
                        rows.stream()
                                .filter(row -> row.startsWith(file.name() + ","))
                                .findFirst()
                                .orElseThrow()))
                .toList();
    }

    private static MarkedRecord ptb(RecordFile file, String row) {
        var beat = new AnnotatedBeat(
                Optional.empty(), Map.of(Landmark.Q_ONSET, medianOfFive(row, 1), Landmark.T_END, medianOfFive(row, 7)));
        return new MarkedRecord(file.name(), SignalFiles.read(file.path()), 0, List.of(List.of(), List.of(beat)), 1);
    }

    List<AnnotatedBeat> marks() {
        return marksByLead.get(lead);
    }

    MarkedRecord with(Recording other) {
        return new MarkedRecord(name, other, startMs, marksByLead, lead);
    }

    Stream<MarkedRecord> inEachLead() {
        return IntStream.range(0, marksByLead.size())
                .mapToObj(each -> new MarkedRecord(name, recording, startMs, marksByLead, each));
    }

    /** Every n-th record, or all the others. */
    static List<MarkedRecord> fold(List<MarkedRecord> records, int fold, int folds, boolean inside) {
        return IntStream.range(0, records.size())
                .filter(index -> (index % folds == fold) == inside)
                .mapToObj(records::get)
                .toList();
    }

    private static Millis medianOfFive(String row, int firstColumn) {
        return Millis.of(ArrayMath.median(Arrays.stream(row.split(","), firstColumn, firstColumn + 5)
                .mapToDouble(Double::parseDouble)
                .toArray()));
    }

    private static List<AnnotatedBeat> marks(RecordFile file, String annotator) {
        return AnnotationFiles.readWfdb(file.path().resolveSibling(file.name() + "." + annotator));
    }

    private static List<String> lines(Path file) {
        try {
            return Files.readAllLines(file, StandardCharsets.ISO_8859_1);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
