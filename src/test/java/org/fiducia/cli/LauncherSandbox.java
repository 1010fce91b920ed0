package org.fiducia.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * A copy of {@code ./fiducia} in a stand-in project. Its PATH has only basic utilities and the fake {@code java},
 * {@code javac} and {@code mvn} of {@code src/test/resources/launcher}, which say what variables control them.
 */
final class LauncherSandbox implements AutoCloseable {
    static final List<String> SOURCES =
            List.of("pom.xml", "build/Tool.java", "sql/V1.sql", "frontend/page.js", "src/main/Main.java");

    private static final List<String> UTILITIES = List.of(
            "cat",
            "cp",
            "date",
            "dirname",
            "find",
            "flock",
            "grep",
            "head",
            "mkdir",
            "readlink",
            "rm",
            "sleep",
            "tee",
            "touch",
            "true",
            "wc");
    private static final Duration TIMEOUT = Duration.ofSeconds(60);

    final Path root;
    final Path bin;
    final Map<String, String> environment = new HashMap<>();

    private final Path folder;
    private final List<Process> processes = new ArrayList<>();

    /** A finished launch. The fake {@code java} prints its arguments, one a line. */
    record Result(int exitCode, List<String> javaArguments, String messages) {
        Path jar() {
            return Path.of(javaArguments.get(javaArguments.indexOf("-jar") + 1));
        }

        List<String> javaOptions() {
            return javaArguments.subList(0, javaArguments.indexOf("-jar"));
        }

        List<String> fiduciaArguments() {
            return javaArguments.subList(javaArguments.indexOf("-jar") + 2, javaArguments.size());
        }
    }

    /** A launch that may still be running. */
    record Launch(Process process, Path out, Path err) {
        void awaitMessage(String text) {
            await().atMost(TIMEOUT).until(() -> Files.readString(err).contains(text));
        }

        Result finish() throws IOException, InterruptedException {
            assertThat(process.waitFor(TIMEOUT.toSeconds(), TimeUnit.SECONDS))
                    .as("the launcher ended")
                    .isTrue();
            return new Result(process.exitValue(), Files.readAllLines(out), Files.readString(err));
        }
    }

    LauncherSandbox(Path temporaryFolder) throws IOException {

        folder = temporaryFolder.toRealPath();
        root = Files.createDirectory(folder.resolve("a project"));
        bin = Files.createDirectory(folder.resolve("bin"));
        copyExecutable(Path.of("fiducia"), root.resolve("fiducia"));
        for (var source : SOURCES) {
            write(source, "", Duration.ofHours(3));
        }
        for (var fake : List.of("java", "javac", "mvn")) {
            copyExecutable(Path.of("src/test/resources/launcher", fake), bin.resolve(fake));
        }
        for (var utility : UTILITIES) {
            Stream.of(System.getenv("PATH").split(File.pathSeparator))
                    .map(directory -> Path.of(directory, utility))
                    .filter(Files::isExecutable)
                    .findFirst()
                    .ifPresent(found -> link(bin.resolve(utility), found));
        }
        environment.put("PATH", bin.toString());
        environment.put("CALLS", Files.createFile(folder.resolve("calls")).toString());
    }

    /** Writes a file of the project, and dates it back. */
    void write(String name, String content, Duration age) throws IOException {
        var file = root.resolve(name);
        Files.createDirectories(file.getParent());
        Files.writeString(file, content);
        for (var path = file; !path.equals(root); path = path.getParent()) {
            Files.setLastModifiedTime(path, FileTime.from(Instant.now().minus(age)));
        }
    }

    /** Adds a jar that is newer than the sources, and two hours old. */
    void addOldJar() throws IOException {
        write("target/fiducia.jar", "old build", Duration.ofHours(2));
    }

    /** The steps that the fakes have been asked for so far: "build", "extract" and "rehearse". */
    List<String> calls() throws IOException {
        return Files.readAllLines(folder.resolve("calls"));
    }

    Result run(String... arguments) throws IOException, InterruptedException {
        return start(root.resolve("fiducia"), arguments).finish();
    }

    Launch start(Path script, String... arguments) throws IOException {
        var out = Files.createTempFile(folder, "out", ".txt");
        var err = Files.createTempFile(folder, "err", ".txt");
        var builder = new ProcessBuilder(Stream.concat(Stream.of(script.toString()), Stream.of(arguments))
                        .toList())
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        builder.environment().clear();
        builder.environment().putAll(environment);
        var process = builder.start();
        processes.add(process);
        return new Launch(process, out, err);
    }

    @Override
    public void close() {
        for (var process : processes) {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly();
        }
    }

    private static void copyExecutable(Path from, Path to) throws IOException {
        assertThat(Files.copy(from, to).toFile().setExecutable(true)).isTrue();
    }

    private static void link(Path link, Path target) {
        try {
            Files.createSymbolicLink(link, target);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
