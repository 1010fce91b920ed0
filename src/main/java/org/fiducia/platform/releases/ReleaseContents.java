package org.fiducia.platform.releases;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.SortedMap;
import java.util.TreeMap;
import org.fiducia.core.archive.ReleaseTerms;
import org.fiducia.core.delphi.Consensus;
import org.fiducia.core.formats.marks.MarksTable;
import org.fiducia.core.provenance.Sha256;
import org.fiducia.core.report.HtmlReport;
import org.fiducia.core.report.ReleaseFiles;
import org.fiducia.core.report.model.Report;
import org.fiducia.platform.rounds.StudyMarks;
import org.fiducia.platform.work.WorkRunner;

/** What a release's files are written from. They are written to disk first, since a large study's would fill the heap. */
record ReleaseContents(StudyMarks marks, Consensus consensus, ReleaseFiles files, Report report, ReleaseTerms terms) {
    /** Returns each file's SHA-256 by its name. The workbook, which takes as long as all others, is written in parallel. */
    SortedMap<String, String> writeTo(Path folder, WorkRunner runner) {
        var workbook = runner.fork(() -> write(ReleaseFile.WORKBOOK, folder));
        var hashes = new TreeMap<String, String>();
        EnumSet.complementOf(EnumSet.of(ReleaseFile.WORKBOOK))
                .forEach(file -> hashes.put(file.fileName(), write(file, folder)));
        hashes.put(ReleaseFile.WORKBOOK.fileName(), workbook.get());
        return hashes;
    }

    private String write(ReleaseFile file, Path folder) {
        var path = folder.resolve(file.fileName());
        try {
            try (var out = new BufferedOutputStream(Files.newOutputStream(path))) {
                switch (file) {
                    case CSV -> out.write(files.csv());
                    case WORKBOOK -> files.writeWorkbook(out, report);
                    case JSON -> files.writeJson(out);
                    case REPORT -> out.write(HtmlReport.of(report));
                    case MARKS -> MarksTable.writeCsv(marks.beats(), out);
                    case SETTINGS -> out.write(marks.settingsFile(consensus).json());
                    case TERMS -> out.write(terms.json());
                }
            }
            return Sha256.of(Files.newInputStream(path));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
