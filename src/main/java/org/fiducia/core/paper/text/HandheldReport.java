package org.fiducia.core.paper.text;

import java.util.Optional;
import java.util.regex.Pattern;

/**
 * What the text says on the report of a watch or of a Kardia.
 *
 * @param lead empty if the text names none
 * @param continuesPreviousPage whether it is a later page of a Kardia's report
 */
public record HandheldReport(boolean recognised, Optional<String> lead, boolean continuesPreviousPage) {
    private static final Pattern KARDIA = Pattern.compile("(?i)kardia|alivecor");
    private static final Pattern WATCH = Pattern.compile("(?i)watch|fitbit|withings|samsung health");
    private static final Pattern LEAD =
            Pattern.compile("(?i)(?:lead|ableitung|d[ée]rivation|derivaci[oó]n)[ -]?([il1|]{1,3})(?![\\p{L}\\d])");
    private static final Pattern LATER_PAGE = Pattern.compile("(?i)page (?:[2-9]|[1-9]\\d) of");

    public static HandheldReport of(String text) {
        boolean kardia = KARDIA.matcher(text).find();
        boolean recognised = kardia || WATCH.matcher(text).find();
        // These devices record between the two hands, unless the report says otherwise.
        var lead = HeaderFields.firstGroup(LEAD, text)
                .map(strokes -> "I".repeat(strokes.length()))
                .or(() -> recognised ? Optional.of("I") : Optional.empty());
        return new HandheldReport(
                recognised, lead, kardia && LATER_PAGE.matcher(text).find());
    }
}
