package org.fiducia.core.paper.layout;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fiducia.core.numeric.ArrayMath;
import org.fiducia.core.numeric.BandedLeastSquares;
import org.fiducia.core.paper.ink.InkMap;
import org.jspecify.annotations.Nullable;

/** Finds the seconds that each column shows: the same as the first column, or the next, and how they lie to the rhythm strip. */
public final class ColumnTiming {
    /** Separators and labels lie within this distance of a column's ends. */
    private static final double COLUMN_MARGIN_MM = 1.5;

    /** 120 ms at 25 mm/s: how far a column may run ahead of the strip or behind it. */
    private static final double MAX_LAG_MM = 3;

    /** 10 ms at 25 mm/s. A smaller lag is within the error of the rough contours. */
    private static final double MIN_LAG_MM = 0.25;

    /** The steep part of one QRS lies within this distance in all leads: 30 ms at 25 mm/s. */
    private static final double SAME_QRS_MM = 0.75;

    /** The steepness of rows that show the same beats correlates at least this well. */
    private static final double MIN_CORRELATION = 0.55;

    /** Columns are usually successive, so they must fit the strip this much better as simultaneous ones. */
    private static final double MIN_CORRELATION_GAIN = 0.12;

    /** A lag is accepted if it leaves less than this of the strip's unexplained variance. */
    private static final double MAX_RESIDUAL_RATIO = 0.5;

    /** Of a column's highest steepness above its median. T waves stay below it. */
    private static final double MIN_QRS_STEEPNESS_FRACTION = 0.6;

    /** 200 ms at 25 mm/s. Closer peaks are one QRS. */
    private static final double MIN_RR_MM = 5;

    /** Slower changes, such as baseline wander, are removed before leads are compared. */
    private static final double TREND_MM = 6;

    /** Smooths the steps of the rough contours. */
    private static final double SMOOTHING_MM = 0.2;

    /** Keeps the regression solvable, since limb leads are linearly dependent. Of the number of samples. */
    private static final double DAMPING_PER_SAMPLE = 0.05;

    private final InkMap ink;
    private final LeadArrangement arrangement;
    private final List<List<LeadArrangement.Place>> columns;
    private final List<double[]> steepness;
    private final int margin;

    private ColumnTiming(InkMap ink, LeadArrangement arrangement) {
        this.ink = ink;
        this.arrangement = arrangement;
        margin = ink.pixels(COLUMN_MARGIN_MM);
        columns = IntStream.range(0, arrangement.columns().count())
                .mapToObj(column -> arrangement.places().stream()
                        .filter(place -> !place.rhythmStrip() && place.column() == column)
                        .toList())
                .toList();
        var rows =
                columns.get(0).stream().map(place -> place.row().steepness(ink)).toList();
        var sum = new double[ink.width()];
        rows.forEach(row -> Arrays.setAll(sum, x -> sum[x] + row[x]));
        steepness = columns.stream()
                .map(places -> part(sum, places.get(0).from() + margin, length(places.get(0))))
                .toList();
    }

    /** The arrangement with each lead's time, and whether its rhythm strip shows other beats than its columns. */
    public record Result(LeadArrangement arrangement, boolean stripIsUnrelated) {
        /** Returns the rows in which one beat lies above the same beat of the others. */
        public List<TraceRow> rowsInStep(InkMap ink) {
            if (arrangement.layout().format() == Layout.Format.CONTINUED) {
                return List.of();
            }
            boolean stripsInStep = !stripIsUnrelated
                    && arrangement.places().stream()
                            .allMatch(place -> Math.abs(place.from()
                                            - place.offset()
                                            - arrangement.columns().start())
                                    < ink.pixels(2 * SAME_QRS_MM));
            return arrangement.places().stream()
                    .filter(place -> stripsInStep || !place.rhythmStrip())
                    .map(LeadArrangement.Place::row)
                    .distinct()
                    .toList();
        }
    }

    /** Gives each lead its time. If {@code simultaneous} is null, the beats decide it. */
    public static Result of(InkMap ink, LeadArrangement arrangement, @Nullable Boolean simultaneous) {
        if (arrangement.columns().count() == 1) {
            return new Result(arrangement, false);
        }
        var timing = new ColumnTiming(ink, arrangement);
        var strip = arrangement.places().stream()
                .filter(LeadArrangement.Place::rhythmStrip)
                .findFirst();
        return strip.map(place -> timing.byStrip(place, simultaneous))
                .orElseGet(() -> new Result(
                        timing.withOffsets(
                                timing.offsets(simultaneous == null ? timing.repeatTheSameBeats() : simultaneous), 0),
                        false));
    }

