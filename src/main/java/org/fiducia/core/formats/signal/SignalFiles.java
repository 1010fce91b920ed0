package org.fiducia.core.formats.signal;

import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.fiducia.core.BadInputException;
import org.fiducia.core.ecg.Recording;
import org.fiducia.core.formats.channel.FileFormatException;
import org.fiducia.core.formats.channel.UnstatedScaleException;
import org.fiducia.core.formats.csv.CsvSignalReader;
import org.fiducia.core.formats.wfdb.WfdbReader;

/**
 * Reads and writes recordings. A format is recognized by the file's content. Bad content causes a
 * {@link BadInputException} that names the file, and an I/O error an {@link java.io.UncheckedIOException}.
 */
public final class SignalFiles {
    private SignalFiles() {}

    /** Reads the whole recording, and discards its warnings. */
    public static Recording read(Path file) {
        return open(file).readAll();
    }

    public static Recording read(Path file, Consumer<String> warnings) {
        var source = open(file);
        var recording = source.readAll();
        source.warnings().forEach(warnings);
        return recording;
    }

    public static SignalSource open(Path file) {
        return open(file, SignalOptions.NONE);
    }

    /**
     * A WFDB record may be named by its header, by its signal file, or with no extension.
     *
     * @see UnstatedScale
     */
    public static SignalSource open(Path file, SignalOptions options) {
        var main = mainFile(file);
        var name = String.valueOf(main.getFileName());
        try {
            return FileFormatException.withFileName(name, () -> {
                if (!Files.exists(main)) {
                    throw new NoSuchFileException(main.toString());
                }
                FileFormatException.require(
                        Files.isRegularFile(main), "this is not a file, and one recording is needed");
                var kind = FileKind.of(main);
                var parts = kind == FileKind.WFDB ? WfdbReader.parts(main) : List.<Path>of();
                return new SignalSource(
                        name, Stream.concat(Stream.of(main), parts.stream()).toList(), kind.open(main, options));
            });
        } catch (UnstatedScaleException e) {
            throw new BadInputException(name + ": " + e.getMessage() + ". " + remedy(e), e);
        }
    }

    /**
     * The detected content of each column of a signal table: {@code time_s}, {@code time_ms}, a lead's name, or an
     * empty text if it is left out. The key is the column's heading, or without one a name such as {@code Column 2}.
     * Empty for any other file.
     */
    public static Map<String, String> columns(Path file, SignalOptions options) {
        return FileFormatException.withFileName(
                file,
                () -> FileKind.of(file) == FileKind.TABLE
                        ? CsvSignalReader.columns(file, options.columns())
                        : Map.of());
    }

    /**
     * The recordings in a folder and its subfolders, sorted by name. A file is returned as one recording, whatever it
     * holds.
     */
    public static List<RecordFile> find(Path fileOrFolder) {
        return survey(fileOrFolder).records();
    }

    /** As {@link #find}, with a reason for each file that was passed over. */
    public static Survey survey(Path fileOrFolder) {
        return FileFormatException.withFileName(fileOrFolder, () -> {
            if (Files.isDirectory(fileOrFolder)) {
                return FolderSearch.survey(fileOrFolder);
            }
            var main = mainFile(fileOrFolder);
            if (!Files.exists(main)) {
                throw new NoSuchFileException(fileOrFolder.toString());
            }
            return new Survey(List.of(new RecordFile(FileKind.stem(main), main)), List.of());
        });
    }

    /**
     * Writes in the {@link SignalFormat} of the file's extension. It creates the folder, and replaces an existing file.
     */
    public static void write(Recording recording, Path file) {
        write(SignalSource.of(recording), file);
    }

    /**
     * Writes block by block, and returns a warning for each thing that the format could not keep. It refuses to replace
     * a file of the source.
     */
    public static List<String> write(SignalSource source, Path file) {
        return FileFormatException.withFileName(file, () -> {
            var format = SignalFormat.of(file)
                    .orElseThrow(() -> new FileFormatException("a recording is written as .csv, .hea, .xml or .edf"));
            return SignalWriting.toDisk(source, format, file).stream()
                    .map(warning -> file.getFileName() + ": " + warning + ".")
                    .toList();
        });
    }

    /**
     * The content of each file by its name, the main file first: one, or for WFDB two. In the name, all but letters,
     * digits and hyphens become underscores, and one with letters beyond ASCII gets a number of its own.
     */
    public static Map<String, byte[]> toBytes(Recording recording, SignalFormat format, String name) {
        return FileFormatException.withFileName(
                name, () -> SignalWriting.toMemory(SignalSource.of(recording).signals(), format, name));
    }

    private static Path mainFile(Path file) {
        if (file.getFileName() == null || Files.isDirectory(file)) {
            return file;
        }
        boolean exists = Files.exists(file);
        var header = file.resolveSibling((exists ? FileKind.stem(file) : file.getFileName()) + ".hea");
        boolean meansHeader = Files.isRegularFile(header)
                && (!exists
                        || WfdbReader.parts(header)
                                .contains(file.toAbsolutePath().normalize()));
        return meansHeader ? header : file;
    }

    private static String remedy(UnstatedScaleException unstated) {
        var rate = "the rate in Hz";
        var unit = "the unit (V, mV or uV)";
        return "Give " + (unstated.rate() && unstated.unit() ? rate + " and " + unit : unstated.rate() ? rate : unit)
                + ".";
    }
}
