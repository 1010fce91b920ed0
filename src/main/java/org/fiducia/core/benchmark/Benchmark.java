package org.fiducia.core.benchmark;

import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.fiducia.core.formats.reference.Reference;
import org.fiducia.core.formats.reference.ReferenceRow;
import org.fiducia.core.stats.Pairs;
import org.jspecify.annotations.Nullable;

/** All results of one entry: its score, and how much of its error the digitizing caused. */
public final class Benchmark {
    private final Reference reference;
    private final Measurements measured;
    private final Panel panel;
    private final double mmPerSecond;
    private final Scope scope;
    private final Score score;
    private final List<Measurements.Beat> withQt;

    /** For measurements that this build has made. The paper speed is used to express errors in millimetres. */
    public Benchmark(Reference reference, Measurements measured, Panel panel, double mmPerSecond) {
        this(reference, measured, panel, mmPerSecond, Versions.current(measured));
    }

    /** For stored measurements, with the versions that made them. Nothing is measured again. */
    public Benchmark(Reference reference, Measurements measured, Panel panel, double mmPerSecond, Versions versions) {
        this(reference, measured, panel, mmPerSecond, versions, Scope.of(reference.csv(), RecordGroups.NONE));
    }

    /** The same, with the hash of the reference's own file, and with groups and patients. */
    public Benchmark(
            Reference reference,
            Measurements measured,
            Panel panel,
            double mmPerSecond,
            Versions versions,
            Scope scope) {
        this.reference = reference;
        this.measured = measured;
        this.panel = panel;
        this.mmPerSecond = mmPerSecond;
        this.scope = scope;
        score = Score.of(measured, reference, versions, scope.patients());
        var qts = reference.rows().stream()
                .filter(row -> row.qt() != null)
                .map(ReferenceRow::id)
                .collect(toSet());
        withQt = measured.beats().stream()
                .filter(beat -> qts.contains(beat.id()))
                .toList();
    }

    public Reference reference() {
        return reference;
    }

    public Measurements measured() {
        return measured;
    }

    public Panel panel() {
        return panel;
    }

    public double mmPerSecond() {
        return mmPerSecond;
    }

    public Scope scope() {
        return scope;
    }

    public Score score() {
        return score;
    }

    /**
     * Digitized minus original for each QT of the reference whose original is at hand and gives the ruler a QT. Their
     * penalised RMS is the digitizing score. There are none for a table.
     */
    public QtErrors digitizingErrors() {
        return score.qtErrors()
                .against(measured.originalQtsMs(reference))
                .restrictedTo(beat -> !scope.paperRecords().contains(beat.record()));
    }

    /** Empty if the reference has no QT. */
    public Optional<RankingScore> ranking() {
        return Optional.of(RankingScore.of(
                        score.qtErrors(),
                        digitizingErrors(),
                        coverage().map(RecordCoverage::physioNetSnrDb).orElse(null)))
                .filter(ranking -> ranking.errors().size() > 0);
    }

    /** Whether the entry is of signals, and is ranked against the consensus because no beat has an original. */
    public boolean includesRulersError() {
        return measured.fromSignals() && digitizingErrors().size() == 0;
    }

    /** The leads and seconds that the signals give of all records that have an original. */
    public Optional<RecordCoverage> coverage() {
        return RecordCoverage.sum(
                "",
                measured.coverage().stream()
                        .filter(each -> !scope.paperRecords().contains(each.record()))
                        .toList());
    }

    public List<QtcDetection> qtcDetection() {
        return QtcDetection.all(reference, measured);
    }

    /** The results on some of the records alone. The notes stay those of the whole. */
    public Benchmark restrictedTo(Predicate<String> record) {
        return restrictedTo(reference.restrictedTo(record), new MeasurementIndex(measured, reference));
    }

    /** The results of each group, by column and then by value: the scope's columns, then {@code qt_band} and {@code t_wave}. */
    public Map<String, Map<String, Benchmark>> groups() {
        var index = new MeasurementIndex(measured, reference);
        var columns = new LinkedHashMap<String, Map<String, Benchmark>>();
        BeatGroups.of(reference, measured, scope.groups())
                .forEach((column, groups) ->
                        groups.forEach((value, rows) -> columns.computeIfAbsent(column, unused -> new LinkedHashMap<>())
                                .put(value, restrictedTo(new Reference(reference.landmarks(), rows), index))));
        return columns;
    }

    /** Says which reference this is, and whether only some of its records are scored. */
    public String referenceSentence() {
        int records = reference.records().size();
        return "The reference's SHA-256 is " + scope.referenceSha256() + "."
                + (scope.recordsLeftOut() == 0
                        ? ""
                        : " Only the records given are scored: " + records + " of its "
                                + (records + scope.recordsLeftOut())
                                + ". The figures cannot be compared with those on all of it.");
    }

    /** What intervals and tests resample: "patient" if any is known, and otherwise "record". */
    public String resampledUnit() {
        return reference.records().stream().anyMatch(scope.patients()::knows) ? "patient" : "record";
    }

    /**
     * The error of digitizing: the ruler's interval on the digitized signal minus that on the original. Empty for a
     * landmark.
     */
    public Optional<ErrorSummary> againstOriginal(Measure measure) {
        return measure.landmark().isPresent()
                ? Optional.empty()
                : compare(measure, Measurements.Beat::entry, Measurements.Beat::original);
    }

    /** The ruler's own error: its QT on the originals minus the reference's, on the beats that the entry measured. */
    public Optional<ErrorSummary> originalAgainstReference() {
        var expected = reference.rows().stream().collect(toMap(ReferenceRow::id, Reading::of));
        return compare(
                Measure.QT,
                beat -> beat.entry() == null || beat.entry().qt() == null ? null : beat.original(),
                beat -> expected.get(beat.id()));
    }

    public PaperError onPaper(ErrorSummary errors) {
        return PaperError.of(errors, mmPerSecond);
    }

    public Optional<Waveform> waveform() {
        return Waveform.of(measured.waveform());
    }

    /** Compares the entry with each referee. Empty without the referees' marks. */
    public List<BesideReferee> besideReferees() {
        return BesideReferee.all(panel, measured, scope.patients());
    }

    /** What {@code benchmark --json} prints and the API answers; it has all keys of {@link Score#json()}. */
    public String json() {
        return BenchmarkJson.of(this).pretty();
    }

    /** The main figures for a terminal, without the notes. */
    public String text() {
        return ScoreText.of(this);
    }

    /** What {@code score --json} prints: the keys of {@link #json()} that need no signal. */
    public String scoreJson() {
        return BenchmarkJson.ofScore(this).pretty();
    }

    /** What {@code score} prints, without the notes. */
    public String scoreText() {
        return ScoreText.ofScore(this);
    }

    private Benchmark restrictedTo(Reference part, MeasurementIndex index) {
        return new Benchmark(part, index.of(part), panel, mmPerSecond, score.versions(), scope);
    }

    private Optional<ErrorSummary> compare(
            Measure measure,
            Function<Measurements.Beat, @Nullable Reading> judged,
            Function<Measurements.Beat, @Nullable Reading> against) {
        var pairs = new Pairs.Builder();
        for (var beat : withQt) {
            var one = Optional.ofNullable(judged.apply(beat)).flatMap(measure::of);
            var other = Optional.ofNullable(against.apply(beat)).flatMap(measure::of);
            if (one.isPresent() && other.isPresent()) {
                pairs.add(beat.id(), one.get().toDouble(), other.get().toDouble());
            }
        }
        return ErrorSummary.of(pairs.build(), measured.qtsWithOriginal(), scope.patients());
    }
}
