package org.fiducia.core.ecg;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** The one spelling of each lead's name. */
public final class LeadNames {
    /** The twelve standard leads, in their usual order. */
    public static final List<String> TWELVE =
            List.of("I", "II", "III", "aVR", "aVL", "aVF", "V1", "V2", "V3", "V4", "V5", "V6");

    private static final Pattern PREFIX = Pattern.compile("^(mdc_ecg_lead|ecg|lead|ml|[\\s_:-])+");
    private static final Map<String, String> BY_LOWER_CASE = byLowerCase();

    private LeadNames() {}

    /** {@code II} for {@code ii}, {@code MLII} or {@code Lead II}; a name that is not known stays as it is. */
    public static String standard(String name) {
        var bare = PREFIX.matcher(name.strip().toLowerCase(Locale.ROOT)).replaceFirst("");
        return BY_LOWER_CASE.getOrDefault(bare, name.strip());
    }

    private static Map<String, String> byLowerCase() {
        var names = new HashMap<String, String>();
        for (var group : List.of(TWELVE, List.of("V7", "V8", "V9", "V3R", "V4R", "V5R", "V6R", "VX", "VY", "VZ"))) {
            group.forEach(name -> names.put(name.toLowerCase(Locale.ROOT), name));
        }
        return Map.copyOf(names);
    }
}
