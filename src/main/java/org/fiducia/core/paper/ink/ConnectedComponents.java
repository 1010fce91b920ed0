package org.fiducia.core.paper.ink;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import org.fiducia.core.paper.image.PixelBox;

/**
 * The connected components of the ink. Long ones are traces or ruled lines; small ones are letters, specks or fragments
 * of a trace.
 */
public final class ConnectedComponents {
    /** Wider than any letter, and than most words whose letters touch. */
    private static final double MIN_LONG_WIDTH_MM = 7;

    /** Ink area divided by width: words whose letters touch have more, and a trace has less. */
    private static final double MAX_TRACE_THICKNESS_MM = 1.3;

    /** A wider component is long, however much ink it has. */
    private static final double MAX_WORD_WIDTH_MM = 25;

    /** Lower components are specks or punctuation. */
    private static final double MIN_LETTER_HEIGHT_MM = 1.2;

    /** Taller components are pulses or parts of a trace. */
    private static final double MAX_LETTER_HEIGHT_MM = 7;

    private final int height;
    private final BitSet longInk = new BitSet();
    private final List<PixelBox> letters = new ArrayList<>();

    /** A vertical run of ink, as a union-find node. The root of a component holds its extent and area. */
    private static final class Run {
        final int x;
        final int top;
        final int bottom;
        Run parent = this;
        int componentRight;
        int componentTop;
        int componentBottom;
        int area;

        Run(int x, int top, int bottom) {
            this.x = x;
            this.top = top;
            this.bottom = bottom;
            componentRight = x;
            componentTop = top;
            componentBottom = bottom;
            area = bottom - top + 1;
        }

        @SuppressWarnings("ReferenceEquality")
        Run root() {
            while (parent.parent != parent) {
                parent = parent.parent;
            }
            return parent;
        }

        @SuppressWarnings("ReferenceEquality")
        void union(Run other) {
            var kept = root().x < other.root().x ? root() : other.root();
            var joined = kept == root() ? other.root() : root();
            if (kept != joined) {
                joined.parent = kept;
                kept.componentRight = Math.max(kept.componentRight, joined.componentRight);
                kept.componentTop = Math.min(kept.componentTop, joined.componentTop);
                kept.componentBottom = Math.max(kept.componentBottom, joined.componentBottom);
                kept.area += joined.area;
            }
        }
    }

    public ConnectedComponents(InkMap ink) {
        height = ink.height();
        double pixelsPerMm = ink.pixelsPerMm();
        for (var run : runs(ink)) {
            var component = run.root();
            int width = component.componentRight - component.x + 1;
            int componentHeight = component.componentBottom - component.componentTop + 1;
            boolean thin = component.area < MAX_TRACE_THICKNESS_MM * pixelsPerMm * width
                    || componentHeight > MAX_LETTER_HEIGHT_MM * pixelsPerMm;
            if (width > MAX_WORD_WIDTH_MM * pixelsPerMm || (width > MIN_LONG_WIDTH_MM * pixelsPerMm && thin)) {
                longInk.set(run.x * height + run.top, run.x * height + run.bottom + 1);
            }
            if (run.equals(component)
                    && width <= MAX_WORD_WIDTH_MM * pixelsPerMm
                    && componentHeight > MIN_LETTER_HEIGHT_MM * pixelsPerMm
                    && componentHeight < MAX_LETTER_HEIGHT_MM * pixelsPerMm) {
                letters.add(new PixelBox(
                        component.x, component.componentTop, component.componentRight, component.componentBottom));
            }
        }
    }

    private static List<Run> runs(InkMap ink) {
        var runs = new ArrayList<Run>();
        int previous = 0;
        for (int x = 0; x < ink.width(); x++) {
            int current = runs.size();
            for (int y = ink.nextInk(x, 0); y < ink.height(); y = ink.nextInk(x, y)) {
                int top = y;
                while (ink.isInk(x, y)) {
                    y++;
                }
                var run = new Run(x, top, y - 1);
                while (previous < current && runs.get(previous).bottom < top - 1) {
                    previous++;
                }
                for (int i = previous; i < current && runs.get(i).top <= y; i++) {
                    run.union(runs.get(i));
                }
                runs.add(run);
            }
            previous = current;
        }
        return runs;
    }

    public boolean isLong(int x, int y) {
        return longInk.get(x * height + y);
    }

    /** Returns the bounding boxes of the components that have a letter's height, from left to right. */
    public List<PixelBox> letters() {
        return Collections.unmodifiableList(letters);
    }
}
