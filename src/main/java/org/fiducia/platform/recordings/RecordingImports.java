package org.fiducia.platform.recordings;

import static java.util.stream.Collectors.toCollection;
import static java.util.stream.Collectors.toSet;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import org.fiducia.core.BadInputException;
import org.fiducia.core.ecg.Millis;
import org.fiducia.core.formats.RecordNames;
import org.fiducia.core.formats.annotation.AnnotatedFolder;
import org.fiducia.core.formats.signal.RecordFile;
import org.fiducia.core.formats.signal.SignalBundle;
import org.fiducia.core.formats.signal.SignalFiles;
import org.fiducia.core.formats.signal.SignalOptions;
import org.fiducia.core.formats.signal.SignalSource;
import org.fiducia.core.formats.signal.UnstatedScale;
import org.fiducia.platform.NamedFile;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.studies.Studies;
import org.fiducia.platform.work.PartlyStored;
import org.fiducia.platform.work.Progress;
import org.springframework.stereotype.Service;

/** Brings a folder of signal files and zips into a study. Each recording is stored or refused on its own. */
@Service
public class RecordingImports {
    /**
     * What became, or would become, of one recording or file.
     *
     * @param understood its leads, rate and length in words; empty if it is refused
     * @param sentences its warnings if it is accepted, else why it is not
     * @param needsScale whether it would be read if its rate or unit were given
     * @param columns of a table, as in {@link SignalFiles#columns}
     */
    public record Result(
            String name,
            boolean accepted,
            String understood,
            List<String> sentences,
            boolean needsScale,
            Map<String, String> columns) {

        static Result skipped(String name, String reason) {
            return new Result(name, false, "", List.of(reason), false, Map.of());
        }
    }

    private final Studies studies;
    private final Recordings recordings;
    private final RecordingStore store;

    RecordingImports(Studies studies, Recordings recordings, RecordingStore store) {
        this.studies = studies;
        this.recordings = recordings;
        this.store = store;
    }

    /** Says what the files hold, and stores nothing. The refused come first. */
    public List<Result> inspect(Actor actor, long studyId, Path folder, SignalOptions options, Progress progress) {
        studies.asCoordinator(actor, studyId);
        var taken = store.of(studyId).stream()
                .map(recording -> RecordNames.key(recording.name()))
                .collect(toCollection(HashSet::new));
        return readEach(folder, options, progress, (name, source) -> {
            if (!taken.add(RecordNames.key(name))) {
                throw RecordingStore.nameTaken(name);
            }
            return source.warnings().stream()
                    .map(RecordingStore::withoutFolders)
                    .toList();
        });
    }

    /** Returns the refused ones first. If it fails after some were stored, it throws {@link PartlyStored}. */
    public List<Result> store(Actor actor, long studyId, Path folder, SignalOptions options, Progress progress) {
        studies.asCoordinator(actor, studyId);
        var added = new ArrayList<StoredRecording>();
        try {
            return readEach(folder, options, progress, (name, source) -> {
                var recording = recordings.add(actor, studyId, name, source);
                added.add(recording);
                return recording.warnings();
            });
        } catch (RuntimeException failure) {
            throw PartlyStored.after(added.size(), "recording", "added", failure);
        }
    }

    /**
     * The annotations that came with the recordings, as a marks table with beats matched by time.
     *
     * @param annotators extensions of WFDB annotation files, or authors of an aECG's annotations
     */
    public NamedFile marksIn(Actor actor, long studyId, Path folder, List<String> annotators) {
        studies.asCoordinator(actor, studyId);
        try (var files = new SignalBundle(folder)) {
            var roots = files.roots();
            if (roots.size() != 1) {
                throw new BadInputException(
                        "To import annotations, upload the recordings with them as one zip, or all as loose files.");
            }
            try {
                return new NamedFile(
                        "annotations.csv",
                        AnnotatedFolder.read(roots.get(0), annotators).marksCsv());
            } catch (BadInputException refused) {
                throw files.withoutRoots(refused);
            }
        }
    }

    /** The handler returns a recording's warnings, or refuses it. */
    private static List<Result> readEach(
            Path folder,
            SignalOptions options,
            Progress progress,
            BiFunction<String, SignalSource, List<String>> handler) {
        var results = new ArrayList<Result>();
        try (var files = new SignalBundle(folder)) {
            files.refusedZips()
                    .forEach(
                            (name, refusal) -> results.add(Result.skipped(name, String.valueOf(refusal.getMessage()))));
            var records = new ArrayList<>(files.records());
            var names = records.stream().map(RecordFile::name).collect(toSet());
            for (var file : files.passedOver()) {
                // A folder search skips a table without headings, but one that was uploaded is meant as a recording.
                if (!names.contains(file.recordName())
                        && !SignalFiles.columns(file.path(), options).isEmpty()) {
                    records.add(new RecordFile(file.recordName(), file.path()));
                } else {
                    results.add(Result.skipped(file.name(), file.reason()));
                }
            }
            for (int done = 0; done < records.size(); done++) {
                progress.atItem(records.get(done).name(), done, records.size());
                results.add(readOne(files, records.get(done), options, handler));
            }
        }
        results.sort(Comparator.comparing(Result::accepted)
                .thenComparing(result -> result.sentences().isEmpty())
                .thenComparing(Result::name));
        return results;
    }

    private static Result readOne(
            SignalBundle files,
            RecordFile file,
            SignalOptions options,
            BiFunction<String, SignalSource, List<String>> handler) {
        var columns = SignalFiles.columns(file.path(), options);
        try {
            var source = open(
                    file.path(),
                    new SignalOptions(OptionalDouble.empty(), Optional.empty(), options.columns()),
                    options);
            return new Result(file.name(), true, describe(source), handler.apply(file.name(), source), false, columns);
        } catch (BadInputException refused) {
            var sentences = String.valueOf(files.withoutRoots(refused).getMessage())
                    .lines()
                    .toList();
            return new Result(
                    file.name(), false, "", sentences, UnstatedScale.of(refused).isPresent(), columns);
        }
    }

    /** The given rate and unit are for a whole upload, so a file gets only those that it lacks. */
    private static SignalSource open(Path file, SignalOptions given, SignalOptions answers) {
        try {
            return SignalFiles.open(file, given);
        } catch (BadInputException refused) {
            var more = UnstatedScale.of(refused)
                    .map(asked -> new SignalOptions(
                            (asked.rate() ? answers : given).rateHz(),
                            (asked.unit() ? answers : given).unit(),
                            given.columns()))
                    .filter(options -> !options.equals(given))
                    .orElseThrow(() -> refused);
            return open(file, more, answers);
        }
    }

    private static String describe(SignalSource source) {
        return String.format(
                Locale.ROOT,
                "%s Hz, %.1f s: %s",
                Millis.of(source.rateHz()),
                source.sampleCount() / source.rateHz(),
                String.join(", ", source.leadNames()));
    }
}
