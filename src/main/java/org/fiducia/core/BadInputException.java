package org.fiducia.core;

import java.util.List;

/**
 * Thrown when input is refused. Each problem is a whole sentence for the person who gave the input, and names the file,
 * row or field where it can.
 */
public final class BadInputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** Limits the message, so that a fault in every row does not scroll the first rows off the screen. */
    private static final int MAX_PROBLEMS_IN_MESSAGE = 50;

    private final String[] problems;

    public BadInputException(String problem) {
        this(List.of(problem));
    }

    public BadInputException(String problem, Throwable cause) {
        this(problem);
        initCause(cause);
    }

    public BadInputException(List<String> problems) {
        super(message(problems));
        this.problems = problems.toArray(String[]::new);
    }

    /** Refuses the input if any problem was found. */
    public static void throwIfAny(List<String> problems) {
        if (!problems.isEmpty()) {
            throw new BadInputException(problems);
        }
    }

    /** All problems. The message holds only the first ones, one on each line. */
    public List<String> problems() {
        return List.of(problems);
    }

    private static String message(List<String> problems) {
        int shown = Math.min(problems.size(), MAX_PROBLEMS_IN_MESSAGE);
        var lines = String.join("\n", problems.subList(0, shown));
        return shown == problems.size() ? lines : lines + "\n... and " + (problems.size() - shown) + " more.";
    }
}
