package org.fiducia.platform.recordings;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.fiducia.core.BadInputException;
import org.fiducia.core.formats.signal.RecordFile;
import org.fiducia.core.formats.signal.SignalFiles;
import org.fiducia.core.formats.signal.SignalOptions;
import org.fiducia.core.formats.signal.UnstatedScale;
import org.fiducia.core.formats.zip.ZipFiles;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.studies.Studies;
import org.springframework.stereotype.Service;

/** Brings a folder of signal files into a study. Each recording is stored or refused on its own. */
@Service
public class RecordingImports {
    /**
     * What became of one recording or file.
     *
     * @param sentences its warnings if it was stored, else why it was not
     * @param needsScale whether it would be read if its rate or unit were given
     */
    public record Result(String name, boolean stored, List<String> sentences, boolean needsScale) {}

    /** Told before each recording. */
    public interface Listener {
        void reading(String name, int done, int total);
    }

    private record Found(Path root, RecordFile file) {}

    private final Studies studies;
    private final Recordings recordings;

    RecordingImports(Studies studies, Recordings recordings) {
        this.studies = studies;
        this.recordings = recordings;
    }

    /** Zips that lie directly in the folder are opened too; their records are named by their paths inside them. */
    public List<Result> store(Actor actor, long studyId, Path folder, SignalOptions options, Listener listener) {
        studies.asCoordinator(actor, studyId);
        var results = new ArrayList<Result>();
        var found = new ArrayList<Found>();
        try (var scratch = new UploadFolder()) {
            var roots = new ArrayList<>(List.of(folder));
            var zips = zipsIn(folder);
            for (var zip : zips) {
                var unpacked = scratch.path().resolve(String.valueOf(roots.size() + results.size()));
                try {
                    ZipFiles.extract(zip, Files.createDirectory(unpacked));
                    roots.add(unpacked);
                } catch (BadInputException e) {
                    results.add(refused(folder.relativize(zip).toString(), folder, e));
                }
            }
            for (var root : roots) {
                var survey = SignalFiles.survey(root);
                survey.records().forEach(file -> found.add(new Found(root, file)));
                survey.passedOver().stream()
                        .filter(file -> !zips.contains(file.path()))
                        .forEach(file -> results.add(new Result(
                                root.relativize(file.path()).toString(), false, List.of(file.reason()), false)));
            }
            for (int i = 0; i < found.size(); i++) {
                listener.reading(found.get(i).file().name(), i, found.size());
                results.add(store(actor, studyId, found.get(i), options));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        results.sort(Comparator.comparing(Result::stored)
                .thenComparing(result -> result.sentences().isEmpty())
                .thenComparing(Result::name));
        return results;
    }

    private Result store(Actor actor, long studyId, Found found, SignalOptions options) {
        var name = found.file().name();
        try {
            var stored = recordings.add(
                    actor, studyId, name, SignalFiles.open(found.file().path(), options));
            return new Result(name, true, stored.warnings(), false);
        } catch (BadInputException e) {
            return refused(name, found.root(), e);
        }
    }

    private static List<Path> zipsIn(Path folder) throws IOException {
        try (var files = Files.list(folder)) {
            return files.filter(Files::isRegularFile)
                    .filter(ZipFiles::isArchive)
                    .sorted()
                    .toList();
        }
    }

    private static Result refused(String name, Path root, BadInputException refusal) {
        var sentences = String.valueOf(refusal.getMessage())
                .lines()
                .map(sentence -> below(root, sentence))
                .toList();
        return new Result(name, false, sentences, UnstatedScale.of(refusal).isPresent());
    }

    /** People know their files by the names that they gave them, not by where the server keeps them. */
    private static String below(Path root, String sentence) {
        return sentence.replace(root + File.separator, "");
    }
}
