package org.fiducia.core.archive;

import static java.util.stream.Collectors.joining;

import java.nio.charset.StandardCharsets;

/** Writes the README.txt of a release's zip. */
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

            WFDB annotations lie on the nearest sample; the tables hold the exact values. Where a record's beats were marked in
            several leads, each lead has its own files, such as NAME.ref_1 for signal 1.
            In the CSV files, a name that a spreadsheet would run as a formula has an apostrophe before it.

            PYTHON
            import pandas, wfdb
            read = lambda name: pandas.read_csv(name, dtype={"record": str})
            beats = read("reference.csv").merge(read("signals.csv"), on=["record", "beat"])
            name = beats.dropna(subset="qt_ms").wfdb.iloc[0]
            record, marks = wfdb.rdrecord(name), wfdb.rdann(name, "ref")

            R
            read <- function(name) read.csv(name, colClasses = c(record = "character"), na.strings = c("", "unmeasurable"), encoding = "UTF-8")
            beats <- merge(read("reference.csv"), read("signals.csv"), by = c("record", "beat"))
            marks <- read("marks.csv")
            leads <- read.table(paste0(beats$wfdb[1], ".hea"), skip = 1, fill = TRUE, flush = TRUE, quote = "")
            file <- paste0(beats$wfdb[1], ".dat")
            steps <- readBin(file, "integer", file.size(file), size = leads$V2[1] / 8, endian = "little")
            steps[steps == -32768 & leads$V2[1] == 16] <- NA
            mv <- t(matrix(steps, nrow(leads), dimnames = list(leads$V9)) / as.numeric(sub("[(].*", "", leads$V3)))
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
