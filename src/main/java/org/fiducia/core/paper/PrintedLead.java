package org.fiducia.core.paper;

import java.util.List;
import org.fiducia.core.paper.image.Pixel;
import org.jspecify.annotations.Nullable;

/**
 * One place where a lead is printed, and how well it was traced there.
 *
 * @param nameBasis the evidence for the lead's name
 * @param quality from 0 to 1; see {@link Digitization#GOOD}
 * @param remark why the lead is empty or doubtful, where that is known
 * @param trace in the picture's pixels, in pieces that end where the lead could not be read
 */
public record PrintedLead(
        String lead,
        Basis nameBasis,
        int page,
        boolean rhythmStrip,
        double startMs,
        double endMs,
        double quality,
        @Nullable String remark,
        List<Stretch> stretches,
        List<List<Pixel>> trace,
        PaperMapping mapping) {
    public PrintedLead {
        stretches = List.copyOf(stretches);
        trace = trace.stream().map(List::copyOf).toList();
    }

    PrintedLead delayedBy(double ms) {
        return new PrintedLead(
                lead,
                nameBasis,
                page,
                rhythmStrip,
                startMs + ms,
                endMs + ms,
                quality,
                remark,
                stretches.stream()
                        .map(stretch -> new Stretch(stretch.startMs() + ms, stretch.endMs() + ms, stretch.quality()))
                        .toList(),
                trace,
                new PaperMapping(mapping.stations().stream()
                        .map(station ->
                                new PaperMapping.Station(station.timeMs() + ms, station.zero(), station.oneMv()))
                        .toList()));
    }
}
