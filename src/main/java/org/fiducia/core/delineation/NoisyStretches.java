package org.fiducia.core.delineation;

import static org.fiducia.core.delineation.PreprocessedLead.samples;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.fiducia.core.ecg.Filters;
import org.fiducia.core.numeric.ArrayMath;

/**
 * Finds where a lead is much noisier than around its clear complexes, and shows no complexes of its own. A lead that is
 * evenly noisy has no such stretch: averaging its beats removes that noise.
 */
final class NoisyStretches {
    /** The floor around a lead's own beats varies by less than this factor. */
    private static final double RAISED_FLOOR_RATIO = 2;

    /** Of a complex's envelope. A lower floor is a live baseline, however quiet the rest of the lead is. */
    private static final double MIN_FLOOR_FRACTION = 0.02;

    /** That of about 25 µV RMS of noise. A rougher signal is no resting baseline, however large the complexes are. */
    private static final double MAX_BASELINE_ROUGHNESS_MV = 0.018;

    /** Muscle tone changes the roughness of a resting patient's lead by less than this factor. */
    private static final double RAISED_ROUGHNESS_RATIO = 2.5;

    /** A lead is judged against this many clear complexes each way, so that a change of posture is followed. */
    private static final int NEARBY_COMPLEXES = 8;

    /** Noise dips below its usual level for less than this, and so short a piece holds no whole beat. */
    private static final double MAX_LULL_MS = 500;

    /** Of a stretch's median roughness. Its edge lies where the roughness falls below this. */
    private static final double EDGE_FRACTION = 0.5;

    /** Of a complex's envelope. Weaker noise is not taken for a beat. */
    private static final double MIN_BURST_FRACTION = 0.33;

    /** Weak noise matters only if it lasts so long that a complex should have shown in it. */
    private static final double MIN_WEAK_NOISE_MS = 1000;

    /** Of a complex's envelope. Breathing does not lower a complex to this. */
    private static final double MIN_COMPLEX_FRACTION = 0.5;

    /** Wide complexes in a run also leave no quiet time, but they oscillate more slowly than this in the band. */
    private static final double MIN_NOISE_FREQUENCY_HZ = 10;

    /** The highest peak in a block of noise is about 3 times its floor, and hardly ever this many. */
    private static final double COMPLEX_TO_FLOOR_RATIO = 4.5;

    /** Two or three ventricular beats of different shapes last up to this long, and neither repeat nor leave a quiet time. */
    private static final double MAX_ECTOPIC_RUN_MS = 1500;

    /** Noise spans about 10 times its median envelope. The large, slow waves of such beats span more than this. */
    private static final double MAX_NOISE_RANGE_RATIO = 25;

    /** A shorter stretch can be one wide complex. */
    private static final double MIN_NOISE_MS = 360;

    /** Of the peaks in a stretch. If more of them repeat, it is a fast rhythm. */
    private static final double MIN_REPEATING_FRACTION = 0.3;

    /** No complex stays rough for this long. */
    private static final double MIN_BURST_MS = 200;

    /** What lies above the band crosses zero only a few times in a complex, and faster than this in noise. */
    private static final double MIN_BURST_FREQUENCY_HZ = 25;

    private final QrsBandLead lead;
    private final EnvelopePeaks peaks;
    private final int[] complexes;
    private final double[] complexMv;
    private final double[] usualFloorMv;

    /** The envelope of what lies above the band, where P and T waves have almost nothing. */
    private final double[] roughness;

    private final RunningFloor roughnessFloor;
    private final double[] usualRoughnessMv;

    private NoisyStretches(QrsBandLead lead, int[] complexes) {
        this.lead = lead;
        this.complexes = complexes;
        peaks = lead.peaks();
        complexMv = nearbyMedians(
                Arrays.stream(complexes).mapToDouble(at -> lead.envelope()[at]).toArray());
        usualFloorMv = nearbyMedians(Arrays.stream(complexes)
                .mapToDouble(peaks.floor()::highestAround)
                .toArray());
        roughness = Filters.smooth(
                ArrayMath.tabulate(lead.smoothed().length, i -> Math.abs(aboveBand(i))),
                PreprocessedLead.RATE_HZ,
                QrsBandLead.ENVELOPE_SIGMA_MS);
        roughnessFloor = new RunningFloor(roughness);
        usualRoughnessMv = nearbyMedians(
                Arrays.stream(complexes).mapToDouble(roughnessFloor::at).toArray());
    }

    /** Returns the stretches in order; none for a lead without a clear complex to compare with. */
    static List<SampleSpan> find(QrsBandLead lead) {
        int[] complexes = lead.peaks().clearComplexes();
        return complexes.length == 0 ? List.of() : new NoisyStretches(lead, complexes).find();
    }

    private List<SampleSpan> find() {
        var noisy = new ArrayList<SampleSpan>();
        var raised = SampleSpan.where(lead.envelope().length, this::hasRaisedFloor);
        for (var span : SampleSpan.joined(raised, samples(MAX_LULL_MS))) {
            if (IntStream.range(span.from(), span.to()).noneMatch(this::hasWholeWindow)) {
                continue;
            }
            var whole = withEdges(span);
            int pieces = Math.max(1, whole.length() / QrsBandLead.BLOCK_SAMPLES);
            IntStream.range(0, pieces)
                    .mapToObj(piece -> new SampleSpan(
                            whole.from() + (int) ((long) piece * whole.length() / pieces),
                            whole.from() + (int) ((piece + 1L) * whole.length() / pieces)))
                    .filter(piece -> piece.length() >= samples(MIN_NOISE_MS) && isNoise(piece, whole))
                    .forEach(noisy::add);
        }
        SampleSpan.where(roughness.length, this::isRough).stream()
                .filter(this::isBurst)
                .forEach(noisy::add);
        noisy.sort(Comparator.comparingInt(SampleSpan::from));
        return SampleSpan.joined(noisy, samples(MAX_LULL_MS));
    }

