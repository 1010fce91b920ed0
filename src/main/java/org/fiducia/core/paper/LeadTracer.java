package org.fiducia.core.paper;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.fiducia.core.BadInputException;
import org.fiducia.core.paper.image.Pixel;
import org.fiducia.core.paper.ink.Ink;
import org.fiducia.core.paper.layout.Arrangement;
import org.fiducia.core.paper.layout.Echo;
import org.fiducia.core.paper.layout.Survey;
import org.fiducia.core.paper.numeric.Series;
import org.fiducia.core.paper.trace.Claims;
import org.fiducia.core.paper.trace.ContourSearch;
import org.fiducia.core.paper.trace.Course;
import org.fiducia.core.paper.trace.DrawnLines;
import org.fiducia.core.paper.trace.Line;
import org.fiducia.core.paper.trace.LineFit;
import org.fiducia.core.paper.trace.Pen;
import org.jspecify.annotations.Nullable;

/** Follows the leads of one page. */
final class LeadTracer {
    /** The pen is measured on this many leads, spread over the page, and on so much of each. */
    private static final int LEADS_FOR_PEN = 4;

    private static final double PEN_SAMPLE_MM = 22;

    /** Half the width of a line that stands at a lead's end. */
    private static final double END_MM = 0.17;

    private static final double BAR_BLUR_MM = 0.05;

    /** How far one beat strays from another in time, and over how much the two are brought to one level. */
    private static final double JITTER_MM = 0.1;

    private static final double LEVELLED_OVER_MM = 6;

    private final Ink ink;
    private final Arrangement arrangement;
    private final Claims claims;
    private final DrawnLines drawn;
    private final int inkFrom;
    private final Pen pen;

    LeadTracer(Survey survey, Arrangement arrangement, Claims claims, List<List<Pixel>> linesInPicture) {
        this.ink = survey.ink();
        this.inkFrom = (int) survey.rows().start() + 1;
        this.arrangement = arrangement;
        this.claims = claims;
        this.drawn = new DrawnLines(ink.frame(), linesInPicture);
        var places = arrangement.places();
        int count = Math.min(LEADS_FOR_PEN, places.size());
        var samples = IntStream.range(0, count)
                .mapToObj(i -> course(places.get((2 * i + 1) * places.size() / (2 * count))))
                .map(course ->
                        course.between(course.from(), Math.min(course.to(), course.from() + ink.pixels(PEN_SAMPLE_MM))))
                .map(course -> new LineFit(
                        ink,
                        claims,
                        course,
                        ContourSearch.along(ink, claims, clearOfEnds(course), ContourSearch.Reach.TIPS)))
                .toList();
        this.pen = LineFit.findPen(samples, ink.pixelsPerMm());
    }

    Claims claims() {
        return claims;
    }

    /** The hints that concern one place, on the sheet. */
    Course course(Arrangement.Place place, List<LeadHint> hints) {
        var course = course(place);
        for (var hint : hints) {
            var within = hint.within();
            if (hint.lead().equalsIgnoreCase(place.lead()) && within != null) {
                var box = ink.frame().onSheet(within);
                course = isNearest(place, box.centre()) ? course.within(box) : course;
            }
        }
        for (var hint : hints) {
            for (var anchor : hint.lead().equalsIgnoreCase(place.lead()) ? hint.anchors() : List.<Pixel>of()) {
                var point = ink.frame().onSheet(anchor);
                if (isNearest(place, point)) {
                    if (!course.reaches(point) || point.y() < 0 || point.y() > ink.height() - 1) {
                        throw new BadInputException(String.format(
                                Locale.ROOT,
                                "The anchor at %.0f, %.0f lies outside lead %s.",
                                anchor.x(),
                                anchor.y(),
                                place.lead()));
                    }
                    course = course.through(point);
                }
            }
        }
        return course;
    }

