package org.fiducia.core.paper.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fiducia.core.paper.ink.InkMap;

/** Finds calibration pulses: a horizontal top, a vertical side down from each end, and no ink inside. */
final class PulseFinder {
    /** A line is followed straight on if it can be, or else one pixel to either side. */
    private static final int[] DRIFTS = {0, -1, 1};

    /** Somewhat below 5 mm, the height at half gain. */
    private static final double MIN_HEIGHT_MM = 3.8;

    /** Somewhat above 20 mm, the height at double gain. */
    private static final double MAX_HEIGHT_MM = 24;

    /** Somewhat below 2.5 mm, which is 100 ms at 25 mm/s. */
    private static final double MIN_WIDTH_MM = 1.6;

    /** Somewhat above 10 mm, which is 200 ms at 50 mm/s. */
    private static final double MAX_WIDTH_MM = 12;

    /** A side may be interrupted for this long, as by a grid line. */
    private static final double MAX_GAP_MM = 0.4;

    /** A thermal head or a stylus takes time to rise, so a side may slant by this fraction of its length. */
    private static final double MAX_SLANT_RATIO = 0.07;

    /** The distance from a typical stroke's edge to its centre. */
    private static final double PEN_RADIUS_MM = 0.15;

    /** Overlapping candidates whose tops are closer than this are one pulse; rows are further apart. */
    private static final int SAME_PULSE_MM = 3;

    /** If the top continues further to the right, this is a crossing and not a corner. */
    private static final double MAX_CORNER_OVERHANG_MM = 0.8;

    /** Of the falling side. With a shorter rising side the pulse is incomplete. */
    private static final double MIN_RISING_SIDE_FRACTION = 0.6;

    /** An incomplete pulse is accepted only this close to the picture's edge, which may have cut it off. */
    private static final double PICTURE_EDGE_MM = 1.5;

    /** Sides that agree this well both measure the height. Otherwise the falling side runs on into other ink. */
    private static final double EQUAL_SIDES_FRACTION = 0.85;

    /** Less than an eighth of the height may have ink inside, which allows for grid residue but not for letters. */
    private static final int MAX_INTERIOR_INK_DIVISOR = 8;

    /** A stepped pulse rises twice as far as it first falls. This is somewhat less. */
    private static final double STEP_SIDES_RATIO = 1.7;

    /** A pulse within a row must be this close to a standard height, since a clipped or paced QRS can have its shape. */
    private static final double INNER_HEIGHT_TOLERANCE_FRACTION = 0.08;

    /** Its top and its sides must lie this close to straight lines. */
    private static final double STRAIGHT_MM = 0.2;

    private final InkMap ink;
    private final int radius;

    private PulseFinder(InkMap ink) {
        this.ink = ink;
        this.radius = Math.max(1, ink.pixels(PEN_RADIUS_MM));
    }

    /** Returns the pulses whose falling side lies between two pixel columns. */
    static List<CalibrationPulse> between(InkMap ink, int from, int to) {
        var finder = new PulseFinder(ink);
        var pulses = new ArrayList<CalibrationPulse>();
        for (int x = Math.min(ink.width() - 1, to); x >= Math.max(0, from); x--) {
            for (int y = ink.nextInk(x, 0); y < ink.height(); y = ink.nextInk(x, y + 1)) {
                if (!ink.isInk(x, y - 1)) {
                    finder.withCornerAt(x, y + finder.radius)
                            .filter(pulse -> pulses.stream().noneMatch(other -> finder.isSamePulse(pulse, other)))
                            .ifPresent(pulses::add);
                }
            }
        }
        // Measured between the centres of its lines, a letter or a notched QRS is too small.
        return pulses.stream()
                .filter(pulse -> pulse.height() > ink.pixels(MIN_HEIGHT_MM)
                        && (pulse.width() > ink.pixels(MIN_WIDTH_MM) || !pulse.complete()))
                .toList();
    }

