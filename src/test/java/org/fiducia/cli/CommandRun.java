package org.fiducia.cli;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;

/** The exit code and output of a command that was run inside the test's own process. */
record CommandRun(int exitCode, String out, String err) {
    static CommandRun of(Object... words) {
        var out = new StringWriter();
        var err = new StringWriter();
        var arguments = Arrays.stream(words).map(String::valueOf).toArray(String[]::new);
        int exitCode = Fiducia.run(new PrintWriter(out), new PrintWriter(err), arguments);
        return new CommandRun(exitCode, out.toString(), err.toString());
    }
}
