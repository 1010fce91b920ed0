package org.fiducia.cli;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.fiducia.core.BadInputException;

/** Writes a set of files together: none replaces an earlier run's file until all are written. */
final class OutputFolder implements AutoCloseable {
    private final Path folder;
    private final List<Path> inputs;
    private final Map<Path, Path> temporaryByTarget = new LinkedHashMap<>();

    /** @param inputs files that must not be overwritten */
    OutputFolder(Path folder, List<Path> inputs) throws IOException {
        this.folder = Files.isDirectory(folder) ? folder : Files.createDirectories(folder);
        this.inputs = inputs;
    }

    /** The folder that will contain that file. */
    static OutputFolder containing(Path file, List<Path> inputs) throws IOException {
        if (Files.isDirectory(file)) {
            throw isAFolder(file);
        }
        return new OutputFolder(file.toAbsolutePath().resolveSibling(""), inputs);
    }

    /** Writes a single file. */
    static void write(Path file, List<Path> inputs, byte[] content) throws IOException {
        try (var folder = containing(file, inputs)) {
            folder.add(String.valueOf(file.getFileName()), content);
            folder.publish();
        }
    }

    void add(String name, byte[] content) throws IOException {
        Files.write(temporaryFile(name), content);
    }

    void add(String name, Consumer<OutputStream> writer) throws IOException {
        try (var out = new BufferedOutputStream(Files.newOutputStream(temporaryFile(name)))) {
            writer.accept(out);
        }
    }

    void publish() throws IOException {
        for (var file : temporaryByTarget.entrySet()) {
            Files.move(file.getValue(), file.getKey(), StandardCopyOption.ATOMIC_MOVE);
        }
    }

    @Override
    public void close() throws IOException {
        for (var draft : temporaryByTarget.values()) {
            Files.deleteIfExists(draft);
        }
    }

    private Path temporaryFile(String name) throws IOException {
        var file = folder.resolve(name);
        if (Files.isDirectory(file)) {
            throw isAFolder(file);
        }
        for (var input : inputs) {
            if (Files.exists(file) && Files.isSameFile(file, input)) {
                throw new BadInputException(
                        input + ": the results would overwrite this file. Choose another folder with --out.");
            }
        }
        var draft = folder.resolve("." + name + "." + ProcessHandle.current().pid() + ".part");
        temporaryByTarget.put(file, draft);
        return draft;
    }

    private static BadInputException isAFolder(Path file) {
        return new BadInputException(file + ": this is a folder, and a file is to be written there.");
    }
}
