package org.fiducia.core.paper.trace;

import java.util.List;
import java.util.stream.Stream;
import org.fiducia.core.BadInputException;
import org.fiducia.core.numeric.ArrayMath;
import org.fiducia.core.paper.image.Pixel;
import org.fiducia.core.paper.image.PixelBox;

/**
 * The region of the rectified page in which one trace is searched for.
 *
 * @param from its first pixel column
 * @param baselineY the approximate y of its baseline in each pixel column of the page
 * @param top the smallest y that the trace can reach
 * @param anchors points that the trace must pass through
 */
@SuppressWarnings("ArrayRecordComponent") // internal, and too large to copy
public record SearchRegion(int row, int from, int to, double[] baselineY, int top, int bottom, List<Pixel> anchors) {
    public SearchRegion withColumns(int first, int last) {
        return new SearchRegion(row, first, last, baselineY, top, bottom, anchors);
    }

    public boolean spans(Pixel point) {
        return ArrayMath.round(point.x()) >= from && ArrayMath.round(point.x()) <= to;
    }

    boolean isAnchoredWithin(double pixels, double x) {
        return !anchors.isEmpty() && anchors.stream().anyMatch(anchor -> Math.abs(anchor.x() - x) < pixels);
    }

    public SearchRegion withAnchor(Pixel anchor) {
        int y = ArrayMath.round(anchor.y());
        var all = Stream.concat(anchors.stream(), Stream.of(anchor)).toList();
        return new SearchRegion(row, from, to, baselineY, Math.min(top, y), Math.max(bottom, y), all);
    }

    public SearchRegion clippedTo(PixelBox box) {
        var inside = new SearchRegion(
                row,
                Math.max(from, (int) Math.ceil(box.left())),
                Math.min(to, (int) box.right()),
                baselineY,
                Math.max(top, (int) Math.ceil(box.top())),
                Math.min(bottom, (int) box.bottom()),
                anchors);
        if (inside.to <= inside.from || inside.bottom <= inside.top) {
            throw new BadInputException("A working rectangle lies outside its lead.");
        }
        return inside;
    }
}