    /** Like {@link #between}, but only for whole, rectangular pulses of 5, 10 or 20 mm. */
    static List<CalibrationPulse> withinRows(InkMap ink, int from, int to) {
        var finder = new PulseFinder(ink);
        var found = between(ink, from, to).stream()
                .filter(pulse -> pulse.complete() && finder.isRectangular(pulse))
                .filter(pulse -> DoubleStream.of(5, 10, 20)
                        .anyMatch(mm -> Math.abs(pulse.height() / ink.pixelsPerMm() / mm - 1)
                                < INNER_HEIGHT_TOLERANCE_FRACTION))
                .toList();
        // A separator with a label beside it can have a pulse's outline, but not a standard pulse's size.
        return found.stream()
                .filter(pulse ->
                        (Math.abs(pulse.height() / ink.pixelsPerMm() / 10 - 1) < INNER_HEIGHT_TOLERANCE_FRACTION
                                        && DoubleStream.of(2.5, 5, 10)
                                                .anyMatch(mm -> Math.abs(pulse.width() / ink.pixelsPerMm() / mm - 1)
                                                        < 2 * INNER_HEIGHT_TOLERANCE_FRACTION))
                                || found.stream()
                                                .filter(other -> Math.abs(other.left() - pulse.left())
                                                                + Math.abs(other.right() - pulse.right())
                                                        < ink.pixels(MIN_WIDTH_MM))
                                                .count()
                                        > 1)
                .toList();
    }

    private boolean isRectangular(CalibrationPulse pulse) {
        int slack = ink.pixels(STRAIGHT_MM) + 1;
        int foot = (int) (pulse.topY() + EQUAL_SIDES_FRACTION * pulse.height());
        return DoubleStream.of(pulse.left(), pulse.right())
                .allMatch(side ->
                        IntStream.rangeClosed(-slack, slack).anyMatch(step -> ink.isInk((int) side + step, foot)));
    }

    private boolean isSamePulse(CalibrationPulse one, CalibrationPulse other) {
        return Math.abs(one.topY() - other.topY()) < ink.pixels(SAME_PULSE_MM) && one.right() > other.left();
    }

    private Optional<CalibrationPulse> withCornerAt(int x, int y) {
        int falling = inkLength(x, y, 0, 1);
        if (falling < ink.pixels(MIN_HEIGHT_MM)
                || falling > ink.pixels(MAX_HEIGHT_MM)
                || inkLength(x, y, 1, 0) > ink.pixels(MAX_CORNER_OVERHANG_MM)) {
            return Optional.empty();
        }
        int width = inkLength(x, y, -1, 0);
        if (width < ink.pixels(MIN_WIDTH_MM)
                || width > ink.pixels(MAX_WIDTH_MM)
                || !hasEmptyInterior(x - width, y, width, falling)) {
            return Optional.empty();
        }
        int left = x - width + radius;
        int rising = inkLength(left, y, 0, 1);
        boolean complete = rising > MIN_RISING_SIDE_FRACTION * falling;
        var edge = ink.rectification().toPicture(left - ink.pixels(PICTURE_EDGE_MM), y);
        if (!complete && left > ink.pixels(PICTURE_EDGE_MM) && edge.x() > 0) {
            return Optional.empty();
        }
        int stepWidth = rising > STEP_SIDES_RATIO * falling ? inkLength(x, y + falling - radius, 1, 0) : 0;
        if (stepWidth >= ink.pixels(MIN_WIDTH_MM)
                && stepWidth < 2 * width
                && inkLength(x + stepWidth - radius, y + falling - radius, 0, 1)
                        > EQUAL_SIDES_FRACTION * (rising - falling)) {
            return Optional.of(new CalibrationPulse(left, x + stepWidth - radius, y, y + rising - radius, true, true));
        }
        // A trace or a separator bar may continue from the bottom of either side.
        int height = complete && rising > EQUAL_SIDES_FRACTION * falling
                ? Math.min(rising, falling)
                : complete ? rising : falling;
        return Optional.of(new CalibrationPulse(left, x - radius / 2.0, y, y + height - radius, complete, false));
    }

    /** Tests the middle three fifths of the pulse's centre line, clear of its top and of a trace at its foot. */
    private boolean hasEmptyInterior(int left, int top, int width, int height) {
        int inked = 0;
        for (int y = top + height / 5; y < top + height * 4 / 5; y++) {
            inked += ink.isInk(left + width / 2, y) ? 1 : 0;
        }
        return inked < height / MAX_INTERIOR_INK_DIVISOR;
    }

    /** Returns how far the ink continues in one direction. */
    private int inkLength(int x, int y, int right, int down) {
        int drift = 0;
        int reached = 0;
        for (int step = 1; step - reached <= ink.pixels(MAX_GAP_MM) && step <= ink.pixels(MAX_HEIGHT_MM) + 1; step++) {
            for (int change : DRIFTS) {
                int shift = drift + change;
                boolean allowed = Math.abs(shift) <= radius + MAX_SLANT_RATIO * step;
                if (allowed && ink.isInk(x + step * right + shift * down, y + step * down + shift * right)) {
                    drift = shift;
                    reached = step;
                    break;
                }
            }
        }
        return reached;
    }
}
