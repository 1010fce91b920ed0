package org.fiducia.core;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.tools.ToolProvider;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.formats.signal.SignalFiles;
import org.fiducia.demo.SyntheticEcg;
import org.fiducia.released.ReleasedNames;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Takes the examples from {@code docs/library.md}, compiles them with only released types imported, and runs them. */
class LibraryPageTest {
    private static final Path PAGE = Path.of("docs/library.md");
    private static final Pattern EXAMPLE = Pattern.compile("(?s)```java\n(.*?)```");
    private static final Pattern ENTRY_POINT = Pattern.compile("(?m)^\\| `([\\w.]+)` \\|");

    @TempDir
    Path folder;

    @Test
    void eachEntryPointIsAReleasedTypeThatAnExampleUses() throws IOException {
        var entryPoints = matches(ENTRY_POINT);
        var released = releasedTypes();
        var examples = String.join("", matches(EXAMPLE));

        assertThat(entryPoints).hasSize(12).allSatisfy(name -> {
            assertThat(released).contains("org.fiducia.core." + name);
            assertThat(examples).containsPattern("\\b" + simpleName(name) + "[.(]");
        });
    }

    @Test
    void theExamplesCompileAndRun() throws IOException, ReflectiveOperationException {
        writeInputs();
        var output = new ByteArrayOutputStream();

        try (var loader = new URLClassLoader(
                new URL[] {compile().toUri().toURL()}, getClass().getClassLoader())) {
            loader.loadClass("Examples")
                    .getMethod("run", Path.class, PrintStream.class)
                    .invoke(null, folder, new PrintStream(output, true, UTF_8));
        }

        assertThat(output.toString(UTF_8))
                .containsPattern("^QT \\d{3} ms")
                .containsSubsequence(
                        "12 leads",
                        "Consensus QT 401 ms",
                        "Bias 9 ms",
                        "Beats compared with the original: 1",
                        "report.html is missing.");
    }

    private void writeInputs() throws IOException {
        var ecg = SyntheticEcg.builder(1).heartRateBpm(60).build();
        SignalFiles.write(ecg.recording(), folder.resolve("originals/ecg.hea"));
        long onsetMs = Math.round(ecg.beats().get(2).timeMs(Landmark.Q_ONSET));
        Files.writeString(
                folder.resolve("marks.csv"),
                "record,q1,q2,t1,t2\necg,%d,%d,%d,%d\n".formatted(onsetMs, onsetMs, onsetMs + 400, onsetMs + 402));
        Files.writeString(folder.resolve("entry.csv"), "record,qt_ms\necg,410\n");
        Files.copy(ReleasedNames.FOLDER.resolve("release-0.1.0.zip"), folder.resolve("release.zip"));
    }

    /** Returns the folder of the compiled class. */
    private Path compile() throws IOException {
        var code = matches(EXAMPLE).stream()
                .map(example -> "{\n" + example + "}\n")
                .collect(joining());
        var imports = releasedTypes().stream()
                .filter(type -> Pattern.compile("\\b" + simpleName(type) + "\\b")
                        .matcher(code)
                        .find())
                .map(type -> "import " + type + ";\n")
                .collect(joining());
        var source = Files.writeString(folder.resolve("Examples.java"), """
                %s
                import java.nio.file.*;
                import java.util.*;
                public class Examples {
                    public static void run(Path folder, java.io.PrintStream out) throws Exception { %s }
                }
                """.formatted(imports, code));
        var messages = new ByteArrayOutputStream();
        int status = ToolProvider.getSystemJavaCompiler()
                .run(
                        null,
                        messages,
                        messages,
                        "-proc:none",
                        "-cp",
                        System.getProperty("java.class.path"),
                        source.toString());
        assertThat(status).as(messages.toString(UTF_8)).isZero();
        return folder;
    }

    private static List<String> releasedTypes() throws IOException {
        try (var jar = new ZipFile("build/released-core.jar")) {
            return jar.stream()
                    .map(ZipEntry::getName)
                    .filter(name -> !name.contains("$"))
                    .map(name -> name.replace(".class", "").replace('/', '.'))
                    .toList();
        }
    }

    private static List<String> matches(Pattern pattern) throws IOException {
        return pattern.matcher(Files.readString(PAGE))
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    private static String simpleName(String type) {
        return type.substring(type.lastIndexOf('.') + 1);
    }
}
