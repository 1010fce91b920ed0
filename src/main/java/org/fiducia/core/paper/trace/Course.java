package org.fiducia.core.paper.trace;

import java.util.List;
import java.util.stream.Stream;
import org.fiducia.core.BadInputException;
import org.fiducia.core.paper.image.Pixel;
import org.fiducia.core.paper.image.PixelBox;
import org.fiducia.core.paper.numeric.Series;

/**
 * Where a line is to be looked for on the sheet.
 *
 * @param from its first column
 * @param guide the height of its baseline, roughly, in each column of the sheet
 * @param top the highest that it can reach
 * @param anchors points that it must pass through
 */
@SuppressWarnings("ArrayRecordComponent") // internal, and too large to copy
public record Course(int row, int from, int to, double[] guide, int top, int bottom, List<Pixel> anchors) {
    public Course between(int first, int last) {
        return new Course(row, first, last, guide, top, bottom, anchors);
    }

    public boolean reaches(Pixel point) {
        return Series.round(point.x()) >= from && Series.round(point.x()) <= to;
    }

    boolean isAnchoredWithin(double pixels, double x) {
        return !anchors.isEmpty() && anchors.stream().anyMatch(anchor -> Math.abs(anchor.x() - x) < pixels);
    }

    public Course through(Pixel anchor) {
        int y = Series.round(anchor.y());
        var all = Stream.concat(anchors.stream(), Stream.of(anchor)).toList();
        return new Course(row, from, to, guide, Math.min(top, y), Math.max(bottom, y), all);
    }

    public Course within(PixelBox box) {
        var inside = new Course(
                row,
                Math.max(from, (int) Math.ceil(box.left())),
                Math.min(to, (int) box.right()),
                guide,
                Math.max(top, (int) Math.ceil(box.top())),
                Math.min(bottom, (int) box.bottom()),
                anchors);
        if (inside.to <= inside.from || inside.bottom <= inside.top) {
            throw new BadInputException("A working rectangle lies outside its lead.");
        }
        return inside;
    }
}
