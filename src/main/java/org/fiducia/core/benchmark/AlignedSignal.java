package org.fiducia.core.benchmark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.fiducia.core.ecg.Filters;
import org.fiducia.core.ecg.Lead;
import org.fiducia.core.ecg.Recording;

/**
 * A submitted signal in its place in the original.
 *
 * @param signal with each lead in its own column's time
 * @param original the part that the signal shows, with some room either side
 * @param movedLeads those that began at 0 though they stand in a later column
 */
record AlignedSignal(Recording signal, Passage original, Alignment alignment, List<String> movedLeads) {
    private static final double ROOM_MS = 500;
    private static final double PAGE_MS = 10_000;
    private static final double COLUMN_MS = 2_500;
    private static final double COLUMN_REACH_MS = 40;

    /** A few beats of one lead fit by chance more easily than a page does. */
    private static final double LEAD_ALIKE = 0.9;

    /** By this much a later column must beat the first; in a steady rhythm the two differ by little. */
    private static final double LEAD_CLEARLY = 0.002;

    /** A shorter gap is the digitizer's failing, and not the layout of the page. */
    private static final double LONGEST_DROPOUT_MS = 1_000;

    /** One that resembles its original nowhere stays at its stated place. */
    static AlignedSignal of(Recording submitted, Originals.Original original, double statedMs) {
        var alignment = Aligner.align(submitted, original, statedMs);
        var moved = new ArrayList<String>();
        var signal = inColumns(submitted, original.read(statedMs, statedMs + PAGE_MS + ROOM_MS), statedMs, moved);
        if (!moved.isEmpty()) {
            var again = Aligner.align(signal, original, statedMs);
            if (again.likeness() > alignment.likeness()) {
                return placed(signal, original, again, statedMs, moved);
            }
        }
        return placed(submitted, original, alignment, statedMs, List.of());
    }

    /**
     * The original's samples in the leads and times that the signal has. The ruler draws on other leads and beats, so
     * only on these does it meet the same task in both.
     */
    Optional<Passage> shownOriginal() {
        return original.between(alignment.inOriginal(0), alignment.inOriginal(signal.durationMs()))
                .flatMap(part -> {
                    var leads = signal.leads().stream()
                            .flatMap(lead ->
                                    part.signal().lead(lead.name()).map(whole -> shown(part, whole, lead)).stream())
                            .toList();
                    return leads.isEmpty()
                            ? Optional.empty()
                            : Optional.of(new Passage(
                                    part.startMs(), new Recording(part.signal().rateHz(), leads)));
                });
    }

    List<LeadFit> waveform(String record) {
        var own = new Passage(0, signal);
        return signal.leads().stream()
                .flatMap(lead -> original
                        .curve(lead.name())
                        .flatMap(
                                curve -> LeadComparison.fit(record, lead.name(), Curve.of(own, lead), curve, alignment))
                        .stream())
                .toList();
    }

    private Lead shown(Passage part, Lead whole, Lead submitted) {
        var has = Filters.bridgeGaps(submitted.millivolts(), signal.rateHz(), LONGEST_DROPOUT_MS);
        var millivolts = whole.millivolts();
        for (int i = 0; i < millivolts.length; i++) {
            int sample = signal.sampleAt(
                    alignment.inSignal(part.startMs() + part.signal().timeMs(i)));
            if (Double.isNaN(has[Math.max(0, Math.min(has.length - 1, sample))])) {
                millivolts[i] = Double.NaN;
            }
        }
        return new Lead(whole.name(), millivolts);
    }

    private static AlignedSignal placed(
            Recording signal, Originals.Original original, Alignment best, double statedMs, List<String> moved) {
        var alignment = best.isFound() ? best : Alignment.stated(statedMs);
        return new AlignedSignal(
                signal,
                original.read(alignment.inOriginal(0) - ROOM_MS, alignment.inOriginal(signal.durationMs()) + ROOM_MS),
                alignment,
                moved);
    }

    /** Some digitizers begin every lead at 0, though on the page V1 shows a later time than I. */
    private static Recording inColumns(Recording signal, Passage original, double statedMs, List<String> moved) {
        if (signal.durationMs() > PAGE_MS + ROOM_MS) {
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

    private static double columnMs(Recording signal, Lead lead, Passage original, double statedMs) {
        var curve = Curve.of(new Passage(0, signal), lead);
        double lengthMs = curve.endMs();
        if (curve.timeMs(0) > ROOM_MS || lengthMs > PAGE_MS / 2 + ROOM_MS) {
            return 0;
        }
        double bestMs = 0;
        double needed = LEAD_ALIKE;
        for (double columnMs = 0; columnMs + lengthMs <= PAGE_MS + ROOM_MS; columnMs += COLUMN_MS) {
            double likeness =
                    Aligner.likeness(signal, lead, original, Alignment.stated(statedMs + columnMs), COLUMN_REACH_MS);
            if (likeness > needed) {
                bestMs = columnMs;
                needed = columnMs == 0 ? likeness + LEAD_CLEARLY : likeness;
            }
        }
        return bestMs;
    }
}
