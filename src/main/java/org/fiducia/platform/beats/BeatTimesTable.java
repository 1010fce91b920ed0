package org.fiducia.platform.beats;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.fiducia.core.BadInputException;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.Millis;
import org.fiducia.core.formats.fields.BeatColumns;
import org.fiducia.core.formats.table.Column;
import org.fiducia.core.formats.table.Row;
import org.fiducia.core.formats.table.Table;
import org.fiducia.platform.NamedFile;
import org.fiducia.platform.recordings.RecordingNames;
import org.fiducia.platform.recordings.StoredRecording;
import org.jspecify.annotations.Nullable;

/** Reads a table that names beats by a time in each. */
final class BeatTimesTable {
    private static final Column RECORD = BeatColumns.RECORD;
    private static final Column TIME = Column.named("time_ms", "r_peak_ms", "r", "beat time");
    private static final Column Q_ONSET = BeatColumns.time(Landmark.Q_ONSET);
    private static final Column NUMBER = BeatColumns.BEAT;
    private static final Column LEAD = BeatColumns.LEAD;

    static final List<Column> COLUMNS = List.of(RECORD, TIME, Q_ONSET, NUMBER, LEAD);

    /** No whole beat lies this early, so a table whose times are all below it must be in seconds. */
    private static final double EARLIEST_BEAT_MS = 120;

    /** The highest beat number that a table may give. It leaves room in an int for beats that are picked later. */
    private static final int MAX_BEAT_NUMBER = 100_000_000;

    /** The lead is empty where the table names none. */
    record Pick(
            StoredRecording recording,
            RPeakSearch search,
            String lead,
            @Nullable Integer number) {}

    private BeatTimesTable() {}

    /**
     * Passes each row to the picker and returns their number. If any is refused, it throws with every problem and
     * its row.
     */
    static int read(
            NamedFile file, Map<String, String> headingByColumn, RecordingNames recordings, Consumer<Pick> picker) {
        var table = Table.read(file.name(), file.content(), COLUMNS).reassigned(headingByColumn);
        var time = !table.has(TIME) && table.has(Q_ONSET) ? Q_ONSET : TIME;
        table.require(RECORD, time);
        if (table.rows().isEmpty()) {
            table.problem("it has headings, but no beat");
        }
        var timesMs = new DoubleSummaryStatistics();
        for (var row : table.rows()) {
            try {
                var timeMs = row.millis(time).map(Millis::toDouble);
                timeMs.ifPresent(timesMs::accept);
                readPick(row, time, timeMs, recordings).ifPresent(picker);
            } catch (BadInputException refused) {
                refused.problems().forEach(row::problem);
            }
        }
        if (timesMs.getMax() > 0 && timesMs.getMax() < EARLIEST_BEAT_MS) {
            throw new BadInputException(
                    file.name() + ": the times look like seconds (the latest is " + Millis.of(timesMs.getMax())
                            + " ms). Give them in milliseconds, or state the unit in the heading, as in time_s.");
        }
        table.throwIfProblems();
        return table.rows().size();
    }

    private static Optional<Pick> readPick(Row row, Column time, Optional<Double> timeMs, RecordingNames recordings) {
        var recording = recordings.find(row.text(RECORD));
        if (recording.isEmpty()) {
            row.problem(RECORD, recordings.whyNotFound(row.text(RECORD)));
        }
        if (row.isMissing(time)) {
            row.problem(time, "the time is missing");
        }
        var number = row.wholeNumber(NUMBER).orElse(null);
        if (number != null && (number < 1 || number > MAX_BEAT_NUMBER)) {
            row.problem(NUMBER, "beats are numbered from 1 to " + MAX_BEAT_NUMBER);
        }
        var aim = timeMs.map(ms -> time.equals(Q_ONSET) ? RPeakSearch.afterQOnset(ms) : RPeakSearch.around(ms));
        var lead = row.isMissing(LEAD) ? "" : row.text(LEAD);
        return recording.flatMap(found -> aim.map(at -> new Pick(found, at, lead, number)));
    }
}
