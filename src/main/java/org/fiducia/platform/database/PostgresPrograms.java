package org.fiducia.platform.database;

import io.zonky.test.db.postgres.embedded.DefaultPostgresBinaryResolver;
import io.zonky.test.db.postgres.util.LinuxUtils;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.compressors.xz.XZCompressorInputStream;
import org.springframework.util.FileSystemUtils;

/** PostgreSQL's programs, which are packed in the jar and unpacked into the data folder. */
final class PostgresPrograms {
    private static final String SYSTEM =
            System.getProperty("os.name").replaceFirst("^Mac.*", "Darwin").replaceFirst(" .*", "");

    private final Path home;

    PostgresPrograms(Path home) {
        this.home = home;
    }

    /** Unpacks the programs, unless the same version is already there and complete. */
    void unpack() throws IOException {
        byte[] archive;
        try (var resource = DefaultPostgresBinaryResolver.INSTANCE.getPgBinary(SYSTEM, System.getProperty("os.arch"))) {
            archive = resource.readAllBytes();
        }
        var checksum = new CRC32();
        checksum.update(archive);
        var completionMarker = home.resolve("unpacked-" + Long.toHexString(checksum.getValue()));
        if (Files.exists(completionMarker)) {
            return;
        }
        FileSystemUtils.deleteRecursively(home);
        Files.createDirectories(home);
        try (var tar = new TarArchiveInputStream(decompressed(archive))) {
            for (var entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
                unpack(entry, tar);
            }
        }
        Files.createFile(completionMarker);
    }

    /** Uses the system's xz where there is one, which is seconds faster than Java's at start-up. */
    private InputStream decompressed(byte[] archive) throws IOException {
        var packed = Files.write(home.resolve("programs.tar.xz"), archive);
        var unpacked = home.resolve("programs.tar");
        try {
            if (finish(new ProcessBuilder("xz", "--decompress", packed.toString())
                            .redirectError(ProcessBuilder.Redirect.DISCARD))
                    == 0) {
                return new BufferedInputStream(Files.newInputStream(unpacked, StandardOpenOption.DELETE_ON_CLOSE));
            }
        } catch (InterruptedIOException e) {
            throw e;
        } catch (IOException noSuchProgram) {
            // Java's decompressor is used instead.
        }
        Files.deleteIfExists(packed);
        return new XZCompressorInputStream(new ByteArrayInputStream(archive));
    }

    private static int finish(ProcessBuilder program) throws IOException {
        try {
            return program.start().waitFor();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException(program.command().get(0) + " was interrupted");
        }
    }

    /** Runs a program to its end. If it fails, its output is the exception's message. */
    void run(String program, String... arguments) throws IOException {
        var command = new ArrayList<String>();
        if (LinuxUtils.isUnshareAvailable()) {
            // PostgreSQL refuses to run as root. In a user namespace of its own it runs as the user "nobody".
            command.addAll(List.of("unshare", "-U"));
        }
        command.add(home.resolve("bin").resolve(program).toString());
        command.addAll(List.of(arguments));
        // The output goes to a file, because on Windows the server would inherit a pipe and keep it open.
        var output = home.resolve("last-output.txt");
        var builder = new ProcessBuilder(command)
                .directory(home.toFile())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile());
        builder.environment()
                .keySet()
                .removeIf(name -> name.startsWith("PG") || name.startsWith("LC_") || name.startsWith("FIDUCIA_"));
        builder.environment().put("LC_ALL", "C");
        if (finish(builder) != 0) {
            throw new IOException(new String(Files.readAllBytes(output), StandardCharsets.UTF_8));
        }
    }

    /** Whether the process runs one of these programs. A zombie process does not count. */
    boolean isRunBy(ProcessHandle process) {
        return process.info()
                .command()
                .filter(command ->
                        command.startsWith(home + home.getFileSystem().getSeparator()))
                .isPresent();
    }

    private void unpack(TarArchiveEntry entry, InputStream content) throws IOException {
        var file = entry.resolveIn(home);
        if (entry.isDirectory()) {
            return;
        }
        Files.createDirectories(file.getParent());
        if (entry.isSymbolicLink()) {
            Files.createSymbolicLink(file, Path.of(entry.getLinkName()));
        } else {
            Files.copy(content, file);
            file.toFile().setExecutable(file.startsWith(home.resolve("bin")));
        }
    }
}
