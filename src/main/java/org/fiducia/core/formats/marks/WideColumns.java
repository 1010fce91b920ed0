package org.fiducia.core.formats.marks;

import static org.fiducia.core.ecg.Landmark.Q_ONSET;
import static org.fiducia.core.ecg.Landmark.T_END;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.formats.fields.BeatColumns;
import org.fiducia.core.formats.table.Heading;
import org.fiducia.core.formats.table.Table;

/** Finds referee and landmark in the headings of a wide table: {@code q1}, {@code T-end Smith}, {@code AB_q_onset}. */
final class WideColumns {
    private static final String SEPARATOR = "[\\s_.:-]";

    /**
     * The longer patterns come first, so that {@code qrs_end_1} is not read as the Q-onset of a referee {@code end_1}.
     */
    private static final List<HeadingPattern> HEADING_PATTERNS = Stream.concat(
                    Stream.of(Landmark.values()).map(landmark -> HeadingPattern.of(landmark, words(landmark))),
                    Stream.of(HeadingPattern.of(Q_ONSET, "q"), HeadingPattern.of(T_END, "t")))
            .toList();

    /** Words that appear in the place of a referee's name, in columns of summaries or of other measurements. */
    private static final Pattern NOT_A_REFEREE = Pattern.compile(
            "(?i)mean|median|average|avg|sd|std|stdev|min|max|range|spread|cent(re|er)|consensus|reference|final"
                    + "|published|weighted|status|round|group|comments?|notes?|onset|on|start|end|offset|off"
                    + "|peak|amplitude|axis|duration|wave|quality|flags?|lead");

    private WideColumns() {}

    private record HeadingPattern(Landmark landmark, Pattern beforeName, Pattern afterName) {
        static HeadingPattern of(Landmark landmark, String words) {
            return new HeadingPattern(
                    landmark,
                    Pattern.compile("(?i)" + words + "(?:_ms)?(?:" + SEPARATOR + "++|(?=\\d))\\(?(.+?)\\)?"),
                    Pattern.compile("(?i)(.+?)" + SEPARATOR + "++" + words));
        }

        Optional<String> referee(String label) {
            return Stream.of(beforeName.matcher(label), afterName.matcher(label))
                    .filter(Matcher::matches)
                    .map(parts -> parts.group(1))
                    .findFirst();
        }
    }

    /** A pattern for the name of the wave, followed by the position on it. */
    private static String words(Landmark landmark) {
        var wave = switch (landmark.wave()) {
            case P -> "p";
            case QRS -> landmark == Q_ONSET ? "q(?:rs)?" : "qrs";
            case T -> "t(?:" + SEPARATOR + "?wave)?";
        };
        var position = switch (landmark.position()) {
            case ONSET -> "onset|on|start";
            case PEAK -> "peak|apex";
            case END -> "end|offset|off";
        };
        return wave + SEPARATOR + "?(?:" + position + ")";
    }

    /** Each referee's columns of these landmarks; empty if the table is not a wide one. */
    static Map<String, Map<Landmark, Heading>> find(Table table, Set<Landmark> landmarks) {
        var columns = new TreeMap<String, Map<Landmark, Heading>>(String.CASE_INSENSITIVE_ORDER);
        for (var heading : table.headings()) {
            for (var pattern : HEADING_PATTERNS) {
                var referee = pattern.referee(heading.label()).orElse(null);
                if (referee != null) {
                    if (landmarks.contains(pattern.landmark())
                            && !NOT_A_REFEREE.matcher(referee).matches()) {
                        var own = columns.computeIfAbsent(referee, unused -> new EnumMap<>(Landmark.class));
                        if (own.put(pattern.landmark(), heading) != null) {
                            table.problem("there are two columns for the "
                                    + pattern.landmark().label() + " of referee " + referee);
                        }
                    }
                    break;
                }
            }
        }
        if (!columns.isEmpty()) {
            refuseInitialsReadAsAUnit(table);
        }
        return columns;
    }

    /** Refuses {@code q_MS} beside {@code q_AB}. It would be read as a time in ms, and referee MS would be lost. */
    private static void refuseInitialsReadAsAUnit(Table table) {
        table.heading(BeatColumns.time(Q_ONSET))
                .filter(heading -> !heading.unit().isEmpty() && heading.text().matches(".*[ _]\\p{Lu}{1,2}"))
                .ifPresent(heading -> table.problem("the heading \"" + heading.text()
                        + "\" could end in a referee or in a unit; write the referee's name out"));
    }
}
