package org.fiducia.core.paper;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.fiducia.core.ecg.LeadNames;
import org.fiducia.core.ecg.Recording;
import org.fiducia.core.paper.text.Header;
import org.jspecify.annotations.Nullable;

/**
 * One digitized report, from one page or several: the recording, and how reliable it is.
 *
 * @param leads one for each place where a lead is printed, so two for a lead that also has a rhythm strip, and one for each row that continues a lead
 * @param assumed a sentence for each value that the page did not show and that was assumed
 * @param warnings a sentence for each problem that was detected
 * @param header only if the settings asked for it
 */
public record Digitization(
        Recording recording,
        List<PageFacts> pages,
        List<PrintedLead> leads,
        List<String> assumed,
        List<String> warnings,
        @Nullable Header header) {
    /** From this quality up, a result can be used without checking the overlay. */
    public static final double GOOD = 0.8;

    /** Below this quality, a result is probably wrong. */
    public static final double POOR = 0.5;

    public Digitization {
        pages = List.copyOf(pages);
        leads = List.copyOf(leads);
        assumed = List.copyOf(assumed);
        warnings = List.copyOf(warnings);
    }

    /**
     * Returns a quality from 0 to 1: halfway between the leads' mean and the worst lead, so that one bad lead lowers
     * it.
     */
    public double quality() {
        var used = leads.stream()
                .filter(lead -> lead.rhythmStrip()
                        == printed(lead.lead()).map(PrintedLead::rhythmStrip).orElse(false))
                .toList();
        var all = used.stream().mapToDouble(PrintedLead::quality).summaryStatistics();
        double worstStretch = used.stream()
                .flatMap(lead -> lead.stretches().stream())
                .mapToDouble(Stretch::quality)
                .min()
                .orElse(0);
        return Math.min((all.getAverage() + all.getMin()) / 2, maxQualityWithStretch(worstStretch));
    }

    /**
     * Caps a quality so that one poor stretch makes the whole less than good, since it may hold the measured T wave.
     */
    static double maxQualityWithStretch(double quality) {
        return GOOD + (quality - POOR) * (1 - GOOD) / (1 - POOR);
    }

    /** Returns the place that a lead of the recording was read from: its rhythm strip if it has one. */
    public Optional<PrintedLead> printed(String lead) {
        return leads.stream()
                .filter(printed -> printed.lead().equalsIgnoreCase(LeadNames.standard(lead)))
                .max(Comparator.comparing(PrintedLead::rhythmStrip));
    }

    /** Returns "good", "doubtful" or "poor" for a quality. */
    public static String verdict(double quality) {
        return quality >= GOOD ? "good" : quality >= POOR ? "doubtful" : "poor";
    }
}
