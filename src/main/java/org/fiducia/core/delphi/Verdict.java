package org.fiducia.core.delphi;

import java.util.List;

/** The judgement on a landmark's standing marks when a round closes. */
public sealed interface Verdict {
    record Unmeasurable() implements Verdict {}

    /** Too few marks lie within D1; {@code beyondD1} are the referees whose placed marks do not. */
    record NoQuorum(Centre centre, List<String> beyondD1) implements Verdict {}

    /** A quorum lies within D1, but these referees lie beyond D2. */
    record Outliers(Centre centre, List<String> referees) implements Verdict {}

    record Agreed(Centre centre) implements Verdict {}

    static Verdict judge(StandingMarks marks, Tolerance tolerance, int quorum) {
        if (marks.isUnmeasurable()) {
            return new Unmeasurable();
        }
        var centre = marks.centre().orElseThrow();
        var beyondD1 = marks.beyond(tolerance.d1(), centre);
        if (marks.placed().size() - beyondD1.size() < quorum) {
            return new NoQuorum(centre, List.copyOf(beyondD1));
        }
        var outliers = marks.beyond(tolerance.d2(), centre);
        return outliers.isEmpty() ? new Agreed(centre) : new Outliers(centre, List.copyOf(outliers));
    }
}
