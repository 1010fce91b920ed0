package org.fiducia.core.benchmark;

import static java.util.stream.Collectors.toMap;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.fiducia.core.BadInputException;
import org.fiducia.core.ecg.Recording;
import org.fiducia.core.formats.RecordNames;
import org.fiducia.core.formats.signal.RecordFile;
import org.fiducia.core.formats.signal.SignalFiles;
import org.fiducia.core.formats.signal.SignalFormat;
import org.fiducia.core.formats.signal.SignalSource;
import org.fiducia.core.formats.signal.Survey;
import org.fiducia.core.formats.zip.ZipFiles;

/** The recordings in a folder, in a zip, or in the zips that lie directly in a folder. Closing it deletes what it unpacked. */
public final class SignalFolder implements AutoCloseable {
    private final Function<Path, SignalSource> opener;
    private final Map<Path, Survey> surveys = new LinkedHashMap<>();
    private final List<Path> unpacked = new ArrayList<>();

    /** The opener is such as {@link SignalFiles#open(Path)}. */
    public SignalFolder(Path folderOrZip, Function<Path, SignalSource> opener) {
        this.opener = opener;
        try {
            if (!isZip(folderOrZip)) {
                surveys.put(folderOrZip, SignalFiles.survey(folderOrZip));
            }
            for (var zip : zipsIn(folderOrZip)) {
                var folder = Files.createTempDirectory("fiducia-signals");
                unpacked.add(folder);
                ZipFiles.extract(zip, folder);
                surveys.put(folder, SignalFiles.survey(folder));
            }
        } catch (IOException e) {
            close();
            throw new UncheckedIOException(e);
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    public static boolean isZip(Path path) {
        return Files.isRegularFile(path) && ZipFiles.isArchive(path);
    }

    public List<RecordFile> records() {
        return surveys.values().stream()
                .flatMap(survey -> survey.records().stream())
                .toList();
    }

    /** Under the name that messages are to call the folder. */
    public Signals signals(String source) {
        var passedOver = new ArrayList<Signals.PassedOver>();
        surveys.forEach((root, survey) -> survey.passedOver()
                .forEach(file -> passedOver.add(new Signals.PassedOver(
                        root.relativize(file.path()).toString().replaceFirst("\\.\\w+$", ""),
                        SignalFormat.of(file.path()).isPresent(),
                        file.reason()))));
        var signals = records().stream()
                .map(file -> new Signals.Signal(file.name(), warnings -> read(file, warnings)))
                .toList();
        return new Signals(source, signals, passedOver);
    }

    public Originals originals() {
        var paths = records().stream().collect(toMap(RecordFile::name, RecordFile::path, (first, second) -> first));
        var names = new RecordNames(paths.keySet());
        return new Originals() {
            @Override
            public boolean has(String record) {
                return names.find(record).isPresent();
            }

            @Override
            public Optional<Original> of(String record) {
                return names.find(record).map(paths::get).map(opener).map(Original::of);
            }
        };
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

    private Recording read(RecordFile file, Consumer<String> warnings) {
        try {
            var source = opener.apply(file.path());
            var recording = source.readAll();
            source.warnings().forEach(warnings);
            return recording;
        } catch (BadInputException refused) {
            // People know their files by the names that they gave them, not by where they were unpacked.
            var sentence = String.valueOf(refused.getMessage());
            for (var root : surveys.keySet()) {
                sentence = sentence.replace(root + File.separator, "");
            }
            throw new BadInputException(sentence, refused);
        }
    }

    private static List<Path> zipsIn(Path folderOrZip) throws IOException {
        try (var files = Files.isDirectory(folderOrZip) ? Files.list(folderOrZip) : Stream.of(folderOrZip)) {
            return files.filter(SignalFolder::isZip).sorted().toList();
        }
    }
}
