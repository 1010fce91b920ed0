package org.fiducia.core.paper;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Collects a page's assumptions and warnings, and the limit that they put on its quality. */
final class PageNotes {
    /** The limit for something that is probably right but unconfirmed: between poor and good. */
    static final double DOUBTFUL_QUALITY = 0.7;

    /** The limit for something that is probably wrong: below {@link Digitization#POOR}. */
    static final double POOR_QUALITY = 0.4;

    private final List<String> assumed = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private double maxQuality = 1;

    void assume(double qualityLimit, String sentence) {
        assumed.add(sentence);
        maxQuality = Math.min(maxQuality, qualityLimit);
    }

    void warn(double qualityLimit, String sentence) {
        warnings.add(sentence);
        maxQuality = Math.min(maxQuality, qualityLimit);
    }

    /** Uses a given value, but warns if the page shows another, since the setting may be meant for a different machine. */
    PageFacts.Setting given(double value, PageFacts.Setting shown, String unit) {
        if (shown.value() != value && shown.basis() != Basis.ASSUMED) {
            warn(
                    DOUBTFUL_QUALITY,
                    format(value) + " " + unit + " is used as given, but the page's "
                            + (shown.basis() == Basis.TEXT ? "text" : "pulse") + " shows " + format(shown.value())
                            + ".");
        }
        return new PageFacts.Setting(value, Basis.GIVEN);
    }

    List<String> assumed() {
        return List.copyOf(assumed);
    }

    List<String> warnings() {
        return List.copyOf(warnings);
    }

    double maxQuality() {
        return maxQuality;
    }

    /** Formats a number as 25 or 12.5, without a trailing ".0". */
    static String format(double value) {
        return String.format(Locale.ROOT, "%.1f", value).replace(".0", "");
    }
}
