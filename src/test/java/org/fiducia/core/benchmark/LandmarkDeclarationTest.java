package org.fiducia.core.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.stats.Interval;
import org.junit.jupiter.api.Test;

/** Checks what a new landmark or interval must keep true, and the compiler cannot check. */
class LandmarkDeclarationTest {
    @Test
    void everyLandmarkAndIntervalIsScoredUnderItsOwnKey() {
        var measures = Stream.of(Measure.values()).map(Measure::key).toList();

        assertThat(measures)
                .containsAll(Stream.of(Landmark.values()).map(Landmark::key).toList());
        assertThat(measures)
                .containsAll(Stream.of(Interval.values()).map(Interval::key).toList());
    }

    @Test
    void landmarksAreDeclaredInTheOrderInWhichTheyOccur() {
        var inOrder = Stream.of(Landmark.Wave.values())
                .flatMap(wave -> Stream.of(Landmark.Position.values())
                        .flatMap(position -> Landmark.at(wave, position).stream()));

        assertThat(inOrder).containsExactly(Landmark.values());
    }

    @Test
    void noTwoShortcutsOfTheWorkbenchAreTheSame() throws IOException {
        var keys = new ArrayList<String>();
        for (var file : frontendFiles()) {
            if (file.startsWith("frontend/workbench")) {
                Pattern.compile("key: \"([A-Z])\"")
                        .matcher(Files.readString(file))
                        .results()
                        .forEach(key -> keys.add(key.group(1)));
            }
        }
        assertThat(keys).contains("Z");

        Stream.of(Landmark.values()).forEach(landmark -> keys.add(String.valueOf(landmark.shortcut())));

        assertThat(keys).doesNotHaveDuplicates();
    }

    @Test
    void theFrontEndNamesNoOptionalLandmark() throws IOException {
        var optional = Stream.of(Landmark.values())
                .filter(Landmark::isOptional)
                .map(Landmark::key)
                .toList();

        for (var file : frontendFiles()) {
            assertThat(Files.readString(file)).as("%s", file).doesNotContain(optional);
        }
    }

    private static List<Path> frontendFiles() throws IOException {
        try (var files = Files.walk(Path.of("frontend"))) {
            return files.filter(file -> file.toString().matches(".*(?<!\\.test)\\.(js|css)"))
                    .toList();
        }
    }
}
