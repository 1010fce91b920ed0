package org.fiducia.core.paper;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.fiducia.core.ecg.LeadNames;
import org.fiducia.core.ecg.Recording;
import org.fiducia.core.paper.text.Header;
import org.jspecify.annotations.Nullable;

/**
 * One report, from one page or from several, as a recording with all that is known of how far to trust it.
 *
 * @param leads one for each place where a lead is printed, so two for a lead that also has a rhythm strip
 * @param assumed a sentence for each thing that the page did not show
 * @param warnings a sentence for each thing that is wrong with it
 * @param header only if the settings asked for it
 */
public record Digitization(
        Recording recording,
        List<PageFacts> pages,
        List<PrintedLead> leads,
        List<String> assumed,
        List<String> warnings,
        @Nullable Header header) {
    /** From this quality up, a result can be used without a look at the overlay. */
    public static final double GOOD = 0.8;

    /** Below this quality, expect it to be wrong. */
    public static final double POOR = 0.5;

    public Digitization {
        pages = List.copyOf(pages);
        leads = List.copyOf(leads);
        assumed = List.copyOf(assumed);
        warnings = List.copyOf(warnings);
    }

    /** From 0 to 1: halfway between the mean of the leads and the worst, so that one bad lead shows. */
    public double quality() {
        var used = recording.leadNames().stream()
                .map(name -> printed(name).orElseThrow())
                .toList();
        var all = used.stream().mapToDouble(PrintedLead::quality).summaryStatistics();
        double worstStretch = used.stream()
                .flatMap(lead -> lead.stretches().stream())
                .mapToDouble(Stretch::quality)
                .min()
                .orElse(0);
        return Math.min((all.getAverage() + all.getMin()) / 2, mostWithStretch(worstStretch));
    }

    /** Nothing is good that holds a poor stretch, however short: it may be the very T wave that is measured. */
    static double mostWithStretch(double quality) {
        return GOOD + (quality - POOR) * (1 - GOOD) / (1 - POOR);
    }

    /** The place that a lead of the recording was read from: its rhythm strip if it has one. */
    public Optional<PrintedLead> printed(String lead) {
        return leads.stream()
                .filter(printed -> printed.lead().equalsIgnoreCase(LeadNames.standard(lead)))
                .max(Comparator.comparing(PrintedLead::rhythmStrip));
    }

    /** A quality in a word: good, doubtful or poor. */
    public static String verdict(double quality) {
        return quality >= GOOD ? "good" : quality >= POOR ? "doubtful" : "poor";
    }
}
