package org.fiducia.core.paper.text;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.regex.Pattern;
import org.fiducia.core.paper.image.PixelBox;

/** The heart rate and the QT that the machine printed above its traces. Each is {@code NaN} if it was not read. */
public record PrintedMeasurements(double rateBpm, double qtMs) {
    private static final Pattern RATE_WITH_UNIT =
            Pattern.compile("(?i)(?<![\\d.,-])([12]\\d\\d|[2-9]\\d)[ \\t]*(?:bpm|/ ?min)");

    /** Limits the time for OCR, as the summed width over height of the phrases read. A letter has about 0.7. */
    private static final double MAX_TOTAL_ASPECT_RATIO = 110;

    /** Width over height. A narrower phrase is a single character or a part of a trace. */
    private static final double MIN_ASPECT_RATIO = 1.1;

    /** Phrases that end closer to the first baseline are labels and waves. */
    private static final double MIN_ABOVE_BASELINE_MM = 11;

    /** No machine reports a slower rate. */
    private static final int MIN_RATE_BPM = 20;

    /** Reads the lines above the first baseline from the top, until the rate is found. No other text is kept. */
    public static PrintedMeasurements find(PageText text, double firstBaseline) {
        double bottom = firstBaseline - MIN_ABOVE_BASELINE_MM * text.ink().pixelsPerMm();
        var left = new ArrayList<>(text.boxes().stream()
                .filter(box -> text.isEmbedded(box)
                        || (box.bottom() < bottom && box.width() > MIN_ASPECT_RATIO * box.height()))
                .toList());
        var recognised = new StringBuilder();
        double totalAspect = 0;
        var found = parse("");
        while (!left.isEmpty() && Double.isNaN(found.rateBpm)) {
            var first = left.get(0);
            var line = left.stream()
                    .filter(box -> box.top() <= first.centre().y())
                    .sorted(Comparator.comparingDouble(PixelBox::left))
                    .toList();
            for (var box : line) {
                if (text.isCached(box) || totalAspect < MAX_TOTAL_ASPECT_RATIO) {
                    totalAspect += text.isCached(box) ? 0 : box.width() / box.height();
                    recognised.append(text.read(box)).append(HeaderFields.PHRASE_SEPARATOR);
                }
            }
            left.removeAll(line);
            found = parse(recognised.append('\n').toString());
        }
        return found;
    }

    static PrintedMeasurements parse(String recognised) {
        var text = recognised.replaceAll("[\\h&&[^\\t]]", " ");
        var rate = HeaderFields.firstGroup(HeaderFields.RATE, text)
                .or(() -> HeaderFields.firstGroup(RATE_WITH_UNIT, text));
        return new PrintedMeasurements(
                rate.map(Double::valueOf).filter(bpm -> bpm >= MIN_RATE_BPM).orElse(Double.NaN),
                HeaderFields.firstGroup(HeaderFields.QT, text)
                        .map(Double::valueOf)
                        .orElse(Double.NaN));
    }
}
