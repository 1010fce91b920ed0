package org.fiducia.platform.recordings;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.fiducia.core.ecg.Lead;
import org.jspecify.annotations.Nullable;

/**
 * A stretch of signal for a canvas to draw. It holds nothing that names the recording.
 *
 * @param leads those that have any sample in the stretch
 * @param durationMs of the whole recording
 * @param outline the whole recording in one lead: the least and greatest microvolts of equal stretches, in turn
 */
public record Trace(
        double rateHz, int firstSample, List<Samples> leads, double durationMs, List<@Nullable Integer> outline) {
    /** One lead's samples, with null for a gap. */
    public record Samples(String name, List<@Nullable Integer> microvolts) {
        public static Samples of(Lead lead) {
            return new Samples(lead.name(), Trace.microvolts(lead.millivolts()));
        }

        public Lead toLead() {
            return new Lead(
                    name,
                    microvolts.stream()
                            .mapToDouble(value -> value == null ? Double.NaN : value / 1000.0)
                            .toArray());
        }
    }

    static Trace of(StoredRecording recording, RecordingExcerpt excerpt, double[] outlineMv) {
        var leads = excerpt.signal().leads().stream()
                .map(Samples::of)
                .filter(lead -> lead.microvolts().stream().anyMatch(Objects::nonNull))
                .toList();
        return new Trace(
                recording.rateHz(), excerpt.firstSample(), leads, recording.durationMs(), microvolts(outlineMv));
    }

    /** With only the leads that have a sample near that time: on paper, a beat's neighbours may stand in another column. */
    public Trace withLeadsAt(double timeMs, double reachMs) {
        long first = Math.max(0, Math.round((timeMs - reachMs) * rateHz / 1000) - firstSample);
        long count = Math.round((timeMs + reachMs) * rateHz / 1000) - firstSample - first + 1;
        var shown = leads.stream()
                .filter(lead ->
                        lead.microvolts().stream().skip(first).limit(count).anyMatch(Objects::nonNull))
                .toList();
        return new Trace(rateHz, firstSample, shown, durationMs, outline);
    }

    /** The same leads and times, with every sample missing. */
    public Trace withoutSamples() {
        var empty = leads.stream()
                .map(lead -> new Samples(
                        lead.name(),
                        Collections.<@Nullable Integer>nCopies(lead.microvolts().size(), null)))
                .toList();
        return new Trace(rateHz, firstSample, empty, durationMs, List.of());
    }

    private static List<@Nullable Integer> microvolts(double[] millivolts) {
        var values = new ArrayList<@Nullable Integer>(millivolts.length);
        for (double value : millivolts) {
            values.add(Double.isFinite(value) ? (int) Math.round(value * 1000) : null);
        }
        return values;
    }
}
