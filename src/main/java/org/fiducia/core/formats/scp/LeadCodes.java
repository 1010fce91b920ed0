package org.fiducia.core.formats.scp;

import java.util.List;
import java.util.Optional;

/** SCP-ECG's numbers for leads, which DICOM and ISO 11073 also use. */
public final class LeadCodes {
    private static final List<String> FROM_1 = List.of(
            "I", "II", "V1", "V2", "V3", "V4", "V5", "V6", "V7", "V2R", "V3R", "V4R", "V5R", "V6R", "V7R", "X", "Y",
            "Z", "CC5", "CM5");
    private static final List<String> FROM_61 = List.of("III", "aVR", "aVL", "aVF", "-aVR", "V8", "V9", "V8R", "V9R");

    private LeadCodes() {}

    public static Optional<String> name(int code) {
        var names = code < 61 ? FROM_1 : FROM_61;
        int index = code - (code < 61 ? 1 : 61);
        return index >= 0 && index < names.size() ? Optional.of(names.get(index)) : Optional.empty();
    }
}
