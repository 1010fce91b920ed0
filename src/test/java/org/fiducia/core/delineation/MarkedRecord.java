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
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.Millis;
import org.fiducia.core.ecg.Recording;
import org.fiducia.core.formats.AnnotatedBeat;
import org.fiducia.core.formats.annotation.AnnotationFiles;
import org.fiducia.core.formats.signal.RecordFile;
import org.fiducia.core.formats.signal.SignalFiles;
import org.fiducia.core.numeric.ArrayMath;
import org.fiducia.core.provenance.Sha256;
import org.fiducia.testing.PublicData;

/**
 * A public recording with cardiologists' marks.
 *
 * @param patient the same for all records of one person, as far as the set tells
 * @param startMs where the recording was cut from the one that the marks refer to
 * @param marksByLead the marked beats of each lead
 * @param lead the lead that is scored
 * @param qtMs the record's QT, where the set gives no marks; otherwise {@code NaN}
 */
record MarkedRecord(
        Source source,
        String name,
        String patient,
        String diagnosis,
        Recording recording,
        double startMs,
        List<List<AnnotatedBeat>> marksByLead,
        int lead,
        double qtMs) {
    enum Source {
        PTB,
        LUDB,
        QTDB,
        RDB,
        ECGRDVQ
    }

    /** The fold of the test part, which no network is trained on. */
    static final int TEST_PART = -1;

    private static final int TEST_PART_FROM_PERCENT = 85;

    /** The referees' published marks, at 1242 and 1624 ms, lie between this record's complexes at 989 and 1736 ms. */
    private static final String MISMATCHED = "patient251/s0486_re";

    private static final String HEALTHY = "Healthy control";

    /** Longer than a run of beats, so that cutting off the unmarked minutes does not change the averages. */
    private static final double CONTEXT_MS = 30_000;

    /** The pair of networks with this index was not trained on the record. */
    int fold() {
        return fold(source, patient);
    }

    /** A hash of the patient decides, so that no patient is in two folds, whichever records are at hand. */
    private static int fold(Source source, String patient) {
        int hash = Integer.parseInt(Sha256.of(source + "/" + patient).substring(0, 6), 16);
        // Two subjects of the drug study have all its QTs over 500 ms, so it has none to spare for the test part.
        return source != Source.ECGRDVQ && hash % 100 >= TEST_PART_FROM_PERCENT
                ? TEST_PART
                : hash / 100 % LandmarkModel.FOLDS;
    }

    static List<MarkedRecord> of(Source source) {
        return of(source, fold -> true);
    }

    static List<MarkedRecord> of(Source source, IntPredicate folds) {
        var folder = source == Source.PTB ? "ptb-10s" : source.name().toLowerCase(Locale.ROOT);
        return SignalFiles.find(PublicData.path(folder)).stream()
                .filter(file -> !file.name().equals(MISMATCHED) && folds.test(fold(source, patient(source, file))))
                .map(file -> switch (source) {
                    case PTB -> ptb(file);
                    case LUDB, RDB -> markedInEachLead(source, file);
                    case QTDB -> qtdb(file);
                    case ECGRDVQ -> ecgrdvq(file);
                })
                .toList();
    }

    private static String patient(Source source, RecordFile file) {
        return switch (source) {
            case PTB -> file.name().replaceFirst("/.*", "");
            case ECGRDVQ -> row(PublicData.path("ecgrdvq/reference.csv"), file)[3];
            case LUDB, QTDB, RDB -> file.name();
        };
    }

    private static MarkedRecord markedInEachLead(Source source, RecordFile file) {
        var recording = SignalFiles.read(file.path());
        var marks = recording.leadNames().stream().map(lead -> marks(file, lead.toLowerCase(Locale.ROOT)));
        return new MarkedRecord(
                source,
                file.name(),
                file.name(),
                comment(file, "Rhythm:"),
                recording,
                0,
                marks.toList(),
                1,
                Double.NaN);
    }

    /** The cardiologist saw both signals and marked them as one. */
    private static MarkedRecord qtdb(RecordFile file) {
        var whole = SignalFiles.read(file.path());
        var marks = marks(file, "q1c");
        int from = Math.max(0, whole.sampleAt(marks.get(0).time().toDouble() - CONTEXT_MS));
        int to = Math.min(
                whole.sampleCount(),
                whole.sampleAt(marks.get(marks.size() - 1).time().toDouble() + CONTEXT_MS));
        return new MarkedRecord(
                Source.QTDB,
                file.name(),
                file.name(),
                "",
                whole.slice(from, to),
                whole.timeMs(from),
                List.of(marks, marks),
                0,
                Double.NaN);
    }

    /** One beat, with the medians of the five referees of Christov et al. */
    private static MarkedRecord ptb(RecordFile file) {
        var row = row(PublicData.path("christov2006/table4.csv"), file);
        var beat = new AnnotatedBeat(
                Optional.empty(), Map.of(Landmark.Q_ONSET, medianOfFive(row, 1), Landmark.T_END, medianOfFive(row, 7)));
        return new MarkedRecord(
                Source.PTB,
                file.name(),
                patient(Source.PTB, file),
                comment(file, "Reason for admission:"),
                SignalFiles.read(file.path()),
                0,
                List.of(List.of(), List.of(beat)),
                1,
                Double.NaN);
    }

    private static MarkedRecord ecgrdvq(RecordFile file) {
        var row = row(PublicData.path("ecgrdvq/reference.csv"), file);
        return new MarkedRecord(
                Source.ECGRDVQ,
                file.name(),
                row[3],
                row[4],
                SignalFiles.read(file.path()),
                0,
                List.of(List.of()),
                0,
                Double.parseDouble(row[1]));
    }

    /** Measures the scored lead with networks that never saw this patient: all of them, for the test part. */
    Ruler ruler() {
        return new Ruler(
                recording,
                OptionalInt.of(lead),
                fold() == TEST_PART ? LandmarkModel.BUNDLED : LandmarkModel.BUNDLED.notTrainedOn(fold()));
    }

    double medianQtMs() {
        return medianQtMs(ruler());
    }

    static double medianQtMs(Ruler ruler) {
        return ArrayMath.median(ruler.beats().stream()
                .flatMapToDouble(beat -> beat.qtMs().stream())
                .toArray());
    }

    boolean isHealthy() {
        return diagnosis.equals(HEALTHY);
    }

    List<AnnotatedBeat> marks() {
        return marksByLead.get(lead);
    }

    MarkedRecord with(Recording other) {
        return new MarkedRecord(source, name, patient, diagnosis, other, startMs, marksByLead, lead, qtMs);
    }

    private static Millis medianOfFive(String[] row, int firstColumn) {
        return Millis.of(ArrayMath.median(Arrays.stream(row, firstColumn, firstColumn + 5)
                .mapToDouble(Double::parseDouble)
                .toArray()));
    }

    private static List<AnnotatedBeat> marks(RecordFile file, String annotator) {
        return AnnotationFiles.readWfdb(file.path().resolveSibling(file.name() + "." + annotator));
    }

    private static String[] row(Path table, RecordFile file) {
        return lines(table).stream()
                .filter(row -> row.startsWith(file.name() + ","))
                .findFirst()
                .orElseThrow()
                .split(",", -1);
    }

    private static String comment(RecordFile file, String label) {
        return lines(file.path()).stream()
                .filter(line -> line.contains(label))
                .findFirst()
                .map(line ->
                        line.substring(line.indexOf(label) + label.length()).strip())
                .orElse("");
    }

    private static List<String> lines(Path file) {
        try {
            return Files.readAllLines(file, StandardCharsets.ISO_8859_1);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
