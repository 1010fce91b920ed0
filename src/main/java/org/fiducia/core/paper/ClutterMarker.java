package org.fiducia.core.paper;

import java.util.LinkedHashMap;
import org.fiducia.core.numeric.ArrayMath;
import org.fiducia.core.paper.image.PixelBox;
import org.fiducia.core.paper.ink.InkMap;
import org.fiducia.core.paper.layout.ColumnTiming;
import org.fiducia.core.paper.layout.LeadArrangement;
import org.fiducia.core.paper.layout.PageStructure;
import org.fiducia.core.paper.layout.SimilarBeatFinder;
import org.fiducia.core.paper.trace.InkAssignment;

/** Marks the ink of pulses, labels and grid lines before the leads are traced out to their peaks. */
final class ClutterMarker {
    /** How far a pulse's ink extends from the centre of its line. */
    private static final double PULSE_STROKE_RADIUS_MM = 0.4;

    /** The width over the height of a typical capital, with its spacing. */
    private static final double LETTER_ASPECT_RATIO = 0.85;

    /** Width over height. A narrower phrase may be a tick, so it is not used to locate the labels. */
    private static final double MIN_LABEL_ASPECT_RATIO = 0.8;

    /** One label does not show where the others are. */
    private static final int MIN_LABELS_FOR_PATTERN = 2;

    /** Below the median, since a label whose first letter touches the trace seems to start further right. */
    private static final double LABEL_LEFT_QUANTILE = 0.3;

    /** Covers the blur around a label. */
    private static final double LABEL_MARGIN_MM = 0.25;

    /** Larger for a row in which no label was found, since its position is only predicted. */
    private static final double UNSEEN_LABEL_MARGIN_MM = 0.8;

    /** Of a typical capital's width. */
    private static final double LETTER_I_WIDTH_FRACTION = 0.45;

    /** Of a typical capital's width. */
    private static final double MINUS_WIDTH_FRACTION = 0.5;

    /** The offset between two beats is measured this far past a label too, where the contour is undisturbed. */
    private static final int OFFSET_WINDOW_MM = 8;

    private ClutterMarker() {}

    static InkAssignment mark(PageStructure structure, ColumnTiming.Result timing, LeadNamer namer) {
        var arrangement = timing.arrangement();
        var ink = structure.ink();
        var assignment = structure.rows().assignment();

        double radius = PULSE_STROKE_RADIUS_MM * ink.pixelsPerMm();
        for (var pulse : structure.rows().allPulses()) {
            assignment.markClutter(new PixelBox(
                    pulse.left() - radius, pulse.topY() - radius, pulse.right() + radius, pulse.zeroY() + radius));
        }
        markLabels(ink, arrangement, namer, assignment);
        GridLineArtefacts.mark(ink, timing.rowsInStep(ink), assignment);
        return assignment;
    }

    /** A machine prints every label at the same offset, so isolated labels locate those that touch a trace. */
    private static void markLabels(InkMap ink, LeadArrangement arrangement, LeadNamer namer, InkAssignment assignment) {
        var isolated = new LinkedHashMap<LeadArrangement.Place, PixelBox>();
        for (var place : arrangement.places()) {
            namer.labelsNear(place).stream()
                    .filter(box -> box.width() > MIN_LABEL_ASPECT_RATIO * box.height())
                    .findFirst()
                    .ifPresent(box -> isolated.put(place, box));
        }
        if (isolated.size() < MIN_LABELS_FOR_PATTERN) {
            isolated.values().forEach(assignment::markClutter);
            return;
        }
        double height = ArrayMath.median(isolated.values(), PixelBox::height);
        double left = ArrayMath.quantile(
                isolated.entrySet().stream()
                        .mapToDouble(label ->
                                label.getValue().left() - label.getKey().from())
                        .toArray(),
                LABEL_LEFT_QUANTILE);
        double top = ArrayMath.median(
                isolated.entrySet(),
                label -> label.getValue().top() - label.getKey().row().baseline());
        for (var place : arrangement.places()) {
            var inRow = isolated.keySet().stream()
                    .filter(other -> other.row().equals(place.row()))
                    .map(isolated::get)
                    .toList();
            double margin = (inRow.isEmpty() ? UNSEEN_LABEL_MARGIN_MM : LABEL_MARGIN_MM) * ink.pixelsPerMm();
            double y = inRow.isEmpty() ? place.row().baseline() + top : ArrayMath.median(inRow, PixelBox::top);
            double x = place.from() + left;
            double letters = place.lead().matches("I+")
                    ? LETTER_I_WIDTH_FRACTION * place.lead().length()
                    : place.lead().length() + (place.inverted() ? MINUS_WIDTH_FRACTION : 0);
            double width = letters * LETTER_ASPECT_RATIO * height;
            var box = new PixelBox(x - margin, y - margin, x + width + margin, y + height + margin);
            assignment.markClutter(box);
            freePathOfSimilarBeat(ink, arrangement, place, box, assignment);
        }
    }

    private static void freePathOfSimilarBeat(
            InkMap ink,
            LeadArrangement arrangement,
            LeadArrangement.Place place,
            PixelBox box,
            InkAssignment assignment) {
        int left = (int) Math.max(box.left(), place.from());
        int right = (int) Math.max(left, box.right());
        var contour = place.row().contour();
        SimilarBeatFinder.findLag(ink, arrangement, place, left, right).ifPresent(lag -> {
            var offsets = ArrayMath.tabulate(
                    right - left + ink.pixels(OFFSET_WINDOW_MM),
                    i -> contour.midY(left + i) - contour.midY(left + i + lag));
            assignment.markExpectedPath(
                    place.row().region().row(), contour, box, lag, ArrayMath.round(ArrayMath.median(offsets)));
        });
    }
}
