package org.fiducia.platform.imports;

import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.Set;
import org.fiducia.core.BadInputException;
import org.fiducia.core.formats.marks.MarksRow;

/** What is wrong with the rows of one marks table. */
final class RowProblems {
    private record Problem(int line, String cause) {}

    private final String source;
    private final Set<Problem> problems = new LinkedHashSet<>();

    RowProblems(String source) {
        this.source = source;
    }

    /** A line of a wide table becomes a row for each referee, so a cause is listed only once for each line. */
    void add(MarksRow row, String cause) {
        problems.add(new Problem(row.line(), cause.endsWith(".") ? cause : cause + "."));
    }

    void throwIfAny() {
        BadInputException.throwIfAny(problems.stream()
                .sorted(Comparator.comparingInt(Problem::line))
                .map(problem -> source + ", row " + problem.line() + ": " + problem.cause())
                .toList());
    }
}
