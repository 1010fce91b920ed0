package org.fiducia.platform.paired;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.fiducia.core.ecg.Lead;
import org.fiducia.core.ecg.Recording;
import org.fiducia.core.ecg.Resampling;
import org.fiducia.platform.recordings.RecordingExcerpt;

/**
 * One heartbeat in one source, at the rate that all sources share, with its R peak in the middle.
 *
 * @param peakMs the middle sample's time in the source's recording
 */
record ResampledHeartbeat(Map<String, double[]> leads, double peakMs) {
    /** One sample a millisecond, so that times and samples can be counted alike. */
    static final int RATE_HZ = 1_000;

    /** A cut is always this long, and begins a random time before its R peak. */
    static final int CUT_MS = 2_400;

    static final int MIN_BEFORE_MS = 700;
    static final int MAX_BEFORE_MS = 1_100;

    /** The signal kept on each side of the R peak, which is enough for any cut. */
    static final int HALF_WIDTH_MS = CUT_MS - MIN_BEFORE_MS;

    /** The excerpt should reach a little further than {@link #HALF_WIDTH_MS} each way, where the recording does. */
    static ResampledHeartbeat of(RecordingExcerpt excerpt, double anchorMs) {
        var signal = Resampling.toRate(excerpt.signal(), RATE_HZ);
        int peak = signal.sampleAt(anchorMs - excerpt.startMs());
        var leads = new LinkedHashMap<String, double[]>();
        signal.leads()
                .forEach(lead -> leads.put(
                        lead.name(),
                        IntStream.rangeClosed(peak - HALF_WIDTH_MS, peak + HALF_WIDTH_MS)
                                .mapToDouble(sample -> sample >= 0 && sample < lead.sampleCount()
                                        ? lead.millivoltsAt(sample)
                                        : Double.NaN)
                                .toArray()));
        return new ResampledHeartbeat(leads, excerpt.startMs() + peak);
    }

    /** The leads that every source shows at the R peak, in the first source's order. */
    static List<String> sharedLeads(List<ResampledHeartbeat> sources) {
        return sources.get(0).leads.keySet().stream()
                .filter(lead -> sources.stream().allMatch(source -> source.has(lead, HALF_WIDTH_MS)))
                .toList();
    }

    /**
     * A short recording that does not tell which source it is from: it has samples only where all sources do, and each lead's
     * median as its zero.
     */
    Recording cut(int beforeMs, List<String> shownLeads, List<ResampledHeartbeat> sources) {
        int first = HALF_WIDTH_MS - beforeMs;
        return new Recording(
                RATE_HZ,
                shownLeads.stream()
                        .map(lead -> {
                            var own = requireNonNull(leads.get(lead));
                            var millivolts = IntStream.range(first, first + CUT_MS)
                                    .mapToDouble(i -> sources.stream().allMatch(source -> source.has(lead, i))
                                            ? own[i]
                                            : Double.NaN)
                                    .toArray();
                            var sorted = Arrays.stream(millivolts)
                                    .filter(Double::isFinite)
                                    .sorted()
                                    .toArray();
                            return new Lead(
                                    lead,
                                    Arrays.stream(millivolts)
                                            .map(value -> value - sorted[sorted.length / 2])
                                            .toArray());
                        })
                        .toList());
    }

    private boolean has(String lead, int sample) {
        var millivolts = leads.get(lead);
        return millivolts != null && !Double.isNaN(millivolts[sample]);
    }
}
