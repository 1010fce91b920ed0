package org.fiducia.platform.recordings;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.fiducia.core.BadInputException;
import org.fiducia.core.formats.signal.RecordFile;
import org.fiducia.core.formats.signal.SignalFiles;
import org.fiducia.core.formats.zip.ZipFiles;

/** The files of an upload, with the zips that lie directly in it unpacked. Closing removes what was unpacked. */
final class UploadedFiles implements AutoCloseable {
    /** A record is named by its path below its root: the upload itself, or the zip that it came in. */
    record Found(Path root, RecordFile file) {}

    private final UploadFolder scratch = new UploadFolder();
    private final List<Found> records = new ArrayList<>();
    private final Map<String, String> refusals = new LinkedHashMap<>();

    UploadedFiles(Path folder) {
        try (var files = Files.list(folder)) {
            var zips = files.filter(Files::isRegularFile)
                    .filter(ZipFiles::isArchive)
                    .sorted()
                    .toList();
            survey(folder, zips);
            for (var zip : zips) {
                unpack(folder, zip, Files.createDirectory(scratch.path().resolve(String.valueOf(zips.indexOf(zip)))));
            }
        } catch (IOException e) {
            close();
            throw new UncheckedIOException(e);
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    List<Found> records() {
        return records;
    }

    /** Why, by name, for each file that neither is a recording nor belongs to one. */
    Map<String, String> refusals() {
        return refusals;
    }

    /** People know their files by the names that they gave them, not by where the server keeps them. */
    static String below(Path root, BadInputException refusal) {
        return String.valueOf(refusal.getMessage())
                .replace(root + java.io.File.separator, "")
                .replace(root.toString(), "The upload");
    }

    @Override
    public void close() {
        scratch.close();
    }

    private void unpack(Path folder, Path zip, Path target) {
        try {
            ZipFiles.extract(zip, target);
            survey(target, List.of());
        } catch (BadInputException refused) {
            refusals.put(folder.relativize(zip).toString(), below(folder, refused));
        }
    }

    private void survey(Path root, List<Path> zips) {
        var survey = SignalFiles.survey(root);
        survey.records().forEach(file -> records.add(new Found(root, file)));
        survey.passedOver().stream()
                .filter(file -> !zips.contains(file.path()))
                .forEach(file -> refusals.put(root.relativize(file.path()).toString(), file.reason()));
    }
}
