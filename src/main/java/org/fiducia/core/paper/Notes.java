package org.fiducia.core.paper;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** What must be said about a page, and how far that limits the quality that it can claim. */
final class Notes {
    /** For what is probably right but was not shown. */
    static final double DOUBTFUL = 0.7;

    /** For what is probably wrong. */
    static final double SUSPECT = 0.4;

    private final List<String> assumed = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private double mostQuality = 1;

    void assume(double qualityLimit, String sentence) {
        assumed.add(sentence);
        mostQuality = Math.min(mostQuality, qualityLimit);
    }

    void warn(double qualityLimit, String sentence) {
        warnings.add(sentence);
        mostQuality = Math.min(mostQuality, qualityLimit);
    }

    List<String> assumed() {
        return List.copyOf(assumed);
    }

    List<String> warnings() {
        return List.copyOf(warnings);
    }

    double mostQuality() {
        return mostQuality;
    }

    /** 25 and 12.5, not 25.0. */
    static String figure(double value) {
        return String.format(Locale.ROOT, "%.1f", value).replace(".0", "");
    }
}
