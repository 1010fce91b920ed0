package org.fiducia.core.formats.csv;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import org.fiducia.core.BadInputException;
import org.fiducia.core.formats.channel.Channel;
import org.fiducia.core.formats.channel.Fields;
import org.fiducia.core.formats.channel.Refusal;
import org.fiducia.core.formats.channel.SignalLimits;
import org.fiducia.core.formats.channel.StoredSignals;
import org.fiducia.core.formats.channel.Unstated;
import org.fiducia.core.formats.channel.Volts;
import org.fiducia.core.formats.table.Heading;
import org.fiducia.core.formats.table.LongTable;
import org.fiducia.core.formats.table.Row;

/** Reads a signal from any table. What the file states holds; the rate and unit that were given fill in the rest. */
public final class CsvSignalReader {
    private static final Map<String, Double> SECONDS_PER = Map.of("s", 1.0, "ms", 1e-3, "us", 1e-6, "min", 60.0);
    private static final Pattern STATED_RATE = Pattern.compile(
            "(?i)\\b(?:sampl\\w{0,4}[ _]?(?:rate|freq\\w{0,6})|fs)\\W{0,5}(\\d{1,6}(?:\\.\\d{1,9})?) ?(?:hz|hertz)\\b");

    /** No ECG swings further or less, and the same ECG in uV or V misses these bounds tenfold. */
    private static final double LARGEST_USUAL_SWING_MV = 50;

    private static final double SMALLEST_SWING_MV = 0.02;
    private static final int ROWS_FOR_SWING = 10_000;

    private final LongTable table;
    private final SignalColumns columns;
    private final OptionalDouble givenRateHz;
    private final OptionalDouble givenMillivoltsPerUnit;
    private final List<String> warnings = new ArrayList<>();
    private int latestLine;
    private int firstSkippedLine;
    private int latestShortLine;
    private int shortRows;
    private double latestTime = Double.NEGATIVE_INFINITY;

    private CsvSignalReader(LongTable table, OptionalDouble givenRateHz, OptionalDouble givenMillivoltsPerUnit) {
        this.table = table;
        this.columns = SignalColumns.of(table.head());
        this.givenRateHz = givenRateHz;
        this.givenMillivoltsPerUnit = givenMillivoltsPerUnit;
    }

    public static boolean isSignal(Path file) throws IOException {
        try {
            return SignalColumns.of(LongTable.open(file, SignalColumns.WANTED).head())
                    .areThoseOfASignal();
        } catch (BadInputException notATable) {
            return false;
        }
    }

    public static StoredSignals open(Path file, OptionalDouble rateHz, OptionalDouble millivoltsPerUnit)
            throws IOException {
        return new CsvSignalReader(LongTable.open(file, SignalColumns.WANTED), rateHz, millivoltsPerUnit).read();
    }

    private StoredSignals read() throws IOException {
        Refusal.unless(
                isReadable(), "this is not a recording. A signal table has a column time_s and one for each lead");
        SignalLimits.checkChannels(columns.leads().size());
        askForWhatIsUnstated();
        columns.leftOut()
                .forEach(column ->
                        warnings.add("column " + Refusal.quoted(column.text()) + " is no lead and is left out"));
        var rows = new Spool(columns.leads().size() + 1);
        table.forEachRow(row -> rows.add(numbers(row)));
        refuseIfCutOff();
        table.head().throwIfProblems();
        checkUsualUnit(rows);
        var channels = columns.leads().stream()
                .map(lead -> new Channel(lead.label(), 1))
                .toList();
        var scales = columns.leads().stream().map(this::millivoltsPerUnit).toList();
        if (secondsPerTimeUnit().isEmpty()) {
            double rate = rateAboveHeader().map(this::stated).orElseGet(givenRateHz::getAsDouble);
            return new CsvSignals(
                    rate, channels, scales, hasNumericTime() ? evenRows(new SampleClock(rows)) : rows, warnings);
        }
        var clock = new SampleClock(rows);
        if (clock.start() != 0) {
            warnings.add("its times begin at " + Fields.text(clock.start()) + ", which is taken as time 0");
        }
        return new CsvSignals(
                stated(clock.rateHz(secondsPerTimeUnit().get())), channels, scales, evenRows(clock), warnings);
    }

    private boolean isReadable() {
        return columns.areThoseOfASignal()
                || (!columns.belongToAnotherTable()
                        && !columns.leads().isEmpty()
                        && columns.leads().stream()
                                .allMatch(lead -> table.head().rows().stream().anyMatch(row -> row.isNumber(lead))));
    }

    private void askForWhatIsUnstated() {
        boolean rate = secondsPerTimeUnit().isEmpty() && rateAboveHeader().isEmpty() && givenRateHz.isEmpty();
        boolean unit = lacksUnit() && !hasOwnLayout();
        if (rate || unit) {
            var what = rate && unit ? "its sampling rate or its unit" : rate ? "its sampling rate" : "its unit";
            throw new Unstated("the file does not state " + what, rate, unit);
        }
    }

