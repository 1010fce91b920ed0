package org.fiducia.core.formats.csv;

import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.fiducia.core.formats.channel.UnstatedScaleException;
import org.fiducia.core.formats.table.Heading;
import org.fiducia.core.formats.table.Row;
import org.fiducia.core.formats.table.Table;

/** Reads a table's times row by row. They are numbers, or clock times such as {@code 0:00.004}. */
final class TimeColumn {

    private static final Map<String, Double> SECONDS_PER = Map.of("s", 1.0, "ms", 1e-3, "us", 1e-6, "min", 60.0);
    private static final Pattern CLOCK = Pattern.compile("(?:(\\d{1,3}):)?(\\d{1,3}):(\\d\\d(?:[.,]\\d{1,9})?)");
    private static final double SECONDS_PER_DAY = 86_400;

    /** In milliseconds a shorter step would be over 50 kHz, so it can only be in seconds. */
    private static final double MAX_STEP_IN_SECONDS = 0.02;

    private final Heading heading;
    private final boolean clock;
    private final Optional<Double> secondsPerUnit;
    private double latest = Double.NEGATIVE_INFINITY;
    private int midnights;

    private TimeColumn(Heading heading, boolean clock, Optional<Double> secondsPerUnit) {
        this.heading = heading;
        this.clock = clock;
        this.secondsPerUnit = secondsPerUnit;
    }

    /** Empty for clock times if the rate is already known, or if they are too coarse to differ between rows. */
    static Optional<TimeColumn> of(Heading heading, Table head, boolean rateIsKnown) {
        var rows = head.rows();
        if (!rows.isEmpty() && rows.get(0).text(heading).contains(":")) {
            boolean usable = !rateIsKnown
                    && rows.stream().map(row -> row.text(heading)).distinct().count() == rows.size();
            return usable ? Optional.of(new TimeColumn(heading, true, Optional.of(1.0))) : Optional.empty();
        }
        boolean mustBeSeconds =
                heading.unit().isEmpty() && !rateIsKnown && hasShortSteps(new ColumnPreview(head, heading));
        return Optional.of(new TimeColumn(
                heading, false, Optional.ofNullable(SECONDS_PER.get(mustBeSeconds ? "s" : heading.unit()))));
    }

    boolean isClock() {
        return clock;
    }

    /** The size of the column's unit in seconds; empty if the column has no unit of time. */
    Optional<Double> secondsPerUnit() {
        return secondsPerUnit;
    }

    double read(Row row) {
        if (clock) {
            latest = clockSeconds(row);
            return latest;
        }
        double time = CsvSignalReader.number(row, heading);
        if (row.isMissing(heading)) {
            row.problem(heading, "there is no time");
        } else if (time <= latest) {
            row.problem(heading, "the time is not later than in the row before; it may be rounded too far");
        }
        latest = time;
        return time;
    }

    private double clockSeconds(Row row) {
        var parts = CLOCK.matcher(row.text(heading));
        if (!parts.find()) {
            throw unevenClock();
        }
        int minutes =
                60 * (parts.group(1) == null ? 0 : Integer.parseInt(parts.group(1))) + Integer.parseInt(parts.group(2));
        double ofTheDay = 60.0 * minutes + Double.parseDouble(parts.group(3).replace(',', '.'));
        if (latest - midnights * SECONDS_PER_DAY - ofTheDay > SECONDS_PER_DAY / 2) {
            midnights++;
        }
        double seconds = ofTheDay + midnights * SECONDS_PER_DAY;
        if (seconds <= latest) {
            throw unevenClock();
        }
        return seconds;
    }

    /**
     * Uneven clock times are usual when a computer stamps samples as they arrive. The samples are usable once the rate
     * is given.
     */
    static UnstatedScaleException unevenClock() {
        return new UnstatedScaleException("its clock times are too uneven to give the sampling rate", true, false);
    }

    private static boolean hasShortSteps(ColumnPreview times) {
        var steps = times.steps();
        return steps.getCount() > 0 && Math.abs(steps.getAverage()) <= MAX_STEP_IN_SECONDS;
    }
}
