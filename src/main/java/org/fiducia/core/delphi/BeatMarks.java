package org.fiducia.core.delphi;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;
import org.fiducia.core.ecg.BeatId;
import org.fiducia.core.ecg.Millis;
import org.jspecify.annotations.Nullable;

/**
 * A beat with its panel and their marks of every round, in any order.
 *
 * @param rr the distance to the preceding R peak, where it is known
 * @param panel everyone who was asked in round 1, whether they have answered or not
 */
public record BeatMarks(BeatId id, String lead, @Nullable Millis rr, List<String> panel, List<Mark> marks) {
    private static final Comparator<Mark> ORDER =
            Comparator.comparingInt(Mark::round).thenComparing(Mark::referee).thenComparing(Mark::landmark);

    public BeatMarks {
        panel = List.copyOf(new TreeSet<>(panel));
        var sorted = new ArrayList<>(marks);
        sorted.sort(ORDER);
        marks = List.copyOf(sorted);
    }
}
