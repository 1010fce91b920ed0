package org.fiducia.core.benchmark.signals;

import static java.util.Objects.requireNonNull;

import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Finds the leads of a signal that are flat, upside down, or copies of another lead of its original. */
public final class LeadFaults {
    /** The slopes of two traces of one lead correlate at least this well, even on poor paper. */
    private static final double MIN_CORRELATION_OF_COPY = 0.8;

    /** Neighbouring chest leads are much alike, so another lead must leave this many times less unexplained. */
    private static final double MIN_GAIN_OF_OTHER_LEAD = 3;

    /** Above this a lead is its own original, whatever other lead it resembles. */
    private static final double CERTAIN_CORRELATION = 0.995;

    /** Below this a lead has nothing in common with its original. */
    private static final double MIN_CORRELATION_OF_OWN_LEAD = 0.3;

    /** A lead of a page can lie this far from the page's alignment: 0.5 mm at 25 mm/s. */
    private static final int MAX_SHIFT_MS = 20;

    private static final int SHIFT_STEP_MS = 5;

    /** The sentence that introduces the leads with each fault. */
    public enum Kind {
        FLAT("Leads that are a flat line, unlike their originals, count as missing"),
        INVERTED("Leads that are upside down"),
        SWAPPED("Leads that show another lead of the original"),
        UNLIKE("Leads that do not resemble their originals");

        private final String topic;

        Kind(String topic) {
            this.topic = topic;
        }

        public String topic() {
            return topic;
        }
    }

    /** The detail is the lead's name, followed by that of the lead that it shows if that is another. */
    public record Fault(Kind kind, String lead, String detail) {}

    private LeadFaults() {}

    public static List<Fault> of(AlignedSignal aligned) {
        var originals = new LinkedHashMap<String, LeadCurve>();
        for (var lead : aligned.original().signal().leads()) {
            var curve = LeadCurve.of(aligned.original(), lead);
            if (!curve.isFlat()) {
                originals.put(lead.name(), curve.slopes());
            }
        }
        var submitted = new SignalExcerpt(0, aligned.signal());
        return aligned.signal().leads().stream()
                .filter(lead -> originals.containsKey(lead.name()))
                .flatMap(lead ->
                        fault(lead.name(), LeadCurve.of(submitted, lead), originals, aligned.alignment()).stream())
                .toList();
    }

    private static Optional<Fault> fault(
            String lead, LeadCurve curve, Map<String, LeadCurve> originals, Alignment alignment) {
        if (curve.isFlat()) {
            return curve.size() == 0 ? Optional.empty() : Optional.of(new Fault(Kind.FLAT, lead, lead));
        }
        var slopes = curve.slopes();
        var own = correlations(slopes, requireNonNull(originals.get(lead)), alignment);
        if (own.getMax() >= CERTAIN_CORRELATION) {
            return Optional.empty();
        }
        var best = new Fault(Kind.INVERTED, lead, lead);
        double highest = -own.getMin();
        for (var other : originals.entrySet()) {
            double correlation = other.getKey().equals(lead)
                    ? -1
                    : correlations(slopes, other.getValue(), alignment).getMax();
            if (correlation > highest) {
                best = new Fault(Kind.SWAPPED, lead, lead + " shows " + other.getKey());
                highest = correlation;
            }
        }
        if (highest >= MIN_CORRELATION_OF_COPY && MIN_GAIN_OF_OTHER_LEAD * (1 - highest) < 1 - own.getMax()) {
            return Optional.of(best);
        }
        return alignment.isFound() && own.getMax() < MIN_CORRELATION_OF_OWN_LEAD
                ? Optional.of(new Fault(Kind.UNLIKE, lead, lead))
                : Optional.empty();
    }

    private static DoubleSummaryStatistics correlations(LeadCurve signal, LeadCurve original, Alignment alignment) {
        var all = new DoubleSummaryStatistics();
        for (int shiftMs = -MAX_SHIFT_MS; shiftMs <= MAX_SHIFT_MS; shiftMs += SHIFT_STEP_MS) {
            var sums = new PairedSums();
            for (int i = 0; i < signal.size(); i++) {
                sums.add(signal.value(i), original.at(alignment.inOriginal(signal.timeMs(i)) + shiftMs));
            }
            all.accept(sums.correlation());
        }
        return all;
    }
}
