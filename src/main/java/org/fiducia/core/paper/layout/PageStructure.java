package org.fiducia.core.paper.layout;

import java.util.Optional;
import org.fiducia.core.numeric.ArrayMath;
import org.fiducia.core.paper.ink.ConnectedComponents;
import org.fiducia.core.paper.ink.InkMap;
import org.fiducia.core.paper.ink.RectifiedPage;
import org.jspecify.annotations.Nullable;

/** The ink, rows and lead arrangement of a rectified page in one orientation. */
public record PageStructure(
        InkMap ink,
        ConnectedComponents components,
        TraceRows rows,
        LeadArrangement arrangement,
        Optional<BeatDimensions> beatDimensions) {
    /** The leads are this consistent only on a page that is the right way up. */
    private static final double MIN_UPRIGHT_SUPPORT = 0.05;

    /** Most pages arrive the right way up, so turning one upside down must improve the score by this much. */
    private static final double UNROTATED_SCORE_BONUS = 0.6;

    /** Turned sideways, a column of pulses or labels looks like a row, but scores almost 0. */
    private static final double MIN_SIDEWAYS_SCORE = 0.03;

    /** A page is turned a quarter only if that gives this many times as much trace. */
    private static final double MIN_SIDEWAYS_LENGTH_RATIO = 1.2;

    /** From this score no other orientation is tried. The waves' asymmetry alone cannot reach it. */
    private static final double CLEARLY_UPRIGHT_SCORE = 1.2;

    /** With the cap below, consistent leads score up to 4 and so outweigh pulses and waves together. */
    private static final int SUPPORT_WEIGHT = 20;

    /** Caps the support in the score. */
    private static final double MAX_COUNTED_SUPPORT = 0.2;

    /** An upside-down pulse is not detected, so one tall pulse is strong evidence. Further pulses add nothing. */
    private static final double FULL_PULSE_SCORE = 1.5;

    /** A low pulse is weaker evidence, since a letter can look like one. */
    private static final double LOW_PULSE_SCORE = 0.5;

    /** Between the heights at half and at standard gain. */
    private static final int MIN_FULL_PULSE_MM = 8;

    /**
     * Analyses the page in the orientation that scores best.
     *
     * @return empty if there are no traces, or fewer rows than the given layout has
     */
    public static Optional<PageStructure> inBestOrientation(RectifiedPage rectified, @Nullable Layout given) {
        var unrotated = of(rectified, given);
        if (unrotated.filter(PageStructure::isClearlyUpright).isPresent()) {
            return unrotated;
        }
        var quarter = rectified.quarterTurned();
        var sideways = of(quarter, given);
        if (inkedLength(sideways) > MIN_SIDEWAYS_LENGTH_RATIO * inkedLength(unrotated)) {
            return sideways.filter(PageStructure::isClearlyUpright)
                    .or(() -> better(sideways, of(quarter.quarterTurned().quarterTurned(), given), 0))
                    .filter(turned -> turned.orientationScore() > MIN_SIDEWAYS_SCORE);
        }
        return unrotated.isEmpty()
                ? unrotated
                : better(unrotated, of(quarter.quarterTurned(), given), UNROTATED_SCORE_BONUS);
    }

    private static double inkedLength(Optional<PageStructure> candidate) {
        return candidate.map(found -> found.rows.inkedLength(found.ink)).orElse(0.0);
    }

    private static Optional<PageStructure> better(
            Optional<PageStructure> first, Optional<PageStructure> second, double margin) {
        return second.filter(
                        other -> other.orientationScore() > first.orElseThrow().orientationScore() + margin)
                .or(() -> first);
    }

    private static Optional<PageStructure> of(RectifiedPage rectified, @Nullable Layout given) {
        var ink = new InkMap(rectified);
        if (ink.isBlank()) {
            return Optional.empty();
        }
        var components = new ConnectedComponents(ink);
        var rows = TraceRows.find(ink, components);
        double shear = ShearEstimator.estimate(ink, rows);
        if (shear != 0) {
            ink = ink.unsheared(shear);
            components = new ConnectedComponents(ink);
            rows = TraceRows.find(ink, components);
        }
        return of(ink, components, rows, given);
    }

    private static Optional<PageStructure> of(
            InkMap ink, ConnectedComponents components, TraceRows rows, @Nullable Layout given) {
        if (rows.rows().isEmpty()) {
            return Optional.empty();
        }
        var beatDimensions = BeatDimensions.of(
                ink,
                rows.rows().stream()
                        .map(row -> row.signal(row.start(), row.end()))
                        .toList());
        return LayoutFinder.find(ink, rows, given)
                .map(found -> new PageStructure(ink, components, rows, found, beatDimensions));
    }

    private boolean isClearlyUpright() {
        return arrangement.support() > MIN_UPRIGHT_SUPPORT && orientationScore() > CLEARLY_UPRIGHT_SCORE;
    }

    private double orientationScore() {
        return SUPPORT_WEIGHT * ArrayMath.clamp(arrangement.support(), 0, MAX_COUNTED_SUPPORT)
                + Math.min(
                        FULL_PULSE_SCORE,
                        rows.pulses().stream()
                                .mapToDouble(pulse -> pulse.height() > ink.pixels(MIN_FULL_PULSE_MM)
                                        ? FULL_PULSE_SCORE
                                        : LOW_PULSE_SCORE)
                                .sum())
                + beatDimensions.map(BeatDimensions::asymmetry).orElse(0.0);
    }
}