    private boolean lacksUnit() {
        return givenMillivoltsPerUnit.isEmpty()
                && columns.leads().stream()
                        .anyMatch(lead -> Volts.millivoltsPer(lead.unit()).isEmpty());
    }

    /** Times in seconds beside bare lead names are Fiducia's own signal table, which is in mV. */
    private boolean hasOwnLayout() {
        return columns.time().filter(time -> time.unit().equals("s")).isPresent()
                && columns.leads().stream().allMatch(lead -> lead.unit().isEmpty());
    }

    private void checkUsualUnit(Spool rows) throws IOException {
        if (!lacksUnit()) {
            return;
        }
        var swings = Arrays.stream(rows.columns(0, (int) Math.min(rows.rowCount(), ROWS_FOR_SWING)))
                .skip(1)
                .map(lead -> Arrays.stream(lead).filter(Double::isFinite).summaryStatistics())
                .mapToDouble(range -> range.getMax() - range.getMin())
                .filter(swing -> swing > 0)
                .sorted()
                .toArray();
        if (swings.length == 0) {
            return;
        }
        double usual = swings[(swings.length - 1) / 2];
        boolean longEnoughForABeat = rows.rowCount() > 200;
        if (usual > LARGEST_USUAL_SWING_MV || (longEnoughForABeat && swings[swings.length - 1] < SMALLEST_SWING_MV)) {
            throw new Unstated(
                    "the file does not state its unit, and a swing of " + Fields.text(usual) + " is no ECG in mV",
                    false,
                    true);
        }
    }

    private double[] numbers(Row row) {
        var numbers = new double[columns.leads().size() + 1];
        if (hasNumericTime()) {
            numbers[0] = time(row, columns.time().orElseThrow());
        }
        for (int i = 1; i < numbers.length; i++) {
            numbers[i] = number(row, columns.leads().get(i - 1));
        }
        if (row.stopsBefore(columns.leads().get(numbers.length - 2))) {
            shortRows++;
            latestShortLine = row.line();
        }
        if (!hasNumericTime() && latestLine > 0 && row.line() > latestLine + 1 && firstSkippedLine == 0) {
            firstSkippedLine = latestLine + 1;
            warnings.add("row " + firstSkippedLine
                    + " holds no sample and takes no time; if it is a missing sample, write NaN there");
        }
        latestLine = row.line();
        return numbers;
    }

    /** Some programs leave out a row's last empty cells, so a short last row counts only if no other is short. */
    private void refuseIfCutOff() {
        if (shortRows == 1 && latestShortLine == latestLine) {
            throw new Refusal("the file is cut off: its last row, " + latestLine + ", lacks some cells");
        }
    }

    private double time(Row row, Heading heading) {
        double time = number(row, heading);
        if (row.isMissing(heading)) {
            row.problem(heading, "there is no time");
        } else if (time <= latestTime) {
            row.problem(heading, "the time is not later than in the row before; it may be rounded too far");
        }
        latestTime = time;
        return time;
    }

    private static double number(Row row, Heading heading) {
        double value = row.number(heading).map(BigDecimal::doubleValue).orElse(Double.NaN);
        if (Math.abs(value) > 1e18) {
            row.problem(heading, "the number is far too large");
        }
        return value;
    }

    private Spool evenRows(SampleClock clock) throws IOException {
        if (clock.missingRows() > 0) {
            warnings.add("its times skip " + clock.missingRows() + " samples, which are left as gaps");
        }
        return clock.evenRows(columns.leads().size() + 1);
    }

    private double stated(double rateHz) {
        if (givenRateHz.isPresent() && Math.abs(givenRateHz.getAsDouble() / rateHz - 1) > 1e-6) {
            warnings.add("the file states " + Fields.text(rateHz) + " Hz, so the rate that was given is not used");
        }
        return rateHz;
    }

    private double millivoltsPerUnit(Heading lead) {
        return Volts.millivoltsPer(lead.unit()).orElse(givenMillivoltsPerUnit.orElse(1));
    }

    /** A column of clock times, such as {@code 0:00.004}, is passed over. */
    private boolean hasNumericTime() {
        var rows = table.head().rows();
        return columns.time().isPresent()
                && (rows.isEmpty() || !rows.get(0).text(columns.time().get()).contains(":"));
    }

    private Optional<Double> secondsPerTimeUnit() {
        return columns.time().filter(time -> hasNumericTime()).map(time -> SECONDS_PER.get(time.unit()));
    }

    private Optional<Double> rateAboveHeader() {
        return table.head().preamble().stream()
                .flatMap(line -> STATED_RATE.matcher(line).results())
                .map(rate -> Double.valueOf(rate.group(1)))
                .findFirst();
    }
}