    private int length(LeadArrangement.Place place) {
        return Math.max(1, (int) (place.to() - place.from()) - 2 * margin);
    }

    private static double[] part(double[] values, double from, int length) {
        int first = ArrayMath.round(from);
        return ArrayMath.tabulate(length, i -> values[ArrayMath.clamp(first + i, 0, values.length - 1)]);
    }

    private double[] offsets(boolean simultaneous) {
        return ArrayMath.tabulate(
                columns.size(),
                column -> simultaneous ? 0 : columns.get(column).get(0).offset());
    }

    private LeadArrangement withOffsets(double[] offsets, double ofStrips) {
        double earliest = Math.min(ofStrips, ArrayMath.quantile(offsets, 0));
        return arrangement.withPlaces(arrangement.places().stream()
                .map(place -> place.withOffset((place.rhythmStrip() ? ofStrips : offsets[place.column()]) - earliest))
                .toList());
    }

    private record Match(int lag, double correlation) {}

    private Result byStrip(LeadArrangement.Place strip, @Nullable Boolean given) {
        var ofStrip = strip.row().steepness(ink);
        var successive = matches(ofStrip, strip.from(), offsets(false));
        var together = matches(ofStrip, strip.from(), offsets(true));
        boolean related = Math.max(fit(successive), fit(together)) > MIN_CORRELATION;
        boolean simultaneous = given != null
                ? given
                : (related && Math.abs(fit(together) - fit(successive)) > MIN_CORRELATION_GAIN)
                        ? fit(together) > fit(successive)
                        : repeatTheSameBeats();
        var offsets = offsets(simultaneous);
        var matches = simultaneous ? together : successive;
        if (related) {
            var lags = ArrayMath.tabulate(
                    offsets.length, column -> exactLag(strip, column, offsets[column], matches.get(column).lag));
            // Other leads than the strip's can mimic a lag, so one must show where the strip is known exactly, or be
            // large.
            if (IntStream.range(0, lags.length)
                    .anyMatch(column -> lags[column] != 0
                            && (determines(column, strip) || Math.abs(lags[column]) > ink.pixels(2 * SAME_QRS_MM)))) {
                Arrays.setAll(offsets, column -> offsets[column] + lags[column]);
            }
        }
        return new Result(
                withOffsets(offsets, 0),
                !related && ArrayMath.median(matches, Match::correlation) < MIN_CORRELATION / 2);
    }

    private boolean determines(int column, LeadArrangement.Place strip) {
        return columns.get(column).stream()
                .anyMatch(place -> place.lead().equals(strip.lead())
                        || (LimbLeadRelations.isLimbLead(place.lead()) && LimbLeadRelations.isLimbLead(strip.lead())));
    }

    /** The first column is left out, since it is the same either way. */
    private static double fit(List<Match> matches) {
        return matches.stream()
                .skip(1)
                .mapToDouble(Match::correlation)
                .average()
                .orElse(0);
    }

    private List<Match> matches(double[] ofStrip, double stripStart, double[] offsets) {
        int radius = ink.pixels(MAX_LAG_MM);
        int step = Math.max(1, ink.pixels(MIN_LAG_MM));
        return IntStream.range(0, columns.size())
                .mapToObj(column -> {
                    var own = steepness.get(column);
                    return IntStream.rangeClosed(-radius / step, radius / step)
                            .mapToObj(i -> new Match(
                                    i * step,
                                    ArrayMath.correlation(
                                            own,
                                            part(
                                                    ofStrip,
                                                    stripStart + offsets[column] + margin + i * step,
                                                    own.length))))
                            .max(Comparator.comparingDouble(Match::correlation))
                            .orElseThrow();
                })
                .toList();
    }

