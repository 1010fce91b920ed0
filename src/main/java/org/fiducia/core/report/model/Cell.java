package org.fiducia.core.report.model;

import java.util.List;
import java.util.function.Function;
import org.fiducia.core.ecg.BeatId;
import org.fiducia.core.stats.Figure;
import org.fiducia.core.stats.Sample;

/** One cell of a table. */
public sealed interface Cell {
    /** The text that is shown. */
    String text();

    /** The beats that went into it, or that it names. */
    List<BeatId> beats();

    record Text(String text, List<BeatId> beats) implements Cell {}

    /** The value is not rounded; the format says how to show it. */
    record Value(double value, Format format, List<BeatId> beats) implements Cell {
        @Override
        public String text() {
            return format.text(value);
        }
    }

    /** A figure that cannot be computed. The reason is a phrase. */
    record Dash(String reason) implements Cell {
        @Override
        public String text() {
            return "–";
        }

        @Override
        public List<BeatId> beats() {
            return List.of();
        }
    }

    static Cell of(String text) {
        return new Text(text, List.of());
    }

    static Cell of(Figure<Double> figure, Format format, List<BeatId> beats) {
        return figure instanceof Figure.Missing<Double> missing
                ? new Dash(missing.reason())
                : new Value(figure.known().orElseThrow(), format, beats);
    }

    /** A figure of this sample, in ms. */
    static Cell ms(Sample sample, Function<Sample, Figure<Double>> figure) {
        return of(figure.apply(sample), Format.MS, sample.beats());
    }

    static Cell count(List<BeatId> beats) {
        return new Value(beats.size(), Format.COUNT, beats);
    }
}
