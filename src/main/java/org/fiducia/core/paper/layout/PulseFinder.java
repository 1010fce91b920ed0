package org.fiducia.core.paper.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.fiducia.core.paper.ink.Ink;

/** Looks for calibration pulses: a level top, with a side going straight down from each end, and nothing inside. */
final class PulseFinder {
    private static final double LOWEST_MM = 3.8;
    private static final double HIGHEST_MM = 24;
    private static final double NARROWEST_MM = 1.6;
    private static final double WIDEST_MM = 12;
    private static final double LONGEST_GAP_MM = 0.4;

    /** A thermal head takes a moment to rise, so the sides may lean by this share of their length. */
    private static final double MOST_LEAN = 0.07;

    private static final double PEN_RADIUS_MM = 0.15;

    private final Ink ink;
    private final int radius;

    private PulseFinder(Ink ink) {
        this.ink = ink;
        this.radius = Math.max(1, ink.pixels(PEN_RADIUS_MM));
    }

    /** The pulses whose falling side lies between two columns. */
    static List<Pulse> between(Ink ink, int from, int to) {
        var finder = new PulseFinder(ink);
        var pulses = new ArrayList<Pulse>();
        for (int x = Math.min(ink.width() - 1, to); x >= Math.max(0, from); x--) {
            for (int y = ink.nextInk(x, 0); y < ink.height(); y = ink.nextInk(x, y + 1)) {
                if (!ink.isInk(x, y - 1)) {
                    finder.withCornerAt(x, y + finder.radius)
                            .filter(pulse -> pulses.stream().noneMatch(other -> finder.same(pulse, other)))
                            .ifPresent(pulses::add);
                }
            }
        }
        return pulses;
    }

    private boolean same(Pulse one, Pulse other) {
        return Math.abs(one.top() - other.top()) < ink.pixels(3) && one.right() > other.left();
    }

    private Optional<Pulse> withCornerAt(int x, int y) {
        int falling = walk(x, y, 0, 1);
        if (falling < ink.pixels(LOWEST_MM) || falling > ink.pixels(HIGHEST_MM) || walk(x, y, 1, 0) > ink.pixels(0.8)) {
            return Optional.empty();
        }
        int width = walk(x, y, -1, 0);
        if (width < ink.pixels(NARROWEST_MM)
                || width > ink.pixels(WIDEST_MM)
                || !isEmpty(x - width, y, width, falling)) {
            return Optional.empty();
        }
        int left = x - width + radius;
        int rising = walk(left, y, 0, 1);
        boolean whole = rising > 0.6 * falling;
        var edge = ink.frame().inPicture(left - ink.pixels(1.5), y);
        if (!whole && left > ink.pixels(1.5) && edge.x() > 0) {
            return Optional.empty();
        }
        // A trace or a bar may go on from the foot of either side.
        int height = whole && rising > 0.85 * falling ? Math.min(rising, falling) : whole ? rising : falling;
        return Optional.of(new Pulse(left, x - radius / 2.0, y, y + height - radius, whole));
    }

    private boolean isEmpty(int left, int top, int width, int height) {
        int inked = 0;
        for (int y = top + height / 5; y < top + height * 4 / 5; y++) {
            inked += ink.isInk(left + width / 2, y) ? 1 : 0;
        }
        return inked < height / 8;
    }

    /** How far ink goes on in one direction. */
    private int walk(int x, int y, int right, int down) {
        int aside = 0;
        int reached = 0;
        for (int step = 1; step - reached <= ink.pixels(LONGEST_GAP_MM) && step <= ink.pixels(HIGHEST_MM) + 1; step++) {
            for (int shift : new int[] {aside, aside - 1, aside + 1}) {
                boolean allowed = Math.abs(shift) <= radius + MOST_LEAN * step;
                if (allowed && ink.isInk(x + step * right + shift * down, y + step * down + shift * right)) {
                    aside = shift;
                    reached = step;
                    break;
                }
            }
        }
        return reached;
    }
}
