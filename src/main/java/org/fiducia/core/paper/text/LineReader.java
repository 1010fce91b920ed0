package org.fiducia.core.paper.text;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.fiducia.core.paper.text.PrintedLine.Rendition;

/** Reads a phrase in which every character counts. Its errors differ from one rendition to the next, and are voted down. */
final class LineReader {
    private static final String ALPHABET =
            "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyzé0123456789 .,:;/\\-_()#'+%=";

    /** If the first two agree on words without a long number, the rest are not tried. */
    private static final int QUICK = 2;

    private static final Pattern LONG_NUMBER = Pattern.compile("(?:\\d\\S*?){4}");

    private static final List<Rendition> RENDITIONS = List.of(
            new Rendition(1, 0.03, 0.1, 22, 1.2),
            new Rendition(0, 0, 0.25, 20, 1),
            new Rendition(1, 0, 0.15, 21, 1),
            new Rendition(0.6, 0.04, 0.2, 19, 1.1),
            new Rendition(0.6, 0.02, 0.3, 23, 0.9),
            new Rendition(0.3, 0.03, 0.3, 22, 1.15),
            new Rendition(0.8, 0.04, 0.05, 18, 1.3));

    private LineReader() {}

    static String read(Cutting cutting) {
        var line = new PrintedLine(cutting);
        var readings = new ArrayList<Reading>();
        for (var rendition : RENDITIONS) {
            readings.add(Ocr.spell(line.drawn(rendition), ALPHABET));
            var texts = readings.stream().map(Reading::text).distinct().toList();
            if (readings.size() == QUICK
                    && texts.size() == 1
                    && !LONG_NUMBER.matcher(texts.get(0)).find()) {
                break;
            }
        }
        return LookAlikes.settled(Vote.among(readings), line);
    }
}
