package org.fiducia.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.awaitility.core.ConditionFactory;
import org.fiducia.testing.Prerequisite;

/** A Fiducia in a process of its own, on the classes under test. */
final class ServerProcess implements AutoCloseable {
    private final Process process;
    private final Path output;

    ServerProcess(Map<String, String> environment, Object... javaWords) throws IOException {
        Prerequisite.notInTheQuickRun();
        output = Files.createTempFile("fiducia-output", ".txt");
        output.toFile().deleteOnExit();
        var command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Xmx512m",
                "-cp",
                System.getProperty("java.class.path")));
        Arrays.stream(javaWords).map(String::valueOf).forEach(command::add);
        var builder = new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(output.toFile());
        builder.environment().keySet().removeIf(name -> name.startsWith("FIDUCIA_"));
        builder.environment().putAll(environment);
        process = builder.start();
    }

    static ConditionFactory patiently() {
        return await().atMost(Duration.ofMinutes(4)).pollInterval(Duration.ofMillis(50));
    }

    /** Waits until it is ready. With a slash at its end. */
    String address() throws IOException {
        return printed("ready at (http\\S+/)");
    }

    /** Waits until it has printed something that matches, and gives the first group of that. */
    String printed(String regex) throws IOException {
        var pattern = Pattern.compile(regex);
        patiently().until(() -> !process.isAlive() || pattern.matcher(output()).find());
        var found = pattern.matcher(output());
        assertThat(found.find()).as(output()).isTrue();
        return found.group(1);
    }

    String output() throws IOException {
        return Files.readString(output);
    }

    void kill() {
        process.destroyForcibly().onExit().join();
    }

    void killWithChildren() {
        var children = process.descendants().toList();
        process.destroyForcibly();
        children.forEach(ProcessHandle::destroyForcibly);
        process.onExit().join();
    }

    @Override
    public void close() {
        process.destroy();
        process.onExit().join();
    }
}
