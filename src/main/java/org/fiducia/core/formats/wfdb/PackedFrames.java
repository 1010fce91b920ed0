package org.fiducia.core.formats.wfdb;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.fiducia.core.formats.channel.FileBytes;

/** A signal file that is not compressed. */
final class PackedFrames implements FrameSource {
    private static final int SAMPLES_PER_BLOCK = 1 << 18;

    private final Path path;
    private final List<SignalSpec> signals;
    private final StorageFormat storage;
    private final long size;

    /** For each sample of a frame, the index of its signal. */
    private final int[] signalOfSample;

    PackedFrames(Path path, List<SignalSpec> signals) throws IOException {
        this.path = path;
        this.signals = signals;
        storage = StorageFormat.of(signals.get(0).format());
        size = Files.size(path);
        signalOfSample = IntStream.range(0, signals.size())
                .flatMap(i -> IntStream.generate(() -> i).limit(signals.get(i).samplesPerFrame()))
                .toArray();
    }

    @Override
    public long count() {
        return storage.samplesIn(Math.max(0, size - signals.get(0).byteOffset())) / signalOfSample.length;
    }

    @Override
    public boolean isGap(int value) {
        return storage.isGap(value);
    }

    @Override
    public void scan(long firstFrame, long endFrame, SampleConsumer reader) throws IOException {
        boolean differences = storage == StorageFormat.DIFFERENCES;
        var running = signals.stream().mapToInt(SignalSpec::initialValue).toArray();
        int framesPerBlock = Math.max(1, SAMPLES_PER_BLOCK / signalOfSample.length);
        try (var file = FileChannel.open(path)) {
            for (long block = differences ? 0 : firstFrame; block < endFrame; block += framesPerBlock) {
                int frames = (int) Math.min(framesPerBlock, endFrame - block);
                int index = (int) (block * signalOfSample.length % storage.groupSamples);
                var bytes = groups(file, block * signalOfSample.length - index, index + frames * signalOfSample.length);
                for (long frame = block; frame < block + frames; frame++) {
                    for (int signal : signalOfSample) {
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
