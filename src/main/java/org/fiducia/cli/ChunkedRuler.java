package org.fiducia.cli;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.fiducia.core.delineation.MeasuredBeat;
import org.fiducia.core.delineation.Ruler;
import org.fiducia.core.delineation.UnusableStretch;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.Recording;
import org.fiducia.core.formats.signal.SignalSource;

/** Measures a recording of any length in chunks, so that a day of ECG is never in memory at once. */
final class ChunkedRuler {

    /** Over all leads: an hour of two leads at 250 Hz, or five minutes of twelve at 500 Hz. */
    static final int DEFAULT_SAMPLES_PER_CHUNK = 2_000_000;

    /** Read on both sides of a chunk, so that its first and last beats have similar neighbours to be averaged with. */
    private static final double MARGIN_MS = 30_000;

    /** Two chunks may place the same R peak this far apart. Two real beats are never this close. */
    private static final double SAME_BEAT_MS = 150;

    /** What the ruler says of a beat apart from its measurements. */
    record BeatFlags(boolean proposed, boolean paced, boolean irregularRr) {}

    /** Receives the beats in order, numbered and timed from the start of the recording. */
    interface BeatConsumer {
        void accept(Optional<String> lead, MeasuredBeat beat, BeatFlags flags);
    }

    private final Function<Recording, Ruler> measure;
    private final BeatConsumer consumer;
    private final List<UnusableStretch> unusableStretches = new ArrayList<>();
    private int beatCount;
    private boolean hasProposed;
    private double latestPeakMs = Double.NEGATIVE_INFINITY;

    ChunkedRuler(Function<Recording, Ruler> measure, BeatConsumer consumer) {
        this.measure = measure;
        this.consumer = consumer;
    }

    /** The beat to propose is the best of the first chunk that has one. */
    void measure(SignalSource source, int samplesPerChunk) {
        double msPerSample = 1000 / source.rateHz();
        long margin = Math.round(MARGIN_MS / msPerSample);
        long length = Math.max(margin, samplesPerChunk / source.leadNames().size());
        for (long from = 0; from < source.sampleCount(); from += length) {
            long start = Math.max(0, from - margin);
            long end = Math.min(source.sampleCount(), from + length + margin);
            var ruler = measure.apply(source.read(start, (int) (end - start)));
            boolean last = end == source.sampleCount();
            double toMs = last ? Double.POSITIVE_INFINITY : (from + length) * msPerSample;
            emitBeats(ruler, start * msPerSample, from * msPerSample, toMs);
            addStretches(ruler, start * msPerSample, from * msPerSample, toMs);
            if (last) {
                return;
            }
        }
    }

    int beatCount() {
        return beatCount;
    }

    /** In order, and timed from the start of the recording. */
    List<UnusableStretch> unusableStretches() {
        return List.copyOf(unusableStretches);
    }

    boolean hasProposed() {
        return hasProposed;
    }

    private void emitBeats(Ruler ruler, double startMs, double fromMs, double toMs) {
        double earliestMs = Math.max(fromMs - SAME_BEAT_MS, latestPeakMs + SAME_BEAT_MS);
        int best = hasProposed ? 0 : ruler.bestBeat().map(MeasuredBeat::number).orElse(0);
        for (var beat : ruler.beats()) {
            double peakMs = startMs + beat.rPeakMs();
            if (peakMs >= earliestMs && peakMs < toMs) {
                beatCount++;
                latestPeakMs = peakMs;
                hasProposed |= beat.number() == best;
                var flags = new BeatFlags(beat.number() == best, ruler.isPaced(beat), ruler.hasIrregularRr(beat));
                consumer.accept(ruler.lead(), shifted(beat, beatCount, startMs), flags);
            }
        }
    }

    /** Keeps the part of each stretch that lies in the chunk, and joins it to the part that the chunk before saw. */
    private void addStretches(Ruler ruler, double startMs, double fromMs, double toMs) {
        for (var stretch : ruler.unusableStretches()) {
            double beginMs = Math.max(fromMs, startMs + stretch.fromMs());
            double endMs = Math.min(toMs, startMs + stretch.toMs());
            if (beginMs >= endMs) {
                continue;
            }
            var continued = beginMs > fromMs
                    ? Optional.<UnusableStretch>empty()
                    : unusableStretches.stream()
                            .filter(earlier -> earlier.toMs() == fromMs
                                    && earlier.lead().equals(stretch.lead())
                                    && earlier.cause() == stretch.cause())
                            .findFirst();
            var whole = new UnusableStretch(
                    stretch.lead(), continued.map(UnusableStretch::fromMs).orElse(beginMs), endMs, stretch.cause());
            continued.ifPresentOrElse(
                    earlier -> unusableStretches.set(unusableStretches.indexOf(earlier), whole),
                    () -> unusableStretches.add(whole));
        }
    }

    private static MeasuredBeat shifted(MeasuredBeat beat, int number, double byMs) {
        var landmarks = new EnumMap<Landmark, Double>(Landmark.class);
        beat.landmarksMs().forEach((landmark, timeMs) -> landmarks.put(landmark, timeMs + byMs));
        var tWave = beat.tWave().map(wave -> new MeasuredBeat.TWave(wave.peakMs() + byMs, wave.amplitudeMv()));
        return new MeasuredBeat(
                number,
                beat.rPeakMs() + byMs,
                beat.rrMs(),
                landmarks,
                tWave,
                beat.typical(),
                beat.quality(),
                beat.qtDoubtMs(),
                beat.otherTEndMs().stream().map(timeMs -> timeMs + byMs).findFirst());
    }
}