    private boolean isRough(int position) {
        return roughness[position]
                > Math.max(MAX_BASELINE_ROUGHNESS_MV, RAISED_ROUGHNESS_RATIO * usualRoughnessMv[nextComplex(position)]);
    }

    /** Noise too short to raise the floor matters if it has a peak that could be taken for a beat and is like no beat nearby. */
    private boolean isBurst(SampleSpan span) {
        if (span.length() < samples(MIN_BURST_MS) || span.length() >= samples(MIN_WEAK_NOISE_MS)) {
            return false;
        }
        long crossings = IntStream.range(span.from() + 1, span.to())
                .filter(i -> aboveBand(i - 1) * aboveBand(i) < 0)
                .count();
        return 1000 * (crossings / 2.0) / PreprocessedLead.ms(span.length()) >= MIN_BURST_FREQUENCY_HZ
                && peaks.hasLonePeak(span, MIN_BURST_FRACTION * complexMv[nextComplex(span.from())]);
    }

    private double aboveBand(int position) {
        return lead.preprocessed().millivolts()[position] - lead.smoothed()[position];
    }

    private static double[] nearbyMedians(double[] values) {
        return ArrayMath.tabulate(
                values.length, i -> ArrayMath.median(values, i - NEARBY_COMPLEXES, i + NEARBY_COMPLEXES + 1));
    }

    private int nextComplex(int position) {
        return Math.min(EnvelopePeaks.firstFrom(complexes, position), complexes.length - 1);
    }

    private boolean hasRaisedFloor(int position) {
        int next = nextComplex(position);
        double floorMv = peaks.floor().at(position);
        double roughnessMv = roughnessFloor.at(position);
        boolean aboveBaseline =
                floorMv > MIN_FLOOR_FRACTION * complexMv[next] || roughnessMv > MAX_BASELINE_ROUGHNESS_MV;
        return aboveBaseline
                && (floorMv > RAISED_FLOOR_RATIO * usualFloorMv[next]
                        || roughnessMv > RAISED_ROUGHNESS_RATIO * usualRoughnessMv[next]);
    }

    /** Beside a gap or an end of the recording the floor's window is cut short, and one complex can fill it. */
    private boolean hasWholeWindow(int position) {
        int radius = samples(RunningFloor.WINDOW_MS / 2);
        return !Double.isNaN(GappedSamples.interpolate(roughness, position - radius)
                + GappedSamples.interpolate(roughness, position + radius));
    }

    /** The floor rises only once most of its window is noisy, so the noise begins before it and ends after it. */
    private SampleSpan withEdges(SampleSpan raised) {
        double edgeMv = EDGE_FRACTION * ArrayMath.median(roughness, raised.from(), raised.to());
        return new SampleSpan(edge(raised.from(), -1, edgeMv), edge(raised.to() - 1, 1, edgeMv) + 1);
    }

    private int edge(int start, int direction, double edgeMv) {
        int lag = samples(RunningFloor.WINDOW_MS * RunningFloor.QUANTILE);
        int edge = ArrayMath.clamp(start + direction * lag, 0, roughness.length - 1);
        while (edge != start && !(roughness[edge] >= edgeMv)) {
            edge -= direction;
        }
        while (Math.abs(edge - start) < samples(RunningFloor.WINDOW_MS / 2)
                && GappedSamples.interpolate(roughness, edge + direction) >= edgeMv) {
            edge += direction;
        }
        return edge;
    }

    /** The ends of the whole stretch are not searched for complexes, since those of the clean signal reach into them. */
    private boolean isNoise(SampleSpan piece, SampleSpan whole) {
        double[] envelope = lead.envelope();
        int margin = Math.min(whole.length() / 4, samples(RunningFloor.WINDOW_MS / 2));
        var inner = new SampleSpan(
                Math.max(piece.from(), whole.from() + margin), Math.min(piece.to(), whole.to() - margin));
        double usualMv = complexMv[nextComplex(piece.from())];
        double highestMv = GappedSamples.max(envelope, inner.from(), inner.to() - 1);
        double floorMv =
                ArrayMath.quantile(Arrays.copyOfRange(envelope, piece.from(), piece.to()), RunningFloor.QUANTILE);
        if (usualMv >= COMPLEX_TO_FLOOR_RATIO * floorMv) {
            double minComplexMv = Math.max(MIN_COMPLEX_FRACTION * usualMv, COMPLEX_TO_FLOOR_RATIO * floorMv);
            return piece.length() >= samples(MIN_WEAK_NOISE_MS)
                    ? highestMv < minComplexMv && peaks.repeatingCountIn(inner) == 0
                    : highestMv >= MIN_BURST_FRACTION * usualMv
                            && GappedSamples.max(envelope, piece.from(), piece.to()) < minComplexMv;
        }
        return !isEctopicRun(piece)
                && peaks.repeatingCountIn(inner) <= MIN_REPEATING_FRACTION * peaks.countIn(inner)
                && QrsBandLead.frequencyHz(List.of(lead), piece) >= MIN_NOISE_FREQUENCY_HZ;
    }

    private boolean isEctopicRun(SampleSpan piece) {
        var range = Arrays.stream(lead.smoothed(), piece.from(), piece.to())
                .filter(Double::isFinite)
                .summaryStatistics();
        return piece.length() < samples(MAX_ECTOPIC_RUN_MS)
                && range.getMax() - range.getMin()
                        > MAX_NOISE_RANGE_RATIO * ArrayMath.median(lead.envelope(), piece.from(), piece.to());
    }
}
