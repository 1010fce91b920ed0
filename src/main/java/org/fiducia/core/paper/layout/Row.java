package org.fiducia.core.paper.layout;

import java.util.List;
import java.util.stream.IntStream;
import org.fiducia.core.paper.ink.Ink;
import org.fiducia.core.paper.numeric.Series;
import org.fiducia.core.paper.trace.Claims;
import org.fiducia.core.paper.trace.Contour;
import org.fiducia.core.paper.trace.ContourSearch;
import org.fiducia.core.paper.trace.Course;

/**
 * One row of traces, followed roughly.
 *
 * @param flanks keeps off all that merely touches the row
 * @param contour the best there is so far
 * @param start the first column in which it has ink
 * @param baseline the height at which it spends most of its time
 */
public record Row(Course course, Contour flanks, Contour contour, int start, int end, double baseline) {
    static Row of(Course course, Contour contour, int start, int end) {
        double baseline = Series.median(Series.of(end - start + 1, i -> contour.middle(start + i)));
        return new Row(course, contour, contour, start, end, baseline);
    }

    /** Upward, in pixels, from one column up to but not including another. */
    double[] signal(int from, int to) {
        return Series.of(Math.max(0, to - from), i -> -contour.middle(from + i));
    }

    Row numbered(int row) {
        return of(
                new Course(row, course.from(), course.to(), course.guide(), course.top(), course.bottom(), List.of()),
                contour,
                start,
                end);
    }

    Row toTips(Ink ink, Claims claims) {
        var tips = ContourSearch.along(ink, claims, course.between(start, end), ContourSearch.Reach.TIPS);
        return new Row(course, flanks, tips, start, end, baseline);
    }

    double inkedLength(Ink ink) {
        return IntStream.rangeClosed(start, end)
                .filter(x -> contour.isOnInk(ink, x))
                .count();
    }
}
