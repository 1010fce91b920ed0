package org.fiducia.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.fiducia.testing.NotInTheQuickRun;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The script {@code ./fiducia}, with fakes in place of Java and Maven. */
@EnabledOnOs(OS.LINUX)
@NotInTheQuickRun
class LauncherTest {
    private static final String NO_OPTIMIZING_COMPILER = "-XX:TieredStopAtLevel=1";
    private static final String CLASS_ARCHIVE = "-XX:SharedArchiveFile=";

    @TempDir
    Path folder;

    private LauncherSandbox sandbox;

    @BeforeEach
    void createSandbox() throws IOException {
        sandbox = new LauncherSandbox(folder);
    }

    @AfterEach
    void endProcesses() {
        sandbox.close();
    }

    @Test
    void buildsAndRehearsesOnlyOnTheFirstRun() throws Exception {
        var first = sandbox.run("help");
        var second = sandbox.run("help");

        assertThat(sandbox.calls()).containsExactly("build", "extract", "rehearse");
        assertThat(first.messages()).contains("Building Fiducia", "2/4 compiling");
        assertThat(second.messages()).isEmpty();
        assertThat(second.jar()).startsWith(sandbox.root.resolve("target/run")).hasContent("new build");
        assertThat(second.javaOptions())
                .contains(
                        CLASS_ARCHIVE + second.jar().resolveSibling("classes.jsa"),
                        "-Dfiducia.prepared-demo=" + second.jar().resolveSibling("demo.zip"));
    }

    static List<String> sources() {
        return LauncherSandbox.SOURCES;
    }

    @ParameterizedTest
    @MethodSource("sources")
    void buildsAgainAfterASourceHasChanged(String source) throws Exception {
        sandbox.addOldJar();
        assertThat(sandbox.run("help").jar()).hasContent("old build");

        sandbox.write(source, "changed", Duration.ofHours(1));

        assertThat(sandbox.run("help").jar()).hasContent("new build");
    }

    @ParameterizedTest
    @ValueSource(strings = {"README.md", "src/test/MainTest.java"})
    void doesNotBuildForAFileThatIsNotInTheJar(String file) throws Exception {
        sandbox.addOldJar();
        sandbox.write(file, "changed", Duration.ofHours(1));

        assertThat(sandbox.run("help").jar()).hasContent("old build");
    }

    @Test
    void aFailedBuildShowsMavensErrorsAndIsTriedAgain() throws Exception {
        sandbox.addOldJar();
        sandbox.write("pom.xml", "changed", Duration.ofHours(1));
        sandbox.environment.put("MVN_FAILS", "yes");

        var failed = sandbox.run("help");

        assertThat(failed.exitCode()).isEqualTo(1);
        assertThat(failed.javaArguments()).isEmpty();
        assertThat(failed.messages())
                .contains("[ERROR] a compiler error", "The build failed", "target/build.log")
                .doesNotContain("[INFO]");

        sandbox.environment.remove("MVN_FAILS");
        assertThat(sandbox.run("help").jar()).hasContent("new build");
    }

    @Test
    void aSourceThatChangesDuringABuildCausesAnother() throws Exception {
        sandbox.environment.put("MVN_EDITS", "pom.xml");
        sandbox.run("help");
        sandbox.environment.remove("MVN_EDITS");

        sandbox.run("help");

        assertThat(sandbox.calls()).filteredOn("build"::equals).hasSize(2);
    }

    @Test
    void twoLaunchersThatStartTogetherBuildOnce() throws Exception {
        var gate = folder.resolve("gate");
        sandbox.environment.put("MVN_WAITS_FOR", gate.toString());
        var first = sandbox.start(sandbox.root.resolve("fiducia"), "one");
        first.awaitMessage("Building Fiducia");
        var second = sandbox.start(sandbox.root.resolve("fiducia"), "two");
        second.awaitMessage("Waiting for another launcher");

        Files.createFile(gate);

        assertThat(first.finish().fiduciaArguments()).containsExactly("one");
        assertThat(second.finish().jar()).hasContent("new build");
        assertThat(sandbox.calls()).containsExactly("build", "extract", "rehearse");
    }

    @Test
    void aNewBuildKeepsTheCopyThatIsRunning() throws Exception {
        sandbox.addOldJar();
        var oldJar = sandbox.run("help").jar();
        sandbox.environment.put("JAVA_WAITS_FOR", folder.resolve("never").toString());
        sandbox.start(sandbox.root.resolve("fiducia"), "serve").awaitMessage("running");
        sandbox.environment.remove("JAVA_WAITS_FOR");
        sandbox.write("pom.xml", "changed", Duration.ofHours(1));

        assertThat(sandbox.run("help").jar()).hasContent("new build");
        assertThat(oldJar).hasContent("old build");
    }

