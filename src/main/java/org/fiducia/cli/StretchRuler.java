package org.fiducia.cli;

import java.util.EnumMap;
import java.util.Optional;
import java.util.function.Function;
import org.fiducia.core.delineation.MeasuredBeat;
import org.fiducia.core.delineation.Ruler;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.Recording;
import org.fiducia.core.formats.signal.SignalSource;

/** Measures a recording of any length a stretch at a time, so that a day of ECG is never in memory at once. */
final class StretchRuler {

    /** Over all leads: an hour of two leads at 250 Hz, or five minutes of twelve at 500 Hz. */
    static final int USUAL_SAMPLES_A_STRETCH = 2_000_000;

    /** Read on both sides of a stretch, so that its first and last beats have their like neighbours to be averaged with. */
    private static final double MARGIN_MS = 30_000;

    /** Two stretches may see one R peak this far apart, and no heart beats twice within it. */
    private static final double SAME_BEAT_MS = 150;

    /** Takes the beats in order, numbered and timed from the start of the recording. */
    interface BeatReader {
        void accept(Optional<String> lead, MeasuredBeat beat, boolean proposed);
    }

    private final Function<Recording, Ruler> measure;
    private final BeatReader reader;
    private int beatCount;
    private boolean hasProposed;
    private double latestPeakMs = Double.NEGATIVE_INFINITY;

    StretchRuler(Function<Recording, Ruler> measure, BeatReader reader) {
        this.measure = measure;
        this.reader = reader;
    }

    /** The beat to propose is the best of the first stretch that has one. */
    void measure(SignalSource source, int samplesAStretch) {
        double msASample = 1000 / source.rateHz();
        long margin = Math.round(MARGIN_MS / msASample);
        long length = Math.max(margin, samplesAStretch / source.leadNames().size());
        for (long from = 0; from < source.sampleCount(); from += length) {
            long start = Math.max(0, from - margin);
            long end = Math.min(source.sampleCount(), from + length + margin);
            var ruler = measure.apply(source.read(start, (int) (end - start)));
            boolean last = end == source.sampleCount();
            handOn(
                    ruler,
                    start * msASample,
                    from * msASample,
                    last ? Double.POSITIVE_INFINITY : (from + length) * msASample);
            if (last) {
                return;
            }
        }
    }

    int beatCount() {
        return beatCount;
    }

    boolean hasProposed() {
        return hasProposed;
    }

    private void handOn(Ruler ruler, double startMs, double fromMs, double toMs) {
        double earliestMs = Math.max(fromMs - SAME_BEAT_MS, latestPeakMs + SAME_BEAT_MS);
        int best = hasProposed ? 0 : ruler.bestBeat().map(MeasuredBeat::number).orElse(0);
        for (var beat : ruler.beats()) {
            double peakMs = startMs + beat.rPeakMs();
            if (peakMs >= earliestMs && peakMs < toMs) {
                beatCount++;
                latestPeakMs = peakMs;
                hasProposed |= beat.number() == best;
                reader.accept(ruler.lead(), moved(beat, beatCount, startMs), beat.number() == best);
            }
        }
    }

    private static MeasuredBeat moved(MeasuredBeat beat, int number, double byMs) {
        var landmarks = new EnumMap<Landmark, Double>(Landmark.class);
        beat.landmarksMs().forEach((landmark, timeMs) -> landmarks.put(landmark, timeMs + byMs));
        var tWave = beat.tWave().map(wave -> new MeasuredBeat.TWave(wave.peakMs() + byMs, wave.amplitudeMv()));
        return new MeasuredBeat(
                number, beat.rPeakMs() + byMs, beat.rrMs(), landmarks, tWave, beat.typical(), beat.quality());
    }
}
