package org.fiducia.core.paper;

import java.util.LinkedHashMap;
import org.fiducia.core.paper.image.PixelBox;
import org.fiducia.core.paper.ink.Ink;
import org.fiducia.core.paper.layout.Arrangement;
import org.fiducia.core.paper.layout.Survey;
import org.fiducia.core.paper.numeric.Series;
import org.fiducia.core.paper.trace.Claims;

/** Marks the ink that is known to be another row's or no trace at all, before the leads are followed to their tips. */
final class Clutter {
    /** A label that is this much narrower than its letters should make it has lost some of them to the trace. */
    private static final double LETTER_WIDTH_OVER_HEIGHT = 0.85;

    private Clutter() {}

    static Claims claims(Survey survey, Arrangement arrangement, Naming naming) {
        var ink = survey.ink();
        var claims = survey.rows().claims();

        markLabels(ink, arrangement, naming, claims);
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
            var own = free.get(place);
            if (own == null || own.width() < 0.75 * width) {
                claims.markClutter(new PixelBox(x - spare, y - spare, x + width + spare, y + height + spare));
            }
        }
    }
}
