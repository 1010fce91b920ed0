package org.fiducia.core.formats.wfdb;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import org.fiducia.core.formats.channel.FileFormatException;
import org.fiducia.core.formats.channel.SignalLimits;
import org.fiducia.core.formats.channel.TextNumbers;
import org.fiducia.core.formats.table.TextFile;

/**
 * A {@code .hea} file, after header(5). It lists either signals or segments.
 *
 * @param frameCount 0 if the header does not say
 */
record WfdbHeader(
        Path file, OptionalDouble statedRateHz, long frameCount, List<SignalSpec> signals, List<Segment> segments) {
    private static final Pattern RECORD_LINE = Pattern.compile("[^\\s/,;]+(/\\d+)?\\s+\\d+(\\s+[\\d.].*)?");
    private static final Pattern SIGNAL_LINE = Pattern.compile("[^\\s:]+\\s+" + SignalSpec.FORMAT + "(\\s.*)?");
    private static final double DEFAULT_RATE_HZ = 250;
    private static final int MAX_SEGMENTS = 20_000;
    private static final int MAX_BYTES = 1 << 20;

    record Segment(String name, long frameCount) {
        boolean isGap() {
            return name.equals("~");
        }
    }

    static boolean looksLikeOne(String start) {
        var lines = meaningfulLines(start);
        if (lines.size() < 2 || !RECORD_LINE.matcher(lines.get(0)).matches()) {
            return false;
        }
        var second = lines.get(1).split("\\s+", -1);
        boolean segmented = lines.get(0).matches("\\S+/.*");
        return second.length > 1
                && second[0].matches(".*[\\p{L}~_].*")
                && (segmented || SignalSpec.FORMAT.matcher(second[1]).matches());
    }

    static WfdbHeader read(Path file) throws IOException {
        FileFormatException.require(Files.size(file) <= MAX_BYTES, "a WFDB header can have at most 1 MB");
        var lines = meaningfulLines(TextFile.decode(Files.readAllBytes(file)).orElse(""));
        FileFormatException.require(
                !lines.isEmpty() && RECORD_LINE.matcher(lines.get(0)).matches(), "this is not a WFDB header");
        var fields = lines.get(0).split("\\s+", -1);
        var rate = fields.length > 2
                ? OptionalDouble.of(TextNumbers.decimal(fields[2].split("/", -1)[0], "the sampling rate"))
                : OptionalDouble.empty();
        long frames = fields.length > 3 ? length(fields[3]) : 0;
        var rest = lines.subList(1, lines.size());
        var name = fields[0].split("/", -1);
        if (name.length > 1) {
            long count = TextNumbers.whole(name[1], "the number of segments", 1, MAX_SEGMENTS);
            return new WfdbHeader(file, rate, frames, List.of(), segments(requireCount(rest, count, "segments")));
        }
        long count = TextNumbers.whole(fields[1], "the number of signals", 0, SignalLimits.MAX_CHANNELS);
        var signals = new ArrayList<SignalSpec>();
        requireCount(withoutTrailingComments(rest, count), count, "signals")
                .forEach(line -> signals.add(SignalSpec.parse(line, signals.size() + 1)));
        return new WfdbHeader(file, rate, frames, signals, List.of());
    }

    double frameRateHz() {
        return statedRateHz.orElse(DEFAULT_RATE_HZ);
    }

    /** A file that the header names, in any case. It must lie in the header's folder or below. */
    Path resolve(String name) throws IOException {
        var folder = file.toAbsolutePath().normalize().resolveSibling("");
        Path named;
        try {
            named = folder.resolve(name).normalize();
        } catch (InvalidPathException e) {
            throw new FileFormatException(FileFormatException.quoted(name) + " cannot be a file's name", e);
        }
        if (!named.startsWith(folder) || name.contains("../") || name.startsWith("/")) {
            throw new FileFormatException(
                    "it names " + FileFormatException.quoted(name) + ", which lies outside its folder");
        }
        if (Files.exists(named)) {
            return named;
        }
        try (var siblings = Files.list(folder)) {
            return siblings.filter(each -> String.valueOf(each.getFileName()).equalsIgnoreCase(name))
                    .findFirst()
                    .orElse(named);
        }
    }

    private static List<String> requireCount(List<String> lines, long count, String what) {
        if (lines.size() != count) {
            throw new FileFormatException(
                    "the header announces " + count + " " + what + " and describes " + lines.size());
        }
        return lines;
    }

    /**
     * Drops comments after the last signal that lack their {@code #}. WFDB's tools accept them, as they read no
     * further.
     */
    private static List<String> withoutTrailingComments(List<String> lines, long count) {
        boolean onlyRemarksFollow = lines.stream()
                .skip(count)
                .noneMatch(line -> SIGNAL_LINE.matcher(line).matches());
        return onlyRemarksFollow ? lines.stream().limit(count).toList() : lines;
    }

    private static List<Segment> segments(List<String> lines) {
        return lines.stream()
                .map(line -> line.split("\\s+", 2))
                .map(fields -> new Segment(fields[0], length(fields.length > 1 ? fields[1] : "")))
                .toList();
    }

    private static long length(String text) {
        return TextNumbers.whole(text, "the number of samples", 0, SignalLimits.MAX_SAMPLES_PER_LEAD);
    }

    private static List<String> meaningfulLines(String text) {
        return text.lines()
                .map(String::trim)
                .filter(line -> !line.isEmpty() && !line.startsWith("#"))
                .toList();
    }
}
