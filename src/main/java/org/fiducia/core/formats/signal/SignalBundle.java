package org.fiducia.core.formats.signal;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fiducia.core.BadInputException;
import org.fiducia.core.formats.signal.Survey.PassedOver;
import org.fiducia.core.formats.zip.ZipFiles;

/**
 * The recordings in a folder, in a zip, or in the zips that lie directly in a folder. Each is named by its path below
 * its root: the folder, or the zip that it came in. Closing deletes what was unpacked.
 */
public final class SignalBundle implements AutoCloseable {

    private final Map<Path, Survey> surveys = new LinkedHashMap<>();
    private final Map<String, BadInputException> refusedZips = new LinkedHashMap<>();
    private final List<Path> zips;
    private final List<Path> unpacked = new ArrayList<>();

    public SignalBundle(Path folderOrZip) {
        try (var files = Files.isDirectory(folderOrZip) ? Files.list(folderOrZip) : Stream.of(folderOrZip)) {
            zips = files.filter(SignalBundle::isZip).sorted().toList();
            if (!zips.contains(folderOrZip)) {
                surveys.put(folderOrZip, SignalFiles.survey(folderOrZip));
            }
            for (var zip : zips) {
                unpack(zip);
            }
        } catch (IOException e) {
            close();
            throw new UncheckedIOException(e);
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    /** Whether the path is a zip archive. A workbook is not counted, though it is a zip too. */
    public static boolean isZip(Path path) {
        return Files.isRegularFile(path) && ZipFiles.isArchive(path);
    }

    public List<RecordFile> records() {
        return surveys.values().stream()
                .flatMap(survey -> survey.records().stream())
                .toList();
    }

    /** The folders and unpacked zips that hold a recording. */
    public List<Path> roots() {
        return surveys.entrySet().stream()
                .filter(survey -> !survey.getValue().records().isEmpty())
                .map(Map.Entry::getKey)
                .toList();
    }

    /** The files that neither are a recording or a zip, nor belong to a recording. */
    public List<PassedOver> passedOver() {
        return surveys.values().stream()
                .flatMap(survey -> survey.passedOver().stream())
                .filter(file -> !zips.contains(file.path()))
                .toList();
    }

    /** The error of each zip that could not be unpacked, by the zip's name. */
    public Map<String, BadInputException> refusedZips() {
        return Collections.unmodifiableMap(refusedZips);
    }

    /**
     * Removes the temporary folders from the paths in a message, so that files appear under the names that the user
     * gave them.
     */
    public BadInputException withoutRoots(BadInputException refusal) {
        var sentences = String.valueOf(refusal.getMessage());
        for (var root : surveys.keySet()) {
            sentences = sentences.replace(root + File.separator, "").replace(root + ": no ", "No ");
        }
        return new BadInputException(sentences, refusal);
    }

    @Override
    public void close() {
        for (var folder : unpacked) {
            try (var files = Files.walk(folder)) {
                for (var file : files.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(file);
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        unpacked.clear();
    }

    private void unpack(Path zip) throws IOException {
        var folder = Files.createTempDirectory("fiducia-signals");
        unpacked.add(folder);
        try {
            ZipFiles.extract(zip, folder);
            surveys.put(folder, SignalFiles.survey(folder));
        } catch (BadInputException refused) {
            refusedZips.put(String.valueOf(zip.getFileName()), refused);
        }
    }
}
