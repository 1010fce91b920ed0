package org.fiducia.platform.releases;

import java.util.EnumSet;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import org.fiducia.core.archive.ReleaseTerms;
import org.fiducia.core.delphi.Consensus;
import org.fiducia.core.formats.marks.MarksTable;
import org.fiducia.core.report.HtmlReport;
import org.fiducia.core.report.ReleaseFiles;
import org.fiducia.core.report.model.Report;
import org.fiducia.platform.NamedFile;
import org.fiducia.platform.rounds.StudyMarks;

/** What a release's files are written from. */
record ReleaseContents(StudyMarks marks, Consensus consensus, ReleaseFiles files, Report report, ReleaseTerms terms) {
    /** Side by side, since the workbook alone takes as long as all the others. */
    Map<String, byte[]> byName() {
        var workbook = CompletableFuture.supplyAsync(
                () -> content(ReleaseFile.WORKBOOK), task -> new Thread(task, "workbook").start());
        var contents = new TreeMap<String, byte[]>();
        EnumSet.complementOf(EnumSet.of(ReleaseFile.WORKBOOK))
                .forEach(file -> contents.put(file.fileName(), content(file)));
        contents.put(ReleaseFile.WORKBOOK.fileName(), workbook.join());
        return contents;
    }

    private byte[] content(ReleaseFile file) {
        return switch (file) {
            case CSV -> files.csv();
            case WORKBOOK ->
                NamedFile.written(file.fileName(), out -> files.writeWorkbook(out, report))
                        .content();
            case JSON -> NamedFile.written(file.fileName(), files::writeJson).content();
            case REPORT -> HtmlReport.of(report);
            case MARKS -> MarksTable.csv(marks.beats());
            case SETTINGS -> marks.settingsFile(consensus).json();
            case TERMS -> terms.json();
        };
    }
}
