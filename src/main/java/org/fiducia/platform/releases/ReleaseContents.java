package org.fiducia.platform.releases;

import static org.fiducia.platform.database.schema.Tables.RELEASE_FILE;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import org.fiducia.core.archive.ReleaseTerms;
import org.fiducia.core.delphi.Consensus;
import org.fiducia.core.formats.marks.MarksTable;
import org.fiducia.core.provenance.Sha256;
import org.fiducia.core.report.HtmlReport;
import org.fiducia.core.report.ReleaseFiles;
import org.fiducia.core.report.model.Report;
import org.fiducia.platform.rounds.StudyMarks;
import org.jooq.DSLContext;
import org.jooq.impl.DSL;

/** What a release's files are written from. They go by way of the disk: together, a large study's would fill the heap. */
record ReleaseContents(StudyMarks marks, Consensus consensus, ReleaseFiles files, Report report, ReleaseTerms terms) {
    /** Returns each file's SHA-256 by its name. The workbook, which takes as long as all others, is written beside them. */
    SortedMap<String, String> writeTo(Path folder) {
        var workbook = CompletableFuture.supplyAsync(
                () -> write(ReleaseFile.WORKBOOK, folder), task -> new Thread(task, "workbook").start());
        var hashes = new TreeMap<String, String>();
        EnumSet.complementOf(EnumSet.of(ReleaseFile.WORKBOOK))
                .forEach(file -> hashes.put(file.fileName(), write(file, folder)));
        hashes.put(ReleaseFile.WORKBOOK.fileName(), workbook.join());
        return hashes;
    }

    static void store(DSLContext sql, long releaseId, Path file) {
        var insert = sql.render(
                DSL.insertInto(RELEASE_FILE, RELEASE_FILE.RELEASE_ID, RELEASE_FILE.NAME, RELEASE_FILE.CONTENT)
                        .values(0L, "", new byte[0]));
        // jOOQ cannot bind a stream.
        sql.connection(connection -> {
            try (var statement = connection.prepareStatement(insert);
                    var content = Files.newInputStream(file)) {
                statement.setLong(1, releaseId);
                statement.setString(2, String.valueOf(file.getFileName()));
                statement.setBinaryStream(3, content, Files.size(file));
                statement.execute();
            }
        });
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
