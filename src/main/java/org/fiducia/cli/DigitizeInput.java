package org.fiducia.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.fiducia.core.BadInputException;

/**
 * A file to digitize.
 *
 * @param name the name of its results: its path below the folder that was given, without the extension
 */
record DigitizeInput(Path file, Path name) {
    static final String OVERLAY_SUFFIX = ".overlay.png";
    static final String CONTACT_SHEET = "contact-sheet.png";
    private static final Pattern PICTURE = Pattern.compile("(?i)[^.].*\\.(png|jpe?g|jfif|tiff?|bmp|gif|webp|pdf)");

    /** Files that would share a name, such as a.png and a.pdf, keep their extensions in it, and a number if need be. */
    static List<DigitizeInput> find(List<Path> given, Consumer<Exception> failures) {
        var byFile = new LinkedHashMap<Path, DigitizeInput>();
        for (var path : given) {
            try {
                findUnder(path)
                        .forEach(input ->
                                byFile.putIfAbsent(input.file.toAbsolutePath().normalize(), input));
            } catch (IOException | UncheckedIOException | BadInputException e) {
                failures.accept(e);
            }
        }
        var counts = byFile.values().stream()
                .collect(Collectors.groupingBy(input -> key(input.name), Collectors.counting()));
        var taken = new HashSet<>(counts.keySet());
        var inputs = new ArrayList<DigitizeInput>();
        for (var input : byFile.values()) {
            var name = input.name;
            if (counts.getOrDefault(key(name), 0L) > 1) {
                var whole = String.valueOf(input.file.getFileName()).replace('.', '-');
                name = name.resolveSibling(whole);
                for (int number = 2; !taken.add(key(name)); number++) {
                    name = name.resolveSibling(whole + "-" + number);
                }
            }
            inputs.add(new DigitizeInput(input.file, name));
        }
        return inputs;
    }

    private static String key(Path name) {
        return name.toString().toLowerCase(Locale.ROOT);
    }

    private static List<DigitizeInput> findUnder(Path path) throws IOException {
        if (!Files.exists(path)) {
            throw new NoSuchFileException(path.toString());
        }
        if (!Files.isDirectory(path)) {
            return List.of(new DigitizeInput(path, withoutExtension(path.getFileName())));
        }
        var folder = path.toRealPath();
        try (var files = Files.walk(folder)) {
            var found = files.filter(file -> Files.isRegularFile(file) && isPicture(String.valueOf(file.getFileName())))
                    .sorted()
                    .map(folder::relativize)
                    .map(below -> new DigitizeInput(path.resolve(below), withoutExtension(below)))
                    .toList();
            if (found.isEmpty()) {
                throw new BadInputException(path + ": this folder holds no picture or PDF.");
            }
            return found;
        }
    }

    private static boolean isPicture(String name) {
        return PICTURE.matcher(name).matches() && !name.endsWith(OVERLAY_SUFFIX) && !name.equals(CONTACT_SHEET);
    }

    private static Path withoutExtension(Path file) {
        return file.resolveSibling(String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", ""));
    }
}
