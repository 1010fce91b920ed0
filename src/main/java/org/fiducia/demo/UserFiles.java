package org.fiducia.demo;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.fiducia.core.BadInputException;
import org.fiducia.core.delphi.Protocol;
import org.fiducia.core.formats.marks.MarksTable;
import org.fiducia.core.formats.signal.SignalFiles;
import org.fiducia.core.formats.table.TextFile;
import org.jspecify.annotations.Nullable;

/** A visitor's own recordings, and perhaps their marks. */
public record UserFiles(Path records, @Nullable MarksTable marks) {
    /** Reads and checks the files before the server is started. */
    public static UserFiles read(Path records, @Nullable Path marks) throws IOException {
        if (!Files.isDirectory(records)) {
            throw new BadInputException(records + ": there is no such folder.");
        }
        if (SignalFiles.find(records).isEmpty()) {
            throw new BadInputException(records + ": this folder holds no recording that Fiducia can read.");
        }
        return new UserFiles(
                records.toRealPath(),
                marks == null
                        ? null
                        : MarksTable.read(
                                String.valueOf(marks.getFileName()),
                                TextFile.bytes(marks),
                                Map.of(),
                                Protocol.DEFAULT));
    }

    String studyName() {
        return "Your recordings: " + records.getFileName() + (marks == null ? "" : " with " + marks.source());
    }
}
