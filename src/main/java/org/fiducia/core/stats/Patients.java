package org.fiducia.core.stats;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.fiducia.core.ecg.BeatId;

/**
 * Says which records are of one patient. Their beats are not independent, so intervals and tests resample patients.
 *
 * <p>A record that is not listed belongs to its folder, if that is named like {@code patient001} or {@code subject_7}.
 * Any other record counts as a patient of its own.
 *
 * @param byRecord each patient's name, by the record's
 */
public record Patients(Map<String, String> byRecord) {
    public static final Patients UNLISTED = new Patients(Map.of());

    private static final Pattern IN_PATIENT_FOLDER = Pattern.compile("(?i)((?:.*/)?(?:patient|subject)[-_ ]?\\d+)/.+");

    public Patients {
        byRecord = Map.copyOf(byRecord);
    }

    /** A key that is the same for the records of one patient. */
    public String of(String record) {
        var listed = byRecord.get(record);
        if (listed != null) {
            return "patient " + listed;
        }
        var path = IN_PATIENT_FOLDER.matcher(record);
        return path.matches() ? "folder " + path.group(1) : "record " + record;
    }

    public boolean knows(String record) {
        return !of(record).startsWith("record ");
    }

    /** For each beat its patient's number, counted from 0 in the order of their first beats. */
    public int[] numbers(List<BeatId> beats) {
        var byKey = new HashMap<String, Integer>();
        var ofRecord = new HashMap<String, Integer>();
        return beats.stream()
                .mapToInt(beat -> ofRecord.computeIfAbsent(
                        beat.record(), record -> byKey.computeIfAbsent(of(record), unused -> byKey.size())))
                .toArray();
    }

    public int count(List<BeatId> beats) {
        return Arrays.stream(numbers(beats)).max().orElse(-1) + 1;
    }
}
