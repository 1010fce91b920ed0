package org.fiducia.core.paper.print;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.fiducia.core.BadInputException;
import org.fiducia.core.ecg.LeadNames;
import org.fiducia.core.ecg.Recording;
import org.fiducia.core.paper.grid.Grid;
import org.fiducia.core.paper.layout.Layout;

/** The time range of a lead that is printed at one place on the page. */
record LeadSegment(String lead, double fromMs, double toMs, boolean inverted) {

    /** As many as a 12x1 page has. */
    private static final int MAX_ROWS_PER_PAGE = 12;

    /** Returns the pages, each as its rows, each as its segments from left to right. */
    static List<List<List<LeadSegment>>> pages(Recording recording, PrintSettings settings) {
        var layout = settings.layout();
        var format = layout.format();
        if (format == Layout.Format.OTHER || format == Layout.Format.CONTINUED) {
            throw new BadInputException(
                    "The layout " + layout + " cannot be printed. Use 3x4, 6x2, 6x1, 12x1 or strips.");
        }
        double pageMs = 1000 * Grid.STANDARD_TRACE_WIDTH_MM / settings.speedMmPerSecond();
        var strips = !settings.rhythmLeads().isEmpty()
                ? settings.rhythmLeads()
                : format == Layout.Format.STRIPS ? recording.leadNames() : layout.usualRhythmLeads();
        for (var lead : settings.rhythmLeads()) {
            if (recording.lead(lead).isEmpty()) {
                throw new BadInputException("The recording has no lead " + lead + ". It has "
                        + String.join(", ", recording.leadNames()) + ".");
            }
        }
        var rows = new ArrayList<List<LeadSegment>>();
        if (format != Layout.Format.STRIPS) {
            if (LeadNames.TWELVE.stream().allMatch(lead -> recording.lead(lead).isEmpty())) {
                throw new BadInputException("The recording has none of the twelve standard leads. Print it as strips.");
            }
            int rowCount = LeadNames.TWELVE.size() / format.columns();
            double columnMs =
                    (Printer.fillsPage(recording, settings.speedMmPerSecond()) ? pageMs : recording.durationMs())
                            / format.columns();
            for (int i = 0; i < LeadNames.TWELVE.size(); i++) {
                if (i < rowCount) {
                    rows.add(new ArrayList<>());
                }
                var lead = layout.leadOrder().get(i);
                int column = i / rowCount;
                rows.get(i % rowCount)
                        .add(new LeadSegment(lead, column * columnMs, (column + 1) * columnMs, layout.inverts(lead)));
            }
        }
        strips.forEach(lead -> rows.add(List.of(new LeadSegment(lead, 0, pageMs, false))));
        int rowsPerPage = format == Layout.Format.SIX_BY_ONE ? format.rows() : MAX_ROWS_PER_PAGE;
        return IntStream.range(0, (rows.size() + rowsPerPage - 1) / rowsPerPage)
                .<List<List<LeadSegment>>>mapToObj(
                        page -> rows.subList(page * rowsPerPage, Math.min(rows.size(), (page + 1) * rowsPerPage)))
                .toList();
    }

    boolean shows(double timeMs) {
        return timeMs >= fromMs && timeMs < toMs;
    }
}
