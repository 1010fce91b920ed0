package org.fiducia.core.paper;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.fiducia.core.paper.grid.Grid;
import org.fiducia.core.paper.image.Pixel;
import org.fiducia.core.paper.numeric.Series;
import org.fiducia.core.paper.trace.InkCheck;
import org.fiducia.core.paper.trace.Line;

/** A traced lead in milliseconds and millivolts, on the page's clock. */
final class LeadSignal {
    /** A lead that moves less than this holds no heartbeat; an electrode has probably come off. */
    private static final double FLAT_MV = 0.03;

    /** The worst stretches, this share of all, count for half of a lead's quality. */
    private static final double WORST_SHARE = 0.2;

    private final TracedLead traced;
    private final PageAnalysis.Findings page;
    private final InkCheck inkCheck;
    private final double rateHz;
    private final double left;
    private final double pixelsPerMs;
    private final double pixelsPerMv;
    private final double zero;
    private final double startMs;
    private final double endMs;
    private final BitSet unread;
    private final double[] millivolts;

    LeadSignal(TracedLead traced, PageAnalysis.Findings page, InkCheck inkCheck, double rateHz) {
        this.traced = traced;
        this.page = page;
        this.inkCheck = inkCheck;
        this.rateHz = rateHz;
        var place = traced.place();
        var columns = page.arrangement().columns();
        left = page.arrangement().from(place);
        pixelsPerMs = page.calibration().pixelsPerMs();
        pixelsPerMv = page.calibration().pixelsPerMv(place) * (place.inverted() ? -1 : 1);
        zero = page.calibration().zero(place.row());
        startMs = place.column() * columns.length() / pixelsPerMs;
        // Across a strip, the gaps that a printer may leave between columns are no part of the time.
        double gaps = place.strip() ? (columns.count() - 1) * (columns.pitch() - columns.length()) : 0;
        endMs = timeAt(page.arrangement().to(place) - gaps);
        unread = traced.exact() ? new BitSet() : inkCheck.unread(traced.contour(), traced.course());
        int last = columns.count() - 1;
        double pageMs = (last * columns.length() + columns.to(last) - columns.from(last)) / pixelsPerMs;
        millivolts =
                Series.of(sampleAt(pageMs), i -> i < sampleAt(startMs) || i > sampleAt(endMs) ? Double.NaN : sample(i));
    }

    /** The mean over the sample's own time where that spans several knots, so that a low rate does not alias. */
    private double sample(int index) {
        var line = traced.line();
        double x = xAt(index * 1000 / rateHz);
        if (!isRead(x)) {
            return Double.NaN;
        }
        double width = pixelsPerMs * 1000 / rateHz;
        int count = Math.max(1, (int) (width / 1.5));
        double sum = 0;
        for (int i = 0; i < count; i++) {
            sum += line.heightAt(x + width * ((i + 0.5) / count - 0.5));
        }
        return (zero - sum / count) / pixelsPerMv;
    }

    private boolean isRead(double x) {
        int column = Series.clamp(
                Series.round(x), traced.contour().from(), traced.contour().to());
        return x > traced.line().left() - 1.5 && x < traced.line().right() + 1.5 && !unread.get(column);
    }

    String lead() {
        return traced.place().lead();
    }

    /** The page's samples, {@code NaN} where this place does not show them. Not to be changed. */
    double[] millivolts() {
        return millivolts;
    }

    private int sampleAt(double timeMs) {
        return Series.round(timeMs * rateHz / 1000);
    }

    private double xAt(double timeMs) {
        return left + (timeMs - startMs) * pixelsPerMs;
    }

    private double timeAt(double x) {
        return startMs + (x - left) / pixelsPerMs;
    }

    PrintedLead report(Agreement agreement) {
        double squareMs = Grid.LARGE_SQUARE_MM * page.survey().ink().pixelsPerMm() / pixelsPerMs;
        int count = Math.max(1, Series.round((endMs - startMs) / squareMs));
        var times = Series.of(count + 1, i -> i == count ? endMs : startMs + i * squareMs);
        double range = Series.quantile(millivolts, 0.995) - Series.quantile(millivolts, 0.005);
        String remark = Double.isNaN(range) ? "no trace was found." : range < FLAT_MV ? "it is flat." : null;
        double most = remark == null ? page.notes().mostQuality() : 0;
        var stretches = IntStream.range(0, count)
                .mapToObj(i -> new Stretch(times[i], times[i + 1], quality(times[i], times[i + 1], agreement)))
                .toList();
        var sorted = stretches.stream().mapToDouble(Stretch::quality).sorted().toArray();
        double mean = Arrays.stream(sorted).average().orElseThrow();
        double worst = Arrays.stream(sorted)
                .limit((long) Math.ceil(WORST_SHARE * count))
                .average()
                .orElseThrow();
        return new PrintedLead(
                lead(),
                Naming.basis(traced.place().naming()),
                page.facts().page(),
                traced.place().strip(),
                startMs,
                endMs,
                Math.min(Math.min(most, (mean + worst) / 2), Digitization.mostWithStretch(sorted[0])),
                remark,
                stretches,
                trace(),
                new PaperMapping(Arrays.stream(times).mapToObj(this::station).toList()));
    }

    private double quality(double fromMs, double toMs, Agreement agreement) {
        int from = Series.round(xAt(fromMs));
        int to = Series.round(xAt(toMs));
        double onInk = traced.exact() ? 1 : inkCheck.quality(traced.contour(), traced.course(), from, to);
        return Math.min(onInk, agreement.quality(this, sampleAt(fromMs), sampleAt(toMs)));
    }

    private PaperMapping.Station station(double timeMs) {
        var frame = page.survey().ink().frame();
        double x = xAt(timeMs);
        return new PaperMapping.Station(timeMs, frame.inPicture(x, zero), frame.inPicture(x, zero - pixelsPerMv));
    }

    private List<List<Pixel>> trace() {
        var frame = page.survey().ink().frame();
        var pieces = new ArrayList<List<Pixel>>();
        var piece = new ArrayList<Pixel>();
        for (double x = traced.line().left(); x <= traced.line().right(); x += Line.STEP) {
            if (isRead(x)) {
                piece.add(frame.inPicture(x, traced.line().heightAt(x)));
            } else if (!piece.isEmpty()) {
                pieces.add(piece);
                piece = new ArrayList<>();
            }
        }
        pieces.add(piece);
        pieces.removeIf(List::isEmpty);
        return pieces;
    }
}
