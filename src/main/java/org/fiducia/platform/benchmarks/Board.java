package org.fiducia.platform.benchmarks;

import java.util.Optional;
import org.fiducia.core.Keyed;
import org.fiducia.core.paper.print.PageGrade;
import org.jspecify.annotations.Nullable;

/** A leaderboard of a release. Digitizers have one for each kind of page that they can read, and tables of marks have their own. */
public enum Board implements Keyed {
    CLEAN(PageGrade.CLEAN),
    SCANNED(PageGrade.SCANNED),
    PHOTOCOPIED(PageGrade.PHOTOCOPIED),
    PHOTOGRAPHED(PageGrade.PHOTOGRAPHED),
    REAL(null),
    MARKS(null);

    private final @Nullable PageGrade grade;

    Board(@Nullable PageGrade grade) {
        this.grade = grade;
    }

    public static Board of(PageGrade grade) {
        return valueOf(grade.name());
    }

    /** Empty unless its pages are generated. */
    public Optional<PageGrade> grade() {
        return Optional.ofNullable(grade);
    }

    /** Such as "clean pages". */
    public String inputs() {
        return switch (this) {
            case CLEAN -> "clean pages";
            case SCANNED -> "simulated scans";
            case PHOTOCOPIED -> "simulated photocopies";
            case PHOTOGRAPHED -> "simulated photographs";
            case REAL -> "real scans";
            case MARKS -> "tables of marks";
        };
    }

    public String title() {
        return this == MARKS ? "Tables of marks" : "Digitizers, on " + inputs();
    }
}
