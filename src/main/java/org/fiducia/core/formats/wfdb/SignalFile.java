package org.fiducia.core.formats.wfdb;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fiducia.core.formats.channel.FileBytes;
import org.fiducia.core.formats.channel.Gaps;
import org.fiducia.core.formats.channel.Refusal;
import org.fiducia.core.formats.channel.Volts;

/** A {@code .dat} file or the like: frame after frame, each with the samples of its signals in turn. */
final class SignalFile {
    private static final int SAMPLES_A_BLOCK = 1 << 18;

    private final Path path;
    private final List<SignalSpec> signals;
    private final Storage storage;
    private final long size;

    /** For each place in a frame, the signal that it belongs to. */
    private final int[] owners;

    private interface SampleReader {
        void accept(int signal, int value);
    }

    SignalFile(Path path, List<SignalSpec> signals) throws IOException {
        this.path = path;
        this.signals = signals;
        storage = Storage.of(signals.get(0).format());
        size = Files.size(path);
        if (signals.stream().anyMatch(signal -> signal.format() != storage.code)) {
            throw new Refusal("the signals in " + name() + " are given different storage formats");
        }
        owners = IntStream.range(0, signals.size())
                .flatMap(i -> IntStream.generate(() -> i).limit(signals.get(i).samplesPerFrame()))
                .toArray();
    }

    String name() {
        return signals.get(0).fileName();
    }

    List<SignalSpec> signals() {
        return signals;
    }

    long framesStored() {
        return storage.samplesIn(Math.max(0, size - signals.get(0).byteOffset())) / owners.length;
    }

    /** The signals that are voltages, in mV. A skewed signal ends in a gap where the record's frames run out. */
    List<double[]> millivolts(long first, int count, long recordFrames) throws IOException {
        var result = new double[signals.size()][];
        var scales = signals.stream()
                .mapToDouble(signal -> signal.stepsPerUnit()
                        / Volts.millivoltsPer(signal.unit()).orElse(Double.NaN))
                .toArray();
        var voltages = IntStream.range(0, scales.length)
                .filter(i -> !Double.isNaN(scales[i]))
                .toArray();
        for (int i : voltages) {
            result[i] = Gaps.of(count * signals.get(i).samplesPerFrame());
        }
        var filled = new int[signals.size()];
        for (int skew : signals.stream().mapToInt(SignalSpec::skew).distinct().toArray()) {
            scan(first + skew, Math.min(recordFrames, first + skew + count), (i, value) -> {
                var signal = signals.get(i);
                if (signal.skew() == skew && result[i] != null) {
                    double steps = storage.isGap(value) ? Double.NaN : (double) value - signal.baseline();
                    result[i][filled[i]++] = steps / scales[i];
                }
            });
        }
        return Arrays.stream(voltages).mapToObj(i -> result[i]).toList();
    }

    List<SignalSpec> failingTheirChecksum(long frames) throws IOException {
        var sums = new int[signals.size()];
        scan(0, frames, (signal, value) -> sums[signal] += value);
        var failing = new ArrayList<SignalSpec>();
        for (int i = 0; i < sums.length; i++) {
            if ((short) signals.get(i).checksum().orElse(sums[i]) != (short) sums[i]) {
                failing.add(signals.get(i));
            }
        }
        return failing;
    }

    private void scan(long firstFrame, long endFrame, SampleReader reader) throws IOException {
        boolean differences = storage == Storage.DIFFERENCES;
        var running = signals.stream().mapToInt(SignalSpec::initialValue).toArray();
        int framesABlock = Math.max(1, SAMPLES_A_BLOCK / owners.length);
        try (var file = FileChannel.open(path)) {
            for (long block = differences ? 0 : firstFrame; block < endFrame; block += framesABlock) {
                int frames = (int) Math.min(framesABlock, endFrame - block);
                int index = (int) (block * owners.length % storage.groupSamples);
                var bytes = groups(file, block * owners.length - index, index + frames * owners.length);
                for (long frame = block; frame < block + frames; frame++) {
                    for (int signal : owners) {
                        running[signal] = storage.sample(bytes, index++) + (differences ? running[signal] : 0);
                        if (frame >= firstFrame) {
                            reader.accept(signal, running[signal]);
                        }
                    }
                }
            }
        }
    }

    private ByteBuffer groups(FileChannel file, long firstSample, int samples) throws IOException {
        long position = signals.get(0).byteOffset() + firstSample / storage.groupSamples * storage.groupBytes;
        int length = (samples + storage.groupSamples - 1) / storage.groupSamples * storage.groupBytes;
        var stored = FileBytes.at(file, position, (int) Math.min(length, size - position));
        return ByteBuffer.allocate(length).order(ByteOrder.LITTLE_ENDIAN).put(stored);
    }
}
