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
import java.util.Set;
import org.fiducia.core.BadInputException;
import org.fiducia.core.formats.channel.Channel;
import org.fiducia.core.formats.channel.FileFormatException;
import org.fiducia.core.formats.channel.SignalLimits;
import org.fiducia.core.formats.channel.StoredSignals;
import org.fiducia.core.formats.channel.TextNumbers;
import org.fiducia.core.formats.channel.UnstatedScaleException;
import org.fiducia.core.formats.channel.VoltageUnitNames;
import org.fiducia.core.formats.table.Heading;
import org.fiducia.core.formats.table.LongTable;
import org.fiducia.core.formats.table.Row;
import org.fiducia.core.formats.table.Table;

/** Reads a signal from a table. A rate or unit that the file states takes precedence over one that the user gave. */
public final class CsvSignalReader {

    /** No ECG has a larger peak-to-peak amplitude in most leads, while the same ECG in uV has. */
    private static final double MAX_AMPLITUDE_MV = 50;

    /** An ECG is larger than this in some lead, while the same ECG in volts is not. */
    private static final double MIN_AMPLITUDE_MV = 0.02;

    /** Ten seconds at 1000 Hz, which holds several beats. */
    private static final int AMPLITUDE_CHECK_ROWS = 10_000;

    /** Fewer rows may hold only baseline: this is 400 ms at 500 Hz. */
    private static final int MIN_ROWS_WITH_A_BEAT = 200;

    /** Larger numbers are no samples in any unit, and would overflow when they are scaled. */
    private static final double MAX_NUMBER = 1e18;

    /** Two rates that differ by a smaller share are the same rate, written with different rounding. */
    private static final double RATE_TOLERANCE = 1e-6;

    private final LongTable table;
    private final SignalColumns columns;
    private final Preamble preamble;
    private final Optional<TimeColumn> time;
    private final OptionalDouble givenRateHz;

    /** The unit of the leads whose headings state none. */
    private final OptionalDouble millivoltsPerUnit;

    private final List<String> warnings = new ArrayList<>();
    private int latestLine;
    private int firstSkippedLine;
    private int latestShortLine;
    private int shortRows;

    private CsvSignalReader(
            LongTable table, SignalColumns columns, OptionalDouble givenRateHz, OptionalDouble givenMillivoltsPerUnit) {
        this.table = table;
        this.columns = columns;
        this.givenRateHz = givenRateHz;
        preamble = Preamble.of(table.head().preamble());
        // One empty row under a header is not counted as a missing sample.
        latestLine = table.lineAboveData() == 0 ? 0 : table.lineAboveData() + 1;
        millivoltsPerUnit =
                preamble.millivoltsPerUnit().isPresent() ? preamble.millivoltsPerUnit() : givenMillivoltsPerUnit;
        time = columns.time().flatMap(heading -> TimeColumn.of(heading, table.head(), isRateKnownWithoutTimes()));
    }

    public static boolean isSignal(Path file) throws IOException {
        return head(file).filter(head -> SignalColumns.of(head).isSignalTable()).isPresent();
    }

    /**
     * The detected content of each column. Empty unless the table is a signal, or has enough unlabelled numbers to be
     * one.
     */
    public static Map<String, String> columns(Path file, Map<String, String> chosen) throws IOException {
        return head(file)
                .filter(head -> SignalColumns.of(head).couldBeASignal(head))
                .map(head -> SignalColumns.of(head).reassigned(head, chosen).contents(head))
                .orElse(Map.of());
    }

    public static StoredSignals open(
            Path file, OptionalDouble rateHz, OptionalDouble millivoltsPerUnit, Map<String, String> chosen)
            throws IOException {
        var table = openTable(file);
        var columns = SignalColumns.of(table.head()).reassigned(table.head(), chosen);
        FileFormatException.require(
                columns.isSignalTable() || columns.holdOnlyNumbers(table.head()),
                "this is not a recording. A signal table has a column time_s and one for each lead");
        var reader = new CsvSignalReader(table, columns.withLateLeads(table, chosen), rateHz, millivoltsPerUnit);
        reader.warnOfColumns(chosen.keySet());
        return reader.read();
    }

    private static LongTable openTable(Path file) throws IOException {
        return LongTable.open(file, SignalColumns.WANTED).withNumbersAfter(Preamble::isLastRowOfAppleWatch);
    }

    private static Optional<Table> head(Path file) throws IOException {
        try {
            return Optional.of(openTable(file).head());
        } catch (BadInputException notATable) {
            return Optional.empty();
        }
    }

    private void warnOfColumns(Set<String> chosen) {
        columns.leftOut()
                .forEach(column -> warnings.add(
                        "column " + FileFormatException.quoted(column.text()) + " is not a lead and is left out"));
        var present = columns.contents(table.head()).keySet();
        chosen.stream()
                .filter(name -> !present.contains(name))
                .sorted()
                .forEach(name -> warnings.add("it has no column " + FileFormatException.quoted(name)
                        + ", so the content given for that column is not used"));
        if (columns.areNumberedByR()) {
            warnings.add("its headings V1, V2 and so on look like R's column numbers, and may not be those leads");
        }
    }

    private String name(Heading lead) {
        return lead.label().isEmpty() && columns.leads().size() == 1
                ? preamble.lead().orElse("")
                : lead.label();
    }

