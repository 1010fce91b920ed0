package org.fiducia.core.paper.layout;

import java.util.Optional;
import org.fiducia.core.ecg.LeadNames;
import org.fiducia.core.numeric.ArrayMath;
import org.fiducia.core.paper.ink.ConnectedComponents;
import org.fiducia.core.paper.ink.FaintStrokes;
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

    /** Faint strokes are kept only if they make the complexes this much higher. Wrinkles and grid residue add less. */
    private static final double MIN_HEIGHT_GAIN_RATIO = 1.12;

    /** Fewer could be wide complexes of a page that lies upside down. */
    private static final int MIN_UPRIGHT_PULSES = 3;

    /**
     * Analyses the page in the orientation that scores best.
     *
     * @return empty if there are no traces, or fewer rows than the given layout has
     */
    public static Optional<PageStructure> inBestOrientation(
            RectifiedPage rectified, @Nullable Layout given, LayoutHints hints) {
        var unrotated = of(rectified, given, hints);
        if (unrotated.filter(PageStructure::isClearlyUpright).isPresent()) {
            return unrotated;
        }
        var quarter = rectified.quarterTurned();
        var sideways = of(quarter, given, hints);
        if (inkedLength(sideways) > MIN_SIDEWAYS_LENGTH_RATIO * inkedLength(unrotated)) {
            return sideways.filter(PageStructure::isClearlyUpright)
                    .or(() -> better(sideways, of(quarter.quarterTurned().quarterTurned(), given, hints), 0))
                    .filter(turned -> turned.orientationScore() > MIN_SIDEWAYS_SCORE)
                    .or(() -> unrotated.filter(found -> found.orientationScore() > CLEARLY_UPRIGHT_SCORE));
        }
        return unrotated.isEmpty()
                ? unrotated
                : better(unrotated, of(quarter.quarterTurned(), given, hints), UNROTATED_SCORE_BONUS);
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

    private static Optional<PageStructure> of(RectifiedPage rectified, @Nullable Layout given, LayoutHints hints) {
        var ink = new InkMap(rectified);
        if (ink.isBlank()) {
            return Optional.empty();
        }
        var components = new ConnectedComponents(ink);
        boolean continued = given != null && given.format() == Layout.Format.CONTINUED;
        var rows = TraceRows.find(ink, components, hints, continued);
        double shear = continued ? 0 : ShearEstimator.estimate(ink, rows);
        if (shear != 0) {
            ink = ink.unsheared(shear);
            components = new ConnectedComponents(ink);
            rows = TraceRows.find(ink, components, hints, continued);
        }
        if (rows.rows().isEmpty()) {
            return Optional.empty();
        }
        var steep = rows.steepColumns(ink);
        var confirmed = FaintStrokes.confirmed(ink, steep);
        if (confirmed.isPresent()) {
            var withStrokes = new ConnectedComponents(confirmed.get());
            var otherRows = TraceRows.find(confirmed.get(), withStrokes, hints, continued);
            if (otherRows.repeatedHeight(ink, steep) > MIN_HEIGHT_GAIN_RATIO * rows.repeatedHeight(ink, steep)) {
                return of(confirmed.get(), withStrokes, otherRows, given);
            }
        }
        return of(ink, components, rows, given);
    }

    private static Optional<PageStructure> of(
            InkMap ink, ConnectedComponents components, TraceRows rows, @Nullable Layout given) {
        if (rows.rows().isEmpty()) {
            return Optional.empty();
        }
        var beatDimensions = BeatDimensions.of(
                ink.pixelsPerMm(),
                rows.rows().stream()
                        .map(row -> row.signal(row.start(), row.end()))
                        .toList());
        var arrangement = given != null && given.format() == Layout.Format.CONTINUED
                ? Optional.of(ContinuedRows.arrange(ink, rows))
                : LayoutFinder.find(ink, rows, given);
        return arrangement.map(found -> new PageStructure(ink, components, rows, found, beatDimensions));
    }

    /** Returns this page with another layout; empty if it has too few rows for that. */
    public Optional<PageStructure> as(Layout layout) {
        return of(
                ink,
                components,
                layout.format() == Layout.Format.CONTINUED ? TraceRows.find(ink, components, rows.hints(), true) : rows,
                layout);
    }

    public PageStructure with(LeadArrangement other) {
        return new PageStructure(ink, components, rows, other, beatDimensions);
    }

    public boolean rowsShowDifferentSeconds() {
        return ContinuedRows.showDifferentSeconds(ink, rows.rows());
    }

    /**
     * Whether the signals leave no doubt that the limb leads are where the layout has them. Chest leads can resemble limb
     * leads in Cabrera's order, and half a page has columns too short to tell.
     */
    public boolean isConfirmedBySignals() {
        return arrangement.support() > MIN_UPRIGHT_SUPPORT
                && !arrangement.layout().cabrera()
                && (arrangement.columns().count() == 1 || LayoutFinder.isWide(ink, arrangement));
    }

    /** Whether chest leads alone could give this arrangement its support. */
    public boolean mayHaveOnlyChestLeads() {
        var layout = arrangement.layout();
        return layout.cabrera()
                && (layout.columns() == 1
                        ? layout.rows() < LeadNames.TWELVE.size()
                        : !LayoutFinder.isWide(ink, arrangement));
    }

    private boolean isClearlyUpright() {
        // An upside-down or a sideways pulse is not detected.
        boolean byPulses = rows.pulses().stream()
                        .filter(pulse -> pulse.complete() && pulse.height() > ink.pixels(MIN_FULL_PULSE_MM))
                        .count()
                >= MIN_UPRIGHT_PULSES;
        return (arrangement.support() > MIN_UPRIGHT_SUPPORT || byPulses) && orientationScore() > CLEARLY_UPRIGHT_SCORE;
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
