package org.fiducia.platform.benchmarks;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.fiducia.core.ecg.Millis;
import org.fiducia.core.report.model.Format;
import org.fiducia.core.stats.Figure;
import org.fiducia.core.stats.Range;

/** The texts of one leaderboard, for the release's page and for its public one. It has one row or more. */
public record BoardTable(Board board, List<LeaderboardRow> rows) {
    private static final String DASH = "–";

    /** One for each board that has a row. */
    public static List<BoardTable> of(List<LeaderboardRow> rows) {
        return rows.stream()
                .collect(groupingBy(row -> row.submission().board(), TreeMap::new, toList()))
                .entrySet()
                .stream()
                .map(board -> new BoardTable(board.getKey(), board.getValue()))
                .toList();
    }

    /** Says which beats are scored, and how the figures are capped and rounded. */
    public static String introduction(List<LeaderboardRow> rows) {
        var first = rows.get(0);
        var beats = switch (first.part()) {
            case ALL -> "";
            case LEADERBOARD ->
                "These figures are of about half the patients. The rest are the final part, which decides the challenge when it is closed. ";
            case FINAL ->
                "These figures are of the final part, for the entries that counted when the challenge was closed. ";
        };
        return beats + "Errors of QT are in ms. In a score a missing beat costs 50 ms, and no beat costs more."
                + (first.roundedToMs() == 0
                        ? ""
                        : " Under the seal that cap holds in every column, the figures against the consensus are rounded to "
                                + Millis.of(first.roundedToMs())
                                + " ms, and the largest error and the slope are not shown.");
    }

    /** Says what ranks the entries. */
    public String explanation() {
        var pages = board == Board.MARKS ? "" : " Each author states which pages were read.";
        if (first().digitizing() != null) {
            return "Ranked by the digitizing score, the penalised RMS of digitized minus original QT"
                    + (isExact()
                            ? "; then by PhysioNet 2024's SNR. The largest error, those over 50 ms and the slope of the error on QT are also against the original."
                            : ".")
                    + pages;
        }
        return "Ranked by the penalised RMS against the consensus."
                + (first().includesRulersError()
                        ? " These ECGs exist only on paper, so the ranking includes the ruler's error."
                        : " Leaving out hard beats can improve the Challenge score.")
                + pages;
    }

    /** The columns of figures, by heading. */
    public Map<String, Function<LeaderboardRow, String>> columns() {
        var format = Format.ofStep(first().roundedToMs());
        var columns = new LinkedHashMap<String, Function<LeaderboardRow, String>>();
        boolean digitizers = first().digitizing() != null;
        if (digitizers) {
            var fine = isExact() ? Format.MS : Format.TENTHS;
            columns.put("Digitizing score", row -> text(digitizing(row).map(LeaderboardRow.Digitizing::scoreMs), fine));
            columns.put(
                    "95% interval",
                    row -> digitizing(row)
                            .map(each -> range(each.interval95(), fine))
                            .orElse(DASH));
            columns.put("Penalised RMS against the consensus", row -> format.text(row.penalisedRmsMs()));
        } else {
            columns.put("Penalised RMS", row -> format.text(row.penalisedRmsMs()));
            columns.put("95% interval", row -> range(row.interval95(), format));
        }
        // Rounded down, so that 100% means every beat.
        columns.put("Coverage", row -> Format.TENTHS.text(Math.floor(1000 * row.coverage()) / 10) + "%");
        if (!digitizers) {
            columns.put("Bias", row -> format.text(row.biasMs()));
            columns.put("SD", row -> text(row.sdMs().known(), format));
            columns.put("RMS", row -> format.text(row.rmsMs()));
            columns.put("Challenge score", row -> format.text(row.challengeScoreMs()));
        }
        if (isExact()) {
            Function<LeaderboardRow, Optional<LeaderboardRow.Uncapped>> uncapped = row -> digitizers
                    ? digitizing(row).map(LeaderboardRow.Digitizing::uncapped)
                    : Optional.ofNullable(row.uncapped());
            columns.put(
                    "Largest", row -> text(uncapped.apply(row).map(LeaderboardRow.Uncapped::largestMs), Format.TENTHS));
            columns.put(
                    "Over 50 ms",
                    row -> uncapped.apply(row)
                            .map(each -> String.valueOf(each.over50Ms()))
                            .orElse(DASH));
            columns.put(
                    "Slope", row -> text(uncapped.apply(row).map(LeaderboardRow.Uncapped::slope), Format.COEFFICIENT));
        }
        if (isExact() && digitizers) {
            columns.put(
                    "SNR, dB",
                    row -> text(digitizing(row).map(LeaderboardRow.Digitizing::physioNetSnrDb), Format.TENTHS));
        }
        return columns;
    }

    /** Says of an entry in a challenge that its author could see the marks. */
    public static Optional<String> caveat(LeaderboardRow row) {
        return row.part() == ScoredPart.ALL || row.submission().blind()
                ? Optional.empty()
                : Optional.of("Author could see the marks");
    }

    public static String range(Figure<Range> interval, Format format) {
        return interval.known()
                .map(range -> format.text(range.low()) + " to " + format.text(range.high()))
                .orElse(DASH);
    }

    private LeaderboardRow first() {
        return rows.get(0);
    }

    private boolean isExact() {
        return first().roundedToMs() == 0;
    }

    private static Optional<LeaderboardRow.Digitizing> digitizing(LeaderboardRow row) {
        return Optional.ofNullable(row.digitizing());
    }

    private static String text(Optional<Double> value, Format format) {
        return value.map(format::text).orElse(DASH);
    }
}
