package org.fiducia.core.paper;

import java.util.LinkedHashMap;
import org.fiducia.core.paper.image.PixelBox;
import org.fiducia.core.paper.ink.Ink;
import org.fiducia.core.paper.layout.Arrangement;
import org.fiducia.core.paper.layout.Echo;
import org.fiducia.core.paper.layout.Survey;
import org.fiducia.core.paper.numeric.Series;
import org.fiducia.core.paper.trace.Claims;

/** Marks the ink that is known to be another row's or no trace at all, before the leads are followed to their tips. */
final class Clutter {
    /** How far a pulse's ink reaches beyond the middle of its line. */
    private static final double PULSE_LINE_MM = 0.4;

    private static final double LETTER_WIDTH_OVER_HEIGHT = 0.85;

    private Clutter() {}

    static Claims claims(Survey survey, Arrangement arrangement, Naming naming) {
        var ink = survey.ink();
        var claims = survey.rows().claims();

        double reach = PULSE_LINE_MM * ink.pixelsPerMm();
        for (var pulse : survey.rows().pulses()) {
            claims.markClutter(new PixelBox(
                    pulse.left() - reach, pulse.top() - reach, pulse.right() + reach, pulse.zero() + reach));
        }
        markLabels(ink, arrangement, naming, claims);
        GridStrokes.mark(ink, survey.rows().rows(), claims);
        return claims;
    }

    /** A printer puts every label in the same place, so those that stand free show where the others are. */
    private static void markLabels(Ink ink, Arrangement arrangement, Naming naming, Claims claims) {
        var free = new LinkedHashMap<Arrangement.Place, PixelBox>();
        for (var place : arrangement.places()) {
            naming.labelsNear(place).stream()
                    .filter(box -> box.width() > 0.8 * box.height())
                    .findFirst()
                    .ifPresent(box -> free.put(place, box));
        }
        if (free.size() < 2) {
            free.values().forEach(claims::markClutter);
            return;
        }
        double height = Series.median(free.values(), PixelBox::height);
        double left = Series.quantile(
                free.entrySet().stream()
                        .mapToDouble(label -> label.getValue().left() - arrangement.from(label.getKey()))
                        .toArray(),
                0.3);
        double top = Series.median(
                free.entrySet(),
                label -> label.getValue().top() - label.getKey().row().baseline());
        for (var place : arrangement.places()) {
            var inRow = free.keySet().stream()
                    .filter(other -> other.row().equals(place.row()))
                    .map(free::get)
                    .toList();
            double spare = (inRow.isEmpty() ? 0.8 : 0.25) * ink.pixelsPerMm();
            double y = inRow.isEmpty() ? place.row().baseline() + top : Series.median(inRow, PixelBox::top);
            double x = arrangement.from(place) + left;
            double letters = place.lead().matches("I+")
                    ? 0.45 * place.lead().length()
                    : place.lead().length() + (place.inverted() ? 0.5 : 0);
            double width = letters * LETTER_WIDTH_OVER_HEIGHT * height;
            var box = new PixelBox(x - spare, y - spare, x + width + spare, y + height + spare);
            claims.markClutter(box);
            expectAnotherBeat(ink, arrangement, place, box, claims);
        }
    }

    private static void expectAnotherBeat(
            Ink ink, Arrangement arrangement, Arrangement.Place place, PixelBox box, Claims claims) {
        int left = (int) Math.max(box.left(), arrangement.from(place));
        int right = (int) Math.max(left, box.right());
        var contour = place.row().contour();
        Echo.lag(ink, arrangement, place, left, right).ifPresent(lag -> {
            var drops = Series.of(
                    right - left + ink.pixels(8), i -> contour.middle(left + i) - contour.middle(left + i + lag));
            claims.expect(place.row().course().row(), contour, box, lag, Series.round(Series.median(drops)));
        });
    }
}
