package org.fiducia.demo;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A synthetic recording of the demo, and the beat of it that is marked. Both follow from the record's name, so that
 * simulated referees know the truth after any restart.
 */
record ExampleCase(int number) {
    private static final Pattern NAME = Pattern.compile("synthetic-(\\d{1,6})");

    static Optional<ExampleCase> named(String record) {
        var matcher = NAME.matcher(record);
        return matcher.matches() ? Optional.of(new ExampleCase(Integer.parseInt(matcher.group(1)))) : Optional.empty();
    }

    String name() {
        return String.format(Locale.ROOT, "synthetic-%03d", number);
    }

    SyntheticEcg ecg() {
        return SyntheticEcg.of(number);
    }

    static SyntheticEcg.Beat markedBeat(SyntheticEcg ecg) {
        return ecg.beats().get(ecg.beats().size() / 2);
    }
}
