package org.fiducia.core.benchmark.signals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.fiducia.core.ecg.Filters;
import org.fiducia.core.ecg.Lead;
import org.fiducia.core.ecg.Recording;

/**
 * A submitted signal, aligned with its original.
 *
 * @param signal the signal, with each lead at the time of its column
 * @param original the part of the original that the signal shows, with a margin on either side
 * @param movedLeads the leads that started at 0 and were moved to a later column
 */
public record AlignedSignal(Recording signal, SignalExcerpt original, Alignment alignment, List<String> movedLeads) {
    /** How far a trace may start or end outside its nominal place: a calibration pulse, or 12.5 mm at 25 mm/s. */
    private static final double MARGIN_MS = 500;

    /** The duration of a standard page. */
    private static final double PAGE_MS = 10_000;

    /** The duration of a column in the 3x4 layout. The columns of the 6x2 layout start at multiples of it too. */
    private static final double COLUMN_MS = 2_500;

    /** How far a column may start from its nominal time: 1 mm at 25 mm/s. */
    private static final double COLUMN_TOLERANCE_MS = 40;

    /** A few beats of one lead correlate by chance more easily than a whole page, so a lead must reach this to be moved. */
    private static final double MIN_LEAD_CORRELATION = 0.9;

    /** A later column must correlate better than the first by this much. It is small, as beats in a steady rhythm are alike. */
    private static final double MIN_CORRELATION_GAIN = 0.002;

    /** A gap up to this long is a dropout of the digitizer. The layout of a page leaves gaps of 2,500 ms or more. */
    private static final double MAX_DROPOUT_MS = 1_000;

    /** A signal that correlates with no part of its original keeps its stated start. */
    public static AlignedSignal of(Recording submitted, OriginalSignal original, double statedMs) {
        var alignment = Aligner.align(submitted, original, statedMs);
        var moved = new ArrayList<String>();
        var signal =
                movedToColumns(submitted, original.read(statedMs, statedMs + PAGE_MS + MARGIN_MS), statedMs, moved);
        if (!moved.isEmpty()) {
            var again = Aligner.align(signal, original, statedMs);
            if (again.correlation() > alignment.correlation()) {
                return at(signal, original, again, statedMs, moved);
            }
        }
        return at(submitted, original, alignment, statedMs, List.of());
    }

    /**
     * The original, limited to the leads and times that the signal has. The ruler uses other leads and beats, so the
     * two are comparable only when they hold the same ones.
     */
    public Optional<SignalExcerpt> matchingOriginal() {
        return original.between(alignment.inOriginal(0), alignment.inOriginal(signal.durationMs()))
                .flatMap(part -> {
                    var leads = signal.leads().stream()
                            .flatMap(lead ->
                                    part
                                            .signal()
                                            .lead(lead.name())
                                            .map(whole -> withSameGaps(part, whole, lead))
                                            .stream())
                            .toList();
                    return leads.isEmpty()
                            ? Optional.empty()
                            : Optional.of(new SignalExcerpt(
                                    part.startMs(), new Recording(part.signal().rateHz(), leads)));
                });
    }

    private Lead withSameGaps(SignalExcerpt part, Lead whole, Lead submitted) {
        var bridged = Filters.bridgeGaps(submitted.millivolts(), signal.rateHz(), MAX_DROPOUT_MS);
        var millivolts = whole.millivolts();
        for (int i = 0; i < millivolts.length; i++) {
            int sample = signal.sampleAt(
                    alignment.inSignal(part.startMs() + part.signal().timeMs(i)));
            if (Double.isNaN(bridged[Math.max(0, Math.min(bridged.length - 1, sample))])) {
                millivolts[i] = Double.NaN;
            }
        }
        return new Lead(whole.name(), millivolts);
    }

    private static AlignedSignal at(
            Recording signal, OriginalSignal original, Alignment best, double statedMs, List<String> moved) {
        var alignment = best.isFound() ? best : Alignment.stated(statedMs);
        return new AlignedSignal(
                signal,
                original.read(
                        alignment.inOriginal(0) - MARGIN_MS, alignment.inOriginal(signal.durationMs()) + MARGIN_MS),
                alignment,
                moved);
    }

    /**
     * Moves each lead to the time of its column. Some digitizers start every lead at 0, though V1 is later than I on
     * the page.
     */
    private static Recording movedToColumns(
            Recording signal, SignalExcerpt original, double statedMs, List<String> moved) {
        if (signal.durationMs() > PAGE_MS + MARGIN_MS) {
            return signal;
        }
        var leads = new ArrayList<Lead>();
        for (var lead : signal.leads()) {
            int delay = signal.sampleAt(columnMs(signal, lead, original, statedMs));
            var millivolts = new double[Math.max(signal.sampleCount(), signal.sampleAt(PAGE_MS))];
            Arrays.setAll(
                    millivolts,
                    i -> i < delay || i - delay >= lead.sampleCount() ? Double.NaN : lead.millivoltsAt(i - delay));
            leads.add(new Lead(lead.name(), millivolts));
            if (delay > 0) {
                moved.add(lead.name());
            }
        }
        return new Recording(signal.rateHz(), leads);
    }

    private static double columnMs(Recording signal, Lead lead, SignalExcerpt original, double statedMs) {
        var curve = LeadCurve.of(new SignalExcerpt(0, signal), lead);
        double lengthMs = curve.endMs();
        if (curve.timeMs(0) > MARGIN_MS || lengthMs > PAGE_MS / 2 + MARGIN_MS) {
            return 0;
        }
        double bestMs = 0;
        double needed = MIN_LEAD_CORRELATION;
        for (double columnMs = 0; columnMs + lengthMs <= PAGE_MS + MARGIN_MS; columnMs += COLUMN_MS) {
            double correlation = Aligner.correlation(
                    signal, lead, original, Alignment.stated(statedMs + columnMs), COLUMN_TOLERANCE_MS);
            if (correlation > needed) {
                bestMs = columnMs;
                needed = columnMs == 0 ? correlation + MIN_CORRELATION_GAIN : correlation;
            }
        }
        return bestMs;
    }
}
