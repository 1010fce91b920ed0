package org.fiducia.core.formats.channel;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.fiducia.core.ecg.Lead;
import org.fiducia.core.ecg.LeadNames;
import org.fiducia.core.ecg.Recording;

/** Presents stored signals at one sampling rate, that of the fastest, and under distinct names. */
public final class CommonRateSignals {
    /** Over all leads: 8 MB. */
    private static final int SAMPLES_PER_BLOCK = 1 << 20;

    private final StoredSignals stored;
    private final List<Channel> channels;
    private final List<String> leadNames;
    private final int samplesPerFrame;

    public CommonRateSignals(StoredSignals stored) {
        this.stored = stored;
        channels = stored.channels();
        SignalLimits.checkChannels(channels.size());
        samplesPerFrame =
                channels.stream().mapToInt(Channel::samplesPerFrame).max().orElseThrow();
        leadNames = distinctNames(channels);
        SignalLimits.checkRate(rateHz());
        SignalLimits.checkLength(stored.frameCount());
        SignalLimits.checkLength(sampleCount());
        FileFormatException.require(sampleCount() > 0, "it holds no samples");
    }

    /** Receives the recording one block at a time. */
    public interface BlockConsumer {
        void accept(long firstSample, Recording block) throws IOException;
    }

    public double rateHz() {
        return samplesPerFrame == 1
                ? stored.frameRateHz()
                : TextNumbers.rounded(stored.frameRateHz() * samplesPerFrame);
    }

    public long sampleCount() {
        return stored.frameCount() * samplesPerFrame;
    }

    public List<String> leadNames() {
        return leadNames;
    }

    public List<String> warnings() throws IOException {
        var warnings = new ArrayList<>(stored.warnings());
        var slower = channels.stream()
                .filter(channel -> channel.samplesPerFrame() < samplesPerFrame)
                .map(Channel::name)
                .toList();
        if (!slower.isEmpty()) {
            warnings.add("the slower signals (" + String.join(", ", slower) + ") are interpolated to "
                    + TextNumbers.format(rateHz()) + " Hz");
        }
        return warnings;
    }

    public Recording read(long from, int count) throws IOException {
        Objects.checkFromIndexSize(from, count, sampleCount());
        long firstFrame = from / samplesPerFrame;
        // One more frame is read, because interpolating the slower signals needs their next sample.
        long endFrame = Math.min(stored.frameCount(), (from + count - 1) / samplesPerFrame + 2);
        SignalLimits.checkSamplesInMemory((endFrame - firstFrame) * samplesPerFrame * channels.size());
        var frames = stored.readFrames(firstFrame, (int) (endFrame - firstFrame));
        int skipped = (int) (from % samplesPerFrame);
        var leads = new ArrayList<Lead>();
        for (int i = 0; i < frames.length; i++) {
            leads.add(new Lead(leadNames.get(i), atCommonRate(frames[i], channels.get(i), skipped, count)));
        }
        return new Recording(rateHz(), leads);
    }

    public void forEachBlock(BlockConsumer reader) throws IOException {
        forEachBlock(1, reader);
    }

    /** Every block but the last holds a whole multiple of that many samples. */
    public void forEachBlock(int multipleOf, BlockConsumer reader) throws IOException {
        int length = Math.max(1, SAMPLES_PER_BLOCK / channels.size() / multipleOf) * multipleOf;
        for (long from = 0; from < sampleCount(); from += length) {
            reader.accept(from, read(from, (int) Math.min(length, sampleCount() - from)));
        }
    }

    private double[] atCommonRate(double[] samples, Channel channel, int skipped, int count) {
        var result = new double[count];
        if (channel.samplesPerFrame() == samplesPerFrame) {
            System.arraycopy(samples, skipped, result, 0, count);
            return result;
        }
        for (int i = 0; i < count; i++) {
            long position = (long) (skipped + i) * channel.samplesPerFrame();
            int before = (int) (position / samplesPerFrame);
            double share = (double) (position % samplesPerFrame) / samplesPerFrame;
            boolean held = share == 0 || before + 1 == samples.length;
            result[i] = held ? samples[before] : samples[before] + share * (samples[before + 1] - samples[before]);
        }
        return result;
    }

    private static List<String> distinctNames(List<Channel> channels) {
        var names = new ArrayList<String>();
        var taken = new HashSet<String>();
        for (var channel : channels) {
            var given = LeadNames.standard(channel.name().replaceAll("\\p{Cntrl}", " "));
            var base = given.isEmpty() ? "Signal " + (names.size() + 1) : given;
            var name = base;
            for (int copy = 2; !taken.add(name.toLowerCase(Locale.ROOT)); copy++) {
                name = base + " (" + copy + ")";
            }
            names.add(name);
        }
        return List.copyOf(names);
    }
}
