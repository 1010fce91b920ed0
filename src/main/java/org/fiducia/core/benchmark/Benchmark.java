package org.fiducia.core.benchmark;

import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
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
    private final Score score;
    private final List<Measurements.Beat> withQt;

    /** For measurements that this build has made. The paper speed is used to express errors in millimetres. */
    public Benchmark(Reference reference, Measurements measured, Panel panel, double mmPerSecond) {
        this(reference, measured, panel, mmPerSecond, Versions.current(measured));
    }

    /** For stored measurements, with the versions that made them. Nothing is measured again. */
    public Benchmark(Reference reference, Measurements measured, Panel panel, double mmPerSecond, Versions versions) {
        this.reference = reference;
        this.measured = measured;
        this.panel = panel;
        this.mmPerSecond = mmPerSecond;
        score = Score.of(measured, reference, versions);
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

    public Score score() {
        return score;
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
        return BesideReferee.all(panel, measured);
    }

    /** What {@code benchmark --json} prints and the API answers; it has all keys of {@link Score#json()}. */
    public String json() {
        return BenchmarkJson.of(this).pretty();
    }

    /** The main figures for a terminal, without the notes. */
    public String text() {
        return ScoreText.of(this);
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
        return ErrorSummary.of(pairs.build(), measured.qtsWithOriginal());
    }
}