    private boolean isNearest(Arrangement.Place place, Pixel point) {
        ToDoubleFunction<Arrangement.Place> distance =
                other -> Math.abs(other.row().baseline() - point.y())
                        + (point.x() < arrangement.from(other) || point.x() > arrangement.to(other) ? ink.height() : 0);
        return arrangement.places().stream()
                .filter(other -> other.lead().equals(place.lead()))
                .allMatch(other -> distance.applyAsDouble(other) >= distance.applyAsDouble(place));
    }

    private Course course(Arrangement.Place place) {
        int from = Series.clamp(Series.round(arrangement.from(place) + 0.25), 0, ink.width() - 2);
        int to = Series.clamp(Series.round(arrangement.to(place) - 0.25), from + 1, ink.width() - 1);
        return place.row().course().between(from, to);
    }

    /** Keeps off the bar, the pulse or the next lead that may stand at either end. */
    private Course clearOfEnds(Course course) {
        var bars = arrangement.columns().bars();
        double clear = END_MM * ink.pixelsPerMm();
        double first = arrangement.columns().start();
        double last = arrangement.columns().end();
        boolean barBefore = !bars.isEmpty() && course.from() > first + 1;
        boolean barAfter = !bars.isEmpty() && course.to() < last - 1;
        double blur = BAR_BLUR_MM * ink.pixelsPerMm();
        int from = course.from() + Series.round(barBefore ? Math.max(clear, bars.get(1) + blur) : clear);
        int to = course.to() - Series.round(barAfter ? Math.max(clear, blur - bars.get(0)) : clear);
        from = Math.max(from, Math.min(inkFrom, from + ink.pixels(2 * END_MM)));
        for (var anchor : course.anchors()) {
            from = Math.min(from, Series.round(anchor.x()));
            to = Math.max(to, Series.round(anchor.x()));
        }
        return from < to ? course.between(from, to) : course;
    }

    /** Where another beat of the lead is at this moment; null if there is none like it. */
    private ContourSearch.@Nullable End expectedEnd(Arrangement.Place place, int x, int inward, OptionalInt echo) {
        if (echo.isEmpty()) {
            return null;
        }
        int lag = echo.getAsInt();
        var contour = place.row().contour();
        double drop = Series.median(Series.of(
                ink.pixels(LEVELLED_OVER_MM),
                i -> contour.middle(x + inward * i) - contour.middle(x + inward * i + lag)));
        int jitter = Math.max(1, ink.pixels(JITTER_MM));
        // The rough contour may have strayed into a label there, which the flanks' does not.
        var heights = IntStream.rangeClosed(x + lag - jitter, x + lag + jitter + 1)
                .flatMap(at ->
                        IntStream.of(contour.entry(at), place.row().flanks().entry(at)))
                .summaryStatistics();
        return new ContourSearch.End(heights.getMin() + drop, heights.getMax() + drop);
    }

    TracedLead trace(Arrangement.Place place, Course course) {
        var inner = clearOfEnds(course);
        var firstEcho = Echo.lag(ink, arrangement, place, course.from() - 1, inner.from());
        var lastEcho = Echo.lag(ink, arrangement, place, inner.to(), course.to());
        var contour = ContourSearch.between(
                ink,
                claims,
                inner,
                expectedEnd(place, inner.from(), 1, firstEcho),
                expectedEnd(place, inner.to(), -1, lastEcho));
        var exact = course.anchors().isEmpty() ? drawn.along(course, contour) : Optional.<Line>empty();
        var line = exact.orElseGet(() -> {
            var fitted = new LineFit(ink, claims, course, contour).fitted(pen);
            return bridged(bridged(fitted, contour.from(), -1, firstEcho), contour.to(), 1, lastEcho);
        });
        return new TracedLead(place, course, contour, line, exact.isPresent());
    }

    /** The fraction of a millimetre that lies under other ink at an end is bridged as another beat runs. */
    private Line bridged(Line line, int edge, int side, OptionalInt echo) {
        return echo.isPresent() && line.right() - line.left() > Math.abs(echo.getAsInt()) + ink.pixels(3)
                ? line.continued(edge, side, echo.getAsInt(), ink.pixelsPerMm())
                : line;
    }
}
