package org.fiducia.core.delineation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;

/** Consecutive samples, from the first up to but not including {@code to}. */
record SampleSpan(int from, int to) {
    /** Returns the longest spans, among the first {@code count} samples, in which every sample meets a condition. */
    static List<SampleSpan> where(int count, IntPredicate condition) {
        var spans = new ArrayList<SampleSpan>();
        for (int from = 0, to = 0; from < count; from = ++to) {
            while (to < count && condition.test(to)) {
                to++;
            }
            if (to > from) {
                spans.add(new SampleSpan(from, to));
            }
        }
        return spans;
    }

    /** Joins spans that overlap or lie at most {@code distance} apart. They must be in order. */
    static List<SampleSpan> joined(List<SampleSpan> spans, int distance) {
        var joined = new ArrayList<SampleSpan>();
        for (var span : spans) {
            int last = joined.size() - 1;
            if (last >= 0 && span.from - joined.get(last).to <= distance) {
                var before = joined.get(last);
                joined.set(last, new SampleSpan(Math.min(before.from, span.from), Math.max(before.to, span.to)));
            } else {
                joined.add(span);
            }
        }
        return joined;
    }

    int length() {
        return to - from;
    }
}
