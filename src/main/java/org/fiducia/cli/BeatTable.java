package org.fiducia.cli;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.fiducia.cli.ChunkedRuler.BeatFlags;
import org.fiducia.core.delineation.MeasuredBeat;
import org.fiducia.core.delineation.MeasuredBeat.TWave;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.stats.Interval;
import org.fiducia.core.stats.QtCorrection;

/** The columns of {@code delineate}. */
final class BeatTable {
    private record OutputColumn(String heading, BiFunction<MeasuredBeat, BeatFlags, Object> cell) {
        OutputColumn(String heading, Function<MeasuredBeat, Object> cell) {
            this(heading, (beat, flags) -> cell.apply(beat));
        }
    }

    /** New columns go last, so that the released ones keep their places. */
    private static final List<OutputColumn> COLUMNS = List.of(
            number("r_peak_ms", 1, beat -> OptionalDouble.of(beat.rPeakMs())),
            time(Landmark.Q_ONSET),
            time(Landmark.T_END),
            interval(Interval.QT),
            time(Landmark.P_ONSET),
            time(Landmark.P_END),
            time(Landmark.QRS_END),
            number(
                    "t_peak_ms",
                    1,
                    beat -> beat.tWave().stream().mapToDouble(TWave::peakMs).findFirst()),
            interval(Interval.PR),
            interval(Interval.QRS),
            number("rr_ms", 1, MeasuredBeat::rrMs),
            number("heart_rate_bpm", 1, MeasuredBeat::heartRateBpm),
            number("qtc_bazett_ms", 1, beat -> beat.qtcMs(QtCorrection.BAZETT)),
            number("qtc_fridericia_ms", 1, beat -> beat.qtcMs(QtCorrection.FRIDERICIA)),
            number(
                    "t_amplitude_mv",
                    3,
                    beat -> beat.tWave().stream()
                            .mapToDouble(TWave::amplitudeMv)
                            .findFirst()),
            new OutputColumn("low_t_wave", beat -> beat.tWave().map(wave -> beat.hasLowTWave())),
            new OutputColumn("typical", MeasuredBeat::typical),
            number("quality", 2, beat -> OptionalDouble.of(beat.quality())),
            new OutputColumn("proposed", (beat, flags) -> flags.proposed()),
            new OutputColumn("paced", (beat, flags) -> flags.paced()),
            new OutputColumn("irregular_rr", (beat, flags) -> flags.irregularRr()),
            number("qt_doubt_ms", 1, MeasuredBeat::qtDoubtMs),
            number("other_t_end_ms", 1, MeasuredBeat::otherTEndMs));

    static final List<String> HEADINGS = Stream.concat(
                    Stream.of("record", "beat", "lead"), COLUMNS.stream().map(OutputColumn::heading))
            .toList();

    private BeatTable() {}

    static List<Object> row(String record, String lead, MeasuredBeat beat, BeatFlags flags) {
        var cells = new ArrayList<Object>(List.of(record, beat.number(), lead));
        COLUMNS.forEach(column -> cells.add(column.cell.apply(beat, flags)));
        return cells;
    }

    private static OutputColumn time(Landmark landmark) {
        return number(landmark.column(), 1, beat -> beat.timeMs(landmark));
    }

    /** Subtracts the rounded times, so that the written columns are consistent. */
    private static OutputColumn interval(Interval interval) {
        return new OutputColumn(
                interval.column(),
                beat -> beat.timeMs(interval.from()).stream()
                        .boxed()
                        .flatMap(start -> beat.timeMs(interval.to()).stream()
                                .mapToObj(end -> rounded(end, 1).subtract(rounded(start, 1))))
                        .findFirst());
    }

    private static OutputColumn number(String heading, int decimals, Function<MeasuredBeat, OptionalDouble> value) {
        return new OutputColumn(
                heading,
                beat -> value.apply(beat).stream()
                        .mapToObj(each -> rounded(each, decimals))
                        .findFirst());
    }

    private static BigDecimal rounded(double value, int decimals) {
        return BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_EVEN);
    }
}
