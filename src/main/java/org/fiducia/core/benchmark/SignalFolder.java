package org.fiducia.core.benchmark;

import static java.util.stream.Collectors.toMap;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.fiducia.core.BadInputException;
import org.fiducia.core.ecg.Recording;
import org.fiducia.core.formats.RecordNames;
import org.fiducia.core.formats.signal.RecordFile;
import org.fiducia.core.formats.signal.SignalBundle;
import org.fiducia.core.formats.signal.SignalFormat;
import org.fiducia.core.formats.signal.SignalSource;

/** Presents a {@link SignalBundle} as a benchmark's signals or originals. Closing it deletes what it unpacked. */
public final class SignalFolder implements AutoCloseable {

    private final Function<Path, SignalSource> opener;
    private final SignalBundle files;

    /** The opener opens a signal file, as {@link SignalFiles#open(Path)} does. */
    public SignalFolder(Path folderOrZip, Function<Path, SignalSource> opener) {
        this.opener = opener;
        files = new SignalBundle(folderOrZip);
        if (!files.refusedZips().isEmpty()) {
            files.close();
            throw files.refusedZips().values().iterator().next();
        }
    }

    public List<RecordFile> records() {
        return files.records();
    }

    /** The folder's signals. The source is the folder's name in messages. */
    public Signals signals(String source) {
        var passedOver = files.passedOver().stream()
                .map(file -> new Signals.PassedOver(
                        file.recordName(), SignalFormat.of(file.path()).isPresent(), file.reason()))
                .toList();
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
        files.close();
    }

    private Recording read(RecordFile file, Consumer<String> warnings) {
        try {
            var source = opener.apply(file.path());
            var recording = source.readAll();
            source.warnings().forEach(warnings);
            return recording;
        } catch (BadInputException refused) {
            throw files.withoutRoots(refused);
        }
    }
}
