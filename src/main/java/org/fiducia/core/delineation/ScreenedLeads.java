package org.fiducia.core.delineation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fiducia.core.delineation.UnusableStretch.Cause;
import org.fiducia.core.ecg.Lead;
import org.fiducia.core.ecg.Recording;
import org.fiducia.core.numeric.ArrayMath;

/** A recording's leads, filtered for finding beats, with a gap in place of each unusable stretch. */
final class ScreenedLeads {
    /** The leads place the edges of one disturbance up to about this far apart. */
    private static final double SAME_EDGE_MS = 500;

    /** At the beats that other leads show, the envelope of a lead with an ECG is at least this many times its median. */
    private static final double MIN_BEAT_TO_MEDIAN_RATIO = 1.4;

    /** Fewer beats do not tell a weak lead from noise. */
    private static final int MIN_COMPARED_BEATS = 5;

    private final Recording recording;
    private final List<List<UnusableStretch>> stretches = new ArrayList<>();
    private final List<QrsBandLead> leads = new ArrayList<>();

    ScreenedLeads(Recording recording) {
        this.recording = recording;
        for (var lead : recording.leads()) {
            stretches.add(new ArrayList<>(DeadStretches.find(lead, recording.rateHz())));
            leads.add(filtered(leads.size()));
        }
        var noisy = leads.stream().map(NoisyStretches::find).toList();
        var shared = noiseInMostLeads(noisy);
        for (int lead = 0; lead < leads.size(); lead++) {
            var peaks = leads.get(lead).peaks();
            var spans = new ArrayList<>(noisy.get(lead));
            shared.stream()
                    .filter(span -> peaks.repeatingCountIn(span) <= span.length() / (2 * QrsBandLead.BLOCK_SAMPLES))
                    .forEach(spans::add);
            spans.sort(Comparator.comparingInt(SampleSpan::from));
            blankNoise(lead, SampleSpan.joined(spans, 0));
        }
        blankLeadsOfPureNoise();
    }

    List<QrsBandLead> leads() {
        return List.copyOf(leads);
    }

    /** Returns the stretches in order of time. One that all leads share is given once, with the times common to them. */
    List<UnusableStretch> unusableStretches() {
        var named = new ArrayList<UnusableStretch>();
        var remaining = stretches.stream().map(ArrayList::new).toList();
        for (var stretch : stretches.get(0)) {
            var same = remaining.stream()
                    .flatMap(ofLead -> ofLead.stream()
                            .filter(other -> isSame(stretch, other))
                            .limit(1))
                    .toList();
            double fromMs =
                    same.stream().mapToDouble(UnusableStretch::fromMs).max().orElse(0);
            double toMs = same.stream().mapToDouble(UnusableStretch::toMs).min().orElse(0);
            if (same.size() == leads.size() && fromMs < toMs) {
                named.add(new UnusableStretch(Optional.empty(), fromMs, toMs, stretch.cause()));
                IntStream.range(0, same.size())
                        .forEach(lead -> remaining.get(lead).remove(same.get(lead)));
            }
        }
        remaining.forEach(named::addAll);
        named.sort(Comparator.comparingDouble(UnusableStretch::fromMs));
        return List.copyOf(named);
    }

    private static boolean isSame(UnusableStretch one, UnusableStretch other) {
        return one.cause() == other.cause()
                && Math.abs(one.fromMs() - other.fromMs()) <= SAME_EDGE_MS
                && Math.abs(one.toMs() - other.toMs()) <= SAME_EDGE_MS;
    }

    /** There a lead is kept only if it shows repeating complexes, since it would otherwise decide the beats alone. */
    private List<SampleSpan> noiseInMostLeads(List<List<SampleSpan>> noisy) {
        var counts = new int[leads.get(0).band().length];
        noisy.stream()
                .flatMap(List::stream)
                .forEach(span -> IntStream.range(span.from(), span.to()).forEach(i -> counts[i]++));
        return SampleSpan.joined(
                SampleSpan.where(counts.length, i -> counts[i] > 0 && 2L * counts[i] > presentLeadCount(i)),
                PreprocessedLead.samples(SAME_EDGE_MS));
    }

    private long presentLeadCount(int sample) {
        return leads.stream().filter(lead -> !Double.isNaN(lead.band()[sample])).count();
    }

    private void blankLeadsOfPureNoise() {
        int[] suspects = IntStream.range(0, leads.size())
                .filter(lead -> leads.get(lead).qrsMv() > QrsBandLead.MIN_QRS_ENVELOPE_MV
                        && leads.get(lead).reliability() <= RPeaks.MAX_NOISE_RELIABILITY)
                .toArray();
        double[] beats = suspects.length == 0 ? new double[0] : RPeaks.find(leads);
        for (int lead : suspects) {
            double[] envelope = leads.get(lead).envelope();
            double[] atBeats = Arrays.stream(beats)
                    .map(beat -> GappedSamples.interpolate(envelope, beat))
                    .filter(Double::isFinite)
                    .toArray();
            boolean noise = beats.length == 0
                    ? envelope.length >= QrsBandLead.BLOCK_SAMPLES
                    : atBeats.length >= MIN_COMPARED_BEATS
                            && ArrayMath.median(atBeats) < MIN_BEAT_TO_MEDIAN_RATIO * ArrayMath.median(envelope);
            if (noise) {
                blankNoise(lead, List.of(new SampleSpan(0, envelope.length)));
            }
        }
    }

    private void blankNoise(int lead, List<SampleSpan> spans) {
        var name = Optional.of(recording.leads().get(lead).name());
        double[] band = leads.get(lead).band();
        for (var span : spans) {
            for (var present : SampleSpan.where(span.length(), i -> !Double.isNaN(band[span.from() + i]))) {
                double fromMs = PreprocessedLead.ms(span.from() + present.from());
                double toMs = Math.min(recording.durationMs(), PreprocessedLead.ms(span.from() + present.to()));
                stretches.get(lead).add(new UnusableStretch(name, fromMs, toMs, Cause.NOISE));
            }
        }
        if (!spans.isEmpty()) {
            leads.set(lead, filtered(lead));
        }
    }

    /** The gaps are cut before any filter runs, so that a step or noise does not spread into the usable part. */
    private QrsBandLead filtered(int index) {
        var lead = recording.leads().get(index);
        if (!stretches.get(index).isEmpty()) {
            double[] millivolts = lead.millivolts();
            for (var stretch : stretches.get(index)) {
                int to = Math.min(millivolts.length, recording.sampleAt(stretch.toMs()));
                Arrays.fill(millivolts, Math.min(to, recording.sampleAt(stretch.fromMs())), to, Double.NaN);
            }
            lead = new Lead(lead.name(), millivolts);
        }
        return QrsBandLead.of(PreprocessedLead.of(lead, recording.rateHz()));
    }
}
