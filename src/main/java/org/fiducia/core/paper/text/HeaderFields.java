package org.fiducia.core.paper.text;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.fiducia.core.paper.image.PixelBox;

/** Extracts the fields from a header's text by their English or German captions. Values are kept as printed. */
final class HeaderFields {
    /** Separates the phrases of one line. */
    static final String PHRASE_SEPARATOR = "\t";

    private static final String AFTER_CAPTION = "[ .,:;#_]*\\t?[ :_]*";
    private static final String MONTH = "(?:jan|feb|m[aä]r|apr|ma[yi]|jun|jul|aug|sep|o[ck]t|nov|de[cz])\\p{L}*";
    private static final String CALENDAR_DATE =
            "(\\d{4}-\\d\\d-\\d\\d|\\d\\d?[./-]\\d\\d?[./-]\\d{4}|\\d{4}[./]\\d\\d?[./]\\d\\d?|\\d\\d?[ .-]{1,2}"
                    + MONTH + "[ .-]{1,2}\\d{4}|" + MONTH + " \\d\\d?, \\d{4}|\\d\\d?/\\d\\d?/\\d\\d(?!\\d))";

    /** The captions also match their common OCR errors. */
    private static final String NAME_CAPTION = "na(?:m|rn|rm|mi|nn)[ec]";

    private static final String ID_CAPTION =
            "(?:pat(?:ient(?:en)?)?[ .-]*(?:[il1]D|nr|no|number)|[il1]{1,2}\\.?D|(?:\\w?[il1t])?D(?=[:;])|IDi(?= )|[il1t][O0](?=[:;] \\S{3})|MRN|PID)"
                    + "(?:[ .-]*(?:number|no|nr)(?=[.:]))?";
    private static final String CAPTION =
            "(?:ID|" + NAME_CAPTION + "|date|dob|born|birth|age|sex|gender|male|female|room|loc|height|weight|geb)\\b";

    /** An id contains a digit and ends where another caption begins, even if a speck was read in place of the space. */
    private static final String ID_VALUE = "-?([^\\s:]*?\\d[^\\s,;]*?)(?=[.:_'-]*(?:[\\s,;]|$|" + CAPTION + ":))";

    private static final Pattern ID =
            pattern("(?<![\\p{L}\\d]|\\p{L}-)" + ID_CAPTION + "(?!\\p{L})" + AFTER_CAPTION + ID_VALUE);

    /**
     * The fallback: a code with five consecutive digits that follows a vaguer or cut-off caption, or starts its line.
     */
    private static final Pattern LIKELY_ID = pattern("(?m)(?:\\b(?:patient|record|chart|case|hospital|no|nr|number)\\b"
            + AFTER_CAPTION + "|^[il1j]\\w?[:;.)] *|^)(?=[^\\s:]*\\d{5})" + ID_VALUE);

    private static final Pattern NAME = pattern("\\b(?:patient name|" + NAME_CAPTION + "|patient(?=:))" + AFTER_CAPTION
            + "(?!" + CAPTION + ")(\\p{L}[\\p{L}'., -]*?)(?= *(?:[\\t\\n\\d(]|$)| " + CAPTION + ")");
    private static final Pattern NAME_WITHOUT_CAPTION =
            Pattern.compile("(?m)^(\\p{L}[\\p{L}'-]+, \\p{L}[\\p{L}' -]*?) *(?:\\t|$)");
    private static final Pattern BIRTH =
            pattern("(?:\\bD\\.?[O0]\\.?B|\\bborn|birth ?(?:date)?|\\bgeb[.-]*(?:urts)?(?:datum)?)" + AFTER_CAPTION
                    + CALENDAR_DATE + "|" + CALENDAR_DATE + " *\\(\\d+ ?y");
    private static final Pattern DATE = pattern(CALENDAR_DATE + "([,. ]+\\d\\d?:\\d\\d(?::\\d\\d)?)?");
    private static final Pattern FEMALE =
            pattern("\\b(?:female|weiblich)\\b|(?:sex|gender)" + AFTER_CAPTION + "[fw]\\b");
    private static final Pattern MALE = pattern("\\b(?:male|m[aäé]nnlich)\\b|(?:sex|gender)" + AFTER_CAPTION + "m\\b");
    static final Pattern QT = pattern(
            "\\b[QO]T(?: ?/ ?[QO]T\\p{L}+)?(?: interval+)?(?: \\(ms\\))?" + AFTER_CAPTION + "([2-7]\\d\\d)(?!\\d)");
    static final Pattern RATE = pattern("(?:vent\\w*\\.? ?rate|heart rate|herzfrequenz|\\bHR|\\bHF|(?<!atrial )\\brate)"
            + AFTER_CAPTION + "([12]?\\d\\d)(?!\\d)");

    private HeaderFields() {}

    private static Pattern pattern(String regex) {
        return Pattern.compile(regex, Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE);
    }

    static Header parse(String recognised, PrintedScale scale, PixelBox box, List<PixelBox> phrases) {
        var text = recognised
                .replaceAll("[\\h&&[^\\t]]", " ")
                .replaceAll("\\p{Pd}", "-")
                .replace("," + PHRASE_SEPARATOR, ", ");
        var birthDate = firstGroup(BIRTH, text);
        var dates = DATE.matcher(text)
                .results()
                .filter(date -> !birthDate.equals(Optional.of(date.group(1))))
                .toList();
        // A date with a time is the recording's; one without may be a birth date that has no caption.
        var date = dates.stream()
                .filter(each -> each.group(2) != null)
                .findFirst()
                .or(() -> dates.stream().findFirst());
        return new Header(
                firstGroup(ID, text).or(() -> firstGroup(LIKELY_ID, text)).orElse(null),
                firstGroup(NAME, text)
                        .or(() -> firstGroup(NAME_WITHOUT_CAPTION, text))
                        .orElse(null),
                birthDate.orElse(null),
                FEMALE.matcher(text).find() ? "female" : MALE.matcher(text).find() ? "male" : null,
                date.map(found -> found.group()).orElse(null),
                firstGroup(QT, text).map(Integer::valueOf).orElse(null),
                firstGroup(RATE, text).map(Integer::valueOf).orElse(null),
                Double.isNaN(scale.mmPerSecond()) ? null : scale.mmPerSecond(),
                Double.isNaN(scale.mmPerMv()) ? null : scale.mmPerMv(),
                text,
                box,
                phrases);
    }

    static Optional<String> firstGroup(Pattern pattern, String text) {
        return pattern.matcher(text)
                .results()
                .flatMap(match -> IntStream.rangeClosed(1, match.groupCount()).mapToObj(match::group))
                .filter(Objects::nonNull)
                .findFirst();
    }
}