    /** Returns the lag at which a weighted sum of the column's leads is most like the strip, or 0 if none is clearly better. */
    private int exactLag(LeadArrangement.Place strip, int column, double offset, int roughLag) {
        if (Math.abs(roughLag) < ink.pixels(MIN_LAG_MM)) {
            return 0;
        }
        var places = columns.get(column);
        int length = length(places.get(0));
        var leads = places.stream()
                .map(place -> detrended(place.row(), place.from() + margin, length))
                .toList();
        IntToDoubleFunction residual =
                lag -> unexplained(detrended(strip.row(), strip.from() + offset + margin + lag, length), leads);
        int radius = ink.pixels(SAME_QRS_MM);
        var fits = ArrayMath.tabulate(2 * radius + 1, i -> -residual.applyAsDouble(roughLag - radius + i));
        int best = ArrayMath.indexOfMax(fits);
        int lag = roughLag - radius + best;
        return Math.abs(lag) >= ink.pixels(MIN_LAG_MM) && -fits[best] < MAX_RESIDUAL_RATIO * residual.applyAsDouble(0)
                ? lag
                : 0;
    }

    private double[] detrended(TraceRow row, double from, int length) {
        var signal = ArrayMath.movingMean(
                row.signal(ArrayMath.round(from), ArrayMath.round(from) + length), ink.pixels(SMOOTHING_MM));
        var trend = ArrayMath.movingMean(signal, ink.pixels(TREND_MM));
        return ArrayMath.tabulate(length, i -> signal[i] - trend[i]);
    }

    private static double unexplained(double[] target, List<double[]> leads) {
        var system = new BandedLeastSquares(leads.size(), leads.size() - 1);
        var row = new double[leads.size()];
        for (int i = 0; i < target.length; i++) {
            for (int lead = 0; lead < row.length; lead++) {
                row[lead] = leads.get(lead)[i];
            }
            system.addEquation(0, row, target[i], 1);
        }
        IntStream.range(0, row.length).forEach(lead -> system.addDamping(lead, DAMPING_PER_SAMPLE * target.length));
        var weights = system.solve();
        double sum = 0;
        for (int i = 0; i < target.length; i++) {
            double rest = target[i];
            for (int lead = 0; lead < weights.length; lead++) {
                rest -= weights[lead] * leads.get(lead)[i];
            }
            sum += rest * rest;
        }
        return sum;
    }

    /**
     * Whether every column has its beats at the same places, though the rhythm does not explain that. It does if a whole
     * number of regular beats fills a column.
     */
    private boolean repeatTheSameBeats() {
        var first = beats(steepness.get(0));
        if (first.length < 2) {
            return false;
        }
        double largest = 0;
        for (var other : steepness.subList(1, steepness.size())) {
            var beats = beats(other);
            var shifts = Arrays.stream(first)
                    .map(at -> Arrays.stream(beats)
                            .map(beat -> beat - at)
                            .boxed()
                            .min(Comparator.comparingDouble(Math::abs))
                            .orElse(Double.MAX_VALUE))
                    .toArray();
            double common = ArrayMath.median(shifts);
            largest = Math.max(
                    largest,
                    Arrays.stream(shifts)
                            .map(shift -> Math.abs(shift - common))
                            .max()
                            .orElseThrow());
            if (Math.abs(common) > ink.pixels(SAME_QRS_MM) || largest > ink.pixels(SAME_QRS_MM / 2)) {
                return false;
            }
        }
        var intervals = ArrayMath.tabulate(first.length - 1, i -> first[i + 1] - first[i]);
        double range = ArrayMath.quantile(intervals, 1) - ArrayMath.quantile(intervals, 0);
        double across = arrangement.columns().duration() - (first[first.length - 1] - first[0]);
        return Math.abs(Math.IEEEremainder(across, ArrayMath.median(intervals))) > ink.pixels(2 * SAME_QRS_MM)
                || range > ink.pixels(2 * SAME_QRS_MM);
    }

    /** Returns the centres of the QRS complexes that lie wholly in a column. */
    private double[] beats(double[] ofColumn) {
        var smooth = ArrayMath.movingMean(ofColumn, ink.pixels(SAME_QRS_MM));
        double level = ArrayMath.median(smooth);
        double threshold = level + MIN_QRS_STEEPNESS_FRACTION * (smooth[ArrayMath.indexOfMax(smooth)] - level);
        var beats = DoubleStream.builder();
        int radius = ink.pixels(MIN_RR_MM);
        for (int at = ArrayMath.indexOfMax(smooth); smooth[at] > threshold; at = ArrayMath.indexOfMax(smooth)) {
            if (at > margin && at < smooth.length - margin) {
                beats.add(at);
            }
            Arrays.fill(smooth, Math.max(0, at - radius), Math.min(smooth.length, at + radius), 0);
        }
        return beats.build().sorted().toArray();
    }
}
