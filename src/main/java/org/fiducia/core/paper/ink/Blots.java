package org.fiducia.core.paper.ink;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import org.fiducia.core.paper.image.PixelBox;

/** The connected patches of ink. Long ones are traces or rules; small ones are letters, specks or bits of a trace. */
public final class Blots {
    /** Wider than any letter, and than most words whose letters have run together. */
    private static final double LONG_MM = 7;

    /** Run-together words hold more ink than this for their length; a trace holds less. */
    private static final double THICKEST_LINE_MM = 1.3;

    /** No word is this long, however much ink it has. */
    private static final double SURELY_LONG_MM = 25;

    private static final double LOWEST_LETTER_MM = 1.2;
    private static final double TALLEST_LETTER_MM = 7;

    private final int height;
    private final BitSet longInk = new BitSet();
    private final List<PixelBox> letters = new ArrayList<>();

    /** Ink in one column, from top to bottom. The first run of a blot gathers its extent. */
    private static final class Run {
        final int x;
        final int top;
        final int bottom;
        Run first = this;
        int right;
        int highest;
        int lowest;
        int area;

        Run(int x, int top, int bottom) {
            this.x = x;
            this.top = top;
            this.bottom = bottom;
            right = x;
            highest = top;
            lowest = bottom;
            area = bottom - top + 1;
        }

        @SuppressWarnings("ReferenceEquality")
        Run root() {
            while (first.first != first) {
                first = first.first;
            }
            return first;
        }

        @SuppressWarnings("ReferenceEquality")
        void join(Run other) {
            var kept = root().x < other.root().x ? root() : other.root();
            var joined = kept == root() ? other.root() : root();
            if (kept != joined) {
                joined.first = kept;
                kept.right = Math.max(kept.right, joined.right);
                kept.highest = Math.min(kept.highest, joined.highest);
                kept.lowest = Math.max(kept.lowest, joined.lowest);
                kept.area += joined.area;
            }
        }
    }

    public Blots(Ink ink) {
        height = ink.height();
        double mm = ink.pixelsPerMm();
        for (var run : runs(ink)) {
            var blot = run.root();
            int width = blot.right - blot.x + 1;
            int tall = blot.lowest - blot.highest + 1;
            boolean thin = blot.area < THICKEST_LINE_MM * mm * width || tall > TALLEST_LETTER_MM * mm;
            if (width > SURELY_LONG_MM * mm || (width > LONG_MM * mm && thin)) {
                longInk.set(run.x * height + run.top, run.x * height + run.bottom + 1);
            }
            if (run.equals(blot)
                    && width <= SURELY_LONG_MM * mm
                    && tall > LOWEST_LETTER_MM * mm
                    && tall < TALLEST_LETTER_MM * mm) {
                letters.add(new PixelBox(blot.x, blot.highest, blot.right, blot.lowest));
            }
        }
    }

    private static List<Run> runs(Ink ink) {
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
                    run.join(runs.get(i));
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

    /** The boxes, on the sheet, of the blots that have a letter's height, from left to right. */
    public List<PixelBox> letters() {
        return Collections.unmodifiableList(letters);
    }
}
