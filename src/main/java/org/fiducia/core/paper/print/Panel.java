package org.fiducia.core.paper.print;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.fiducia.core.BadInputException;
import org.fiducia.core.ecg.LeadNames;
import org.fiducia.core.ecg.Recording;
import org.fiducia.core.paper.layout.Layout;

/** The part of a lead that is drawn in one place. */
record Panel(String lead, double fromMs, double toMs, boolean inverted) {
    static final double WIDTH_MM = 250;
    private static final int MOST_STRIPS_ON_PAGE = 12;

    /** Pages, their rows, and each row's panels from left to right. */
    static List<List<List<Panel>>> pages(Recording recording, PrintSettings settings) {
        var layout = settings.layout();
        var format = layout.format();
        double pageMs = 1000 * WIDTH_MM / settings.speedMmPerSecond();
        var strips = !settings.rhythmLeads().isEmpty()
                ? settings.rhythmLeads()
                : format == Layout.Format.STRIPS ? recording.leadNames() : layout.usualRhythmLeads();
        for (var lead : settings.rhythmLeads()) {
            if (recording.lead(lead).isEmpty()) {
                throw new BadInputException("The recording has no lead " + lead + ". It has "
                        + String.join(", ", recording.leadNames()) + ".");
            }
        }
        var rows = new ArrayList<List<Panel>>();
        if (format != Layout.Format.STRIPS) {
            if (LeadNames.TWELVE.stream().allMatch(lead -> recording.lead(lead).isEmpty())) {
                throw new BadInputException("The recording has none of the twelve standard leads. Print it as strips.");
            }
            int rowCount = LeadNames.TWELVE.size() / format.columns();
            double columnMs = pageMs / format.columns();
            for (int i = 0; i < LeadNames.TWELVE.size(); i++) {
                if (i < rowCount) {
                    rows.add(new ArrayList<>());
                }
                var lead = layout.leadOrder().get(i);
                int column = i / rowCount;
                rows.get(i % rowCount)
                        .add(new Panel(lead, column * columnMs, (column + 1) * columnMs, layout.inverts(lead)));
            }
        }
        strips.forEach(lead -> rows.add(List.of(new Panel(lead, 0, pageMs, false))));
        int onPage = format == Layout.Format.SIX_BY_ONE ? format.rows() : MOST_STRIPS_ON_PAGE;
        return IntStream.range(0, (rows.size() + onPage - 1) / onPage)
                .<List<List<Panel>>>mapToObj(
                        page -> rows.subList(page * onPage, Math.min(rows.size(), (page + 1) * onPage)))
                .toList();
    }

    boolean shows(double timeMs) {
        return timeMs >= fromMs && timeMs < toMs;
    }
}