    @Test
    void aNewBuildDeletesACopyThatIsNotRunning() throws Exception {
        sandbox.addOldJar();
        var oldJar = sandbox.run("help").jar();
        sandbox.write("pom.xml", "changed", Duration.ofHours(1));

        sandbox.run("help");

        assertThat(oldJar.getParent()).doesNotExist();
    }

    @Test
    void findsItsProjectThroughAChainOfLinks() throws Exception {
        sandbox.addOldJar();
        var relative = Files.createSymbolicLink(sandbox.bin.resolve("relative"), Path.of("../a project/fiducia"));
        var absolute = Files.createSymbolicLink(folder.resolve("absolute"), relative);

        assertThat(sandbox.start(absolute, "help").finish().jar()).hasContent("old build");
    }

    @ParameterizedTest
    @CsvSource({"java, needs a JDK", "javac, needs a JDK", "mvn, needs Maven"})
    void namesAMissingTool(String tool, String message) throws Exception {
        Files.delete(sandbox.bin.resolve(tool));

        var result = sandbox.run("help");

        assertThat(result.exitCode()).isEqualTo(1);
        assertThat(result.messages()).contains(message);
        assertThat(sandbox.calls()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"1.8.0_402, 1", "16.0.2, 1", "17.0.10, 0", "21, 0"})
    void buildsOnlyWithJdk17OrLater(String version, int exitCode) throws Exception {
        sandbox.environment.put("JAVAC_VERSION", version);

        assertThat(sandbox.run("help").exitCode()).isEqualTo(exitCode);
    }

    @Test
    void aBuiltJarNeedsNeitherMavenNorACompiler() throws Exception {
        sandbox.addOldJar();
        Files.delete(sandbox.bin.resolve("mvn"));
        Files.delete(sandbox.bin.resolve("javac"));

        assertThat(sandbox.run("help").jar()).hasContent("old build");
    }

    @Test
    void usesTheJdkOfJavaHome() throws Exception {
        var jdkBin = Files.createDirectories(folder.resolve("a jdk/bin"));
        for (var tool : List.of("java", "javac")) {
            Files.move(sandbox.bin.resolve(tool), jdkBin.resolve(tool));
        }
        sandbox.environment.put("JAVA_HOME", jdkBin.getParent().toString());

        assertThat(sandbox.run("help").jar()).hasContent("new build");
    }

    @Test
    void passesArgumentsAndTheExitCodeThroughUnchanged() throws Exception {
        String[] arguments = {"digitize", "two words", "", "*", "$HOME", "--out=-x"};
        sandbox.environment.put("JAVA_EXIT_CODE", "3");

        var result = sandbox.run(arguments);

        assertThat(result.fiduciaArguments()).containsExactly(arguments);
        assertThat(result.exitCode()).isEqualTo(3);
    }

    @Test
    void theUsersJavaOptionsComeLaterAndReplaceTheCollector() throws Exception {
        sandbox.environment.put("FIDUCIA_JAVA_OPTS", "-Xmx1g -XX:+UseG1GC");

        assertThat(sandbox.run("score").javaOptions())
                .containsSubsequence("-XX:+UseSerialGC", "-XX:-UseSerialGC", "-Xmx1g", "-XX:+UseG1GC");
    }

    @ParameterizedTest
    @CsvSource({"consensus, true", "serve, false"})
    void onlyShortCommandsRunWithoutTheOptimizingCompiler(String command, boolean expected) throws Exception {
        assertThat(sandbox.run(command).javaOptions().contains(NO_OPTIMIZING_COMPILER))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({"59, true", "60, false"})
    void digitizingUsesTheOptimizingCompilerFromSixtyFiles(int files, boolean without) throws Exception {
        var scans = Files.createDirectory(folder.resolve("scans"));
        for (int i = 0; i < files; i++) {
            Files.createFile(scans.resolve(i + ".png"));
        }

        assertThat(sandbox.run("digitize", "scans").javaOptions().contains(NO_OPTIMIZING_COMPILER))
                .isEqualTo(without);
    }

    @ParameterizedTest
    @CsvSource({
        "FIDUCIA_JAVA_OPTS, -javaagent:a.jar, false",
        "JAVA_TOOL_OPTIONS, -XX:StartFlightRecording, false",
        "REHEARSAL_EXIT_CODE, 134, false",
        "REHEARSAL_EXIT_CODE, 1, true"
    })
    void theClassArchiveIsNotUsedWithAnAgentOrAfterACrash(String variable, String value, boolean used)
            throws Exception {
        sandbox.environment.put(variable, value);

        assertThat(sandbox.run("help").javaOptions().stream().anyMatch(option -> option.startsWith(CLASS_ARCHIVE)))
                .isEqualTo(used);
    }

    @Test
    void runsTheJarItselfIfItCannotBeUnpacked() throws Exception {
        sandbox.environment.put("EXTRACT_FAILS", "yes");

        assertThat(sandbox.run("help").jar()).isEqualTo(sandbox.root.resolve("target/fiducia.jar"));
    }
}
