package org.fiducia.core.ecg;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Converts the many spellings of a lead's name to the standard one. */
public final class LeadNames {
    /** The twelve standard leads, in their usual order. */
    public static final List<String> TWELVE =
            List.of("I", "II", "III", "aVR", "aVL", "aVF", "V1", "V2", "V3", "V4", "V5", "V6");

    private static final List<String> OTHERS =
            List.of("V7", "V8", "V9", "V3R", "V4R", "V5R", "V6R", "V7R", "VX", "VY", "VZ", "-aVR");
    private static final Pattern PREFIX = Pattern.compile(
            "^(?:(?:mdc_ecg_lead|e[ck]g|lead|ml|ableitung|d[eé]riva(?:tion|ci[oó]n|zione))[\\s_:.-]*+){1,3}");
    private static final Pattern SUFFIX =
            Pattern.compile("[\\s_-]?(?:lead|e[ck]g|\\((?:einthoven|goldberger|wilson)\\))$");
    private static final Map<String, String> BY_LOWER_CASE = byLowerCase();

    private LeadNames() {}

    /**
     * Returns {@code II} for {@code ii}, {@code MLII}, {@code DII} or {@code Lead II}. An unknown name is returned
     * unchanged. So is {@code ECG 2}, which is a second channel and not lead II. {@code -aVR} keeps its sign.
     */
    public static String standard(String name) {
        return BY_LOWER_CASE.getOrDefault(normalized(name), name.strip());
    }

    /** Whether it is a spelling of one of the twelve leads, or of a posterior, right-sided or Frank lead. */
    public static boolean isKnown(String name) {
        return BY_LOWER_CASE.containsKey(normalized(name));
    }

    private static String normalized(String name) {
        var plain = Normalizer.normalize(name, Normalizer.Form.NFKC).strip().toLowerCase(Locale.ROOT);
        var unquoted = plain.replaceAll("['\"]|,$", "").replace('−', '-');
        var core = SUFFIX.matcher(PREFIX.matcher(unquoted).replaceFirst("")).replaceFirst("");
        return unquoted.endsWith(" -avr") || unquoted.endsWith("_-avr") ? "-avr" : core.replaceAll("[ ()]", "");
    }

    private static Map<String, String> byLowerCase() {
        var names = new HashMap<>(Map.of("di", "I", "dii", "II", "diii", "III", "avrneg", "-aVR"));
        Stream.of("I", "II", "III").forEach(limb -> names.put("l" + limb.toLowerCase(Locale.ROOT), limb));
        for (var group : List.of(TWELVE, OTHERS)) {
            group.forEach(name -> names.put(name.toLowerCase(Locale.ROOT), name));
        }
        return Map.copyOf(names);
    }
}
