package org.fiducia.core.formats.csv;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fiducia.core.ecg.LeadNames;
import org.fiducia.core.formats.channel.VoltageUnitNames;

/**
 * The rate, unit and lead that the lines above a signal table's data state. The lead names a single unlabelled column.
 */
record Preamble(Optional<Double> rateHz, OptionalDouble millivoltsPerUnit, Optional<String> lead) {

    private static final String RATE_WORD = "(?i)\\b(?:sampl\\w{0,4}[ _]?(?:rate|freq\\w{0,6})|fs)";
    private static final String NUMBER = "(\\d{1,6}(?:\\.\\d{1,9})?)";
    private static final List<Pattern> RATES = List.of(
            Pattern.compile(RATE_WORD + "\\W{0,5}" + NUMBER + " ?(?:hz|hertz)\\b"),
            Pattern.compile(RATE_WORD + "[\\W_]{1,3}hz\\W{1,5}" + NUMBER + "$"));
    private static final Pattern UNIT =
            Pattern.compile("(?i)(?:^|[#,;]|hz) ?(?:amplitude |signal )?units?[ :=]{1,4}(\\p{L}{1,12}) ?(?:$|[,;])");

    static Preamble of(List<String> lines) {
        var rate = RATES.stream().flatMap(pattern -> found(pattern, lines)).map(Double::valueOf);
        var unit = found(UNIT, lines).flatMapToDouble(word -> VoltageUnitNames.millivoltsPer(word).stream());
        return new Preamble(
                rate.findFirst(),
                unit.findFirst(),
                lines.stream()
                        .map(line -> line.replaceFirst("^Lead:? ", ""))
                        .filter(LeadNames::isKnown)
                        .findFirst());
    }

    /** An Apple Watch ends its preamble with the lead and then the unit. The row with the lead looks like a header. */
    static boolean isLastRowOfAppleWatch(List<String> cells) {
        return cells.get(0).equalsIgnoreCase("Unit")
                && cells.stream().filter(cell -> !cell.isEmpty()).count() == 2;
    }

    private static Stream<String> found(Pattern pattern, List<String> lines) {
        return lines.stream().flatMap(line -> pattern.matcher(line).results()).map(match -> match.group(1));
    }
}
