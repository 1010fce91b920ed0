package org.fiducia.core.archive;

import static java.util.stream.Collectors.joining;

import java.nio.charset.StandardCharsets;

/** The page that a release's zip explains itself with. */
final class ArchiveReadme {
    static final String FILE = "README.txt";

    private static final String TEXT = """
            %s
            Released %s. Made with Fiducia, a research tool, not a medical device.
            %s
            LICENCE
            %s

            CITATION
            %s

            FILES
            Times are milliseconds from the start of each recording.

            reference.csv, .json, .xlsx   the consensus, one row a beat; the workbook explains each column
            report.html                   the panel's figures, and the methods
            marks.csv, settings.json      every mark of every round, and the rules and rulings that give the consensus
            signals.csv                   each beat's files. A long recording comes in stretches; start_ms is where one begins
            wfdb/                         the signals in mV, without any header text. NAME.ref is the consensus, and
                                          annotators.csv says whose marks NAME.r1, NAME.r2, ... are
            aecg/                         the same as annotated HL7 aECG
            challenge-2006.txt            each record's first beat, in the PhysioNet Challenge 2006 entry form
            datapackage.json, SHA256SUMS  a Frictionless description, and checksums
            audit-chain.csv, sign-off.json, terms.json
                                          what "fiducia verify" checks this zip with

            WFDB annotations lie on the nearest sample; the tables hold the exact values.

            PYTHON
            import pandas, wfdb
            beats = pandas.read_csv("reference.csv").merge(pandas.read_csv("signals.csv"), on=["record", "beat"])
            record = wfdb.rdrecord(beats.wfdb[0])
            marks = wfdb.rdann(beats.wfdb[0], "ref")

            R
            beats <- merge(read.csv("reference.csv"), read.csv("signals.csv"), by = c("record", "beat"))
            marks <- read.csv("marks.csv", na.strings = c("", "unmeasurable"))
            summary(beats$qt_ms)
            """;

    private ArchiveReadme() {}

    static byte[] of(ReleaseTerms terms) {
        return TEXT.formatted(
                        terms.title(),
                        terms.releasedAt(),
                        terms.cautions().stream().map(caution -> caution + "\n").collect(joining()),
                        terms.licence().isEmpty()
                                ? "None is granted. Ask the study's coordinators before you pass any of this on."
                                : terms.licence(),
                        terms.citation().isEmpty()
                                ? terms.title() + ", " + terms.releasedAt().substring(0, "yyyy-mm-dd".length()) + "."
                                : terms.citation())
                .getBytes(StandardCharsets.UTF_8);
    }
}
