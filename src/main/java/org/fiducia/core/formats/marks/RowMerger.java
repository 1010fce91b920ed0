package org.fiducia.core.formats.marks;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.fiducia.core.delphi.Mark;
import org.fiducia.core.ecg.BeatId;
import org.fiducia.core.formats.fields.BeatColumns;

/** Merges rows with the same beat, referee and round, and reports rows of a beat that contradict each other. */
final class RowMerger {
    private final String source;
    private final List<String> problems;
    private final Map<RowKey, MarksRow> merged = new LinkedHashMap<>();
    private final Map<BeatId, MarksRow> firstWithLead = new HashMap<>();
    private final Map<BeatId, MarksRow> firstWithRr = new HashMap<>();

    private record RowKey(BeatId beat, String referee, int round) {}

    private RowMerger(String source, List<String> problems) {
        this.source = source;
        this.problems = problems;
    }

    static List<MarksRow> merge(String source, List<MarksRow> rows, List<String> problems) {
        var merger = new RowMerger(source, problems);
        for (var row : rows) {
            merger.checkBeat(row);
            merger.merged.merge(new RowKey(row.beat(), row.referee(), row.round()), row, merger::combine);
        }
        return List.copyOf(merger.merged.values());
    }

    private void checkBeat(MarksRow row) {
        var withLead = row.lead().isEmpty() ? null : firstWithLead.putIfAbsent(row.beat(), row);
        if (withLead != null && !withLead.lead().equalsIgnoreCase(row.lead())) {
            reportConflict(row, "lead", "the measuring lead of " + row.beat(), row.lead(), withLead.lead(), withLead);
        }
        var withRr = row.rr() == null ? null : firstWithRr.putIfAbsent(row.beat(), row);
        if (withRr != null && !Objects.equals(withRr.rr(), row.rr())) {
            reportConflict(row, "rr_ms", "the RR of " + row.beat(), row.rr() + " ms", withRr.rr() + " ms", withRr);
        }
    }

    private MarksRow combine(MarksRow first, MarksRow again) {
        var marks = new ArrayList<>(first.marks());
        for (var mark : again.marks()) {
            var earlier = first.mark(mark.landmark()).orElse(null);
            if (earlier == null) {
                marks.add(mark);
            } else if (!earlier.equals(mark)) {
                var what =
                        "the same mark is given twice: the " + mark.landmark().label() + " of referee " + mark.referee()
                                + " for " + first.beat() + " in round " + mark.round();
                reportConflict(again, mark.landmark().column(), what, describe(mark), describe(earlier), first);
            }
        }
        var lead = first.lead().isEmpty() ? again.lead() : first.lead();
        var rr = first.rr() == null ? again.rr() : first.rr();
        return new MarksRow(first.line(), first.beat(), first.referee(), first.round(), lead, rr, marks);
    }

    private void reportConflict(MarksRow row, String column, String what, String here, String there, MarksRow other) {
        problems.add(source + ", row " + row.line() + ", " + column + ": " + what + " is " + here + " here, and "
                + there + " in row " + other.line() + ".");
    }

    private static String describe(Mark mark) {
        return mark.isPlaced()
                ? mark.time() + " ms" + (mark.groupTEnd() ? " (a group T-end)" : "")
                : BeatColumns.UNMEASURABLE;
    }
}