    private StoredSignals read() throws IOException {

        SignalLimits.checkChannels(columns.leads().size());
        requireRateAndUnit();
        var rows = new RowBuffer(columns.leads().size() + 1);
        table.forEachRow(row -> rows.add(numbers(row)));
        refuseIfCutOff();
        table.head().throwIfProblems();
        requireMillivoltAmplitudes(rows);
        var channels =
                columns.leads().stream().map(lead -> new Channel(name(lead), 1)).toList();
        var scales = columns.leads().stream().map(this::millivoltsPerUnit).toList();
        if (secondsPerTimeUnit().isEmpty()) {
            double rate = preamble.rateHz().map(this::warnIfGivenRateDiffers).orElseGet(givenRateHz::getAsDouble);
            return new CsvSignals(
                    rate, channels, scales, time.isPresent() ? withGapRows(new SampleTimes(rows)) : rows, warnings);
        }
        var clock = sampleTimes(rows);
        return new CsvSignals(
                warnIfGivenRateDiffers(clock.rateHz(secondsPerTimeUnit().get())),
                channels,
                scales,
                withGapRows(clock),
                warnings);
    }

    private SampleTimes sampleTimes(RowBuffer rows) throws IOException {
        if (time.orElseThrow().isClock()) {
            try {
                return new SampleTimes(rows);
            } catch (FileFormatException uneven) {
                throw TimeColumn.unevenClock();
            }
        }
        var clock = new SampleTimes(rows);
        if (clock.start() != 0) {
            warnings.add("its times begin at " + TextNumbers.format(clock.start()) + ", which is taken as time 0");
        }
        return clock;
    }

    private boolean isRateKnownWithoutTimes() {
        return preamble.rateHz().isPresent() || givenRateHz.isPresent();
    }

    private void requireRateAndUnit() {
        boolean rate = secondsPerTimeUnit().isEmpty() && !isRateKnownWithoutTimes();
        boolean unit = lacksUnit() && !columns.isFiduciaLayout();
        if (rate || unit) {
            var what = rate && unit ? "its sampling rate or its unit" : rate ? "its sampling rate" : "its unit";
            throw new UnstatedScaleException("the file does not state " + what, rate, unit);
        }
    }

    private boolean lacksUnit() {
        return millivoltsPerUnit.isEmpty()
                && columns.leads().stream()
                        .anyMatch(lead ->
                                VoltageUnitNames.millivoltsPer(lead.unit()).isEmpty());
    }

    private void requireMillivoltAmplitudes(RowBuffer rows) throws IOException {
        if (!lacksUnit()) {
            return;
        }
        var amplitudes = Arrays.stream(rows.columns(0, (int) Math.min(rows.rowCount(), AMPLITUDE_CHECK_ROWS)))
                .skip(1)
                .map(lead -> Arrays.stream(lead).filter(Double::isFinite).summaryStatistics())
                .mapToDouble(range -> range.getMax() - range.getMin())
                .filter(amplitude -> amplitude > 0)
                .sorted()
                .toArray();
        if (amplitudes.length == 0) {
            return;
        }
        double median = amplitudes[(amplitudes.length - 1) / 2];
        boolean longEnoughForABeat = rows.rowCount() > MIN_ROWS_WITH_A_BEAT;
        if (median > MAX_AMPLITUDE_MV || (longEnoughForABeat && amplitudes[amplitudes.length - 1] < MIN_AMPLITUDE_MV)) {
            throw new UnstatedScaleException(
                    "the file does not state its unit, and an amplitude of " + TextNumbers.format(median)
                            + " is not plausible in mV",
                    false,
                    true);
        }
    }

    private double[] numbers(Row row) {
        var numbers = new double[columns.leads().size() + 1];
        time.ifPresent(column -> numbers[0] = column.read(row));
        for (int i = 1; i < numbers.length; i++) {
            numbers[i] = number(row, columns.leads().get(i - 1));
        }
        if (row.stopsBefore(columns.leads().get(numbers.length - 2))) {
            shortRows++;
            latestShortLine = row.line();
        }
        if (time.isEmpty() && latestLine > 0 && row.line() > latestLine + 1 && firstSkippedLine == 0) {
            firstSkippedLine = latestLine + 1;
            warnings.add("row " + firstSkippedLine
                    + " is empty and was skipped; if it is a missing sample, write NaN there");
        }
        latestLine = row.line();
        return numbers;
    }

    /** Some programs leave out a row's last empty cells, so a short last row counts only if no other is short. */
    private void refuseIfCutOff() throws IOException {
        if (shortRows == 1 && latestShortLine == latestLine) {
            throw new FileFormatException("the file is cut off: its last row, " + latestLine + ", lacks some cells");
        }
        if (table.stopsInARow()) {
            warnings.add("its last row, " + latestLine + ", has no line end, so the file may be cut off there");
        }
    }

    static double number(Row row, Heading heading) {
        double value = row.number(heading).map(BigDecimal::doubleValue).orElse(Double.NaN);
        if (Math.abs(value) > MAX_NUMBER) {
            row.problem(heading, "the number is far too large");
        }
        return value;
    }

    private RowBuffer withGapRows(SampleTimes clock) throws IOException {
        if (clock.missingRows() > 0) {
            warnings.add("its times skip " + clock.missingRows() + " samples, which are left as gaps");
        }
        return clock.withGapRows(columns.leads().size() + 1);
    }

    private double warnIfGivenRateDiffers(double rateHz) {
        if (givenRateHz.isPresent() && Math.abs(givenRateHz.getAsDouble() / rateHz - 1) > RATE_TOLERANCE) {
            warnings.add(
                    "the file states " + TextNumbers.format(rateHz) + " Hz, so the rate that was given is not used");
        }
        return rateHz;
    }

    private double millivoltsPerUnit(Heading lead) {
        return VoltageUnitNames.millivoltsPer(lead.unit()).orElse(millivoltsPerUnit.orElse(1));
    }

    private Optional<Double> secondsPerTimeUnit() {
        return time.flatMap(TimeColumn::secondsPerUnit);
    }
}
