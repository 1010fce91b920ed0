package org.fiducia.core.formats.wfdb;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.fiducia.core.formats.channel.FileFormatException;
import org.jflac.FLACDecoder;
import org.jflac.FrameListener;
import org.jflac.frame.Frame;
import org.jflac.metadata.Metadata;

/** A signal file compressed with FLAC, with a channel for each signal. Its offset counts samples, not bytes. */
final class FlacFrames implements FrameSource {
    static final Set<Integer> FORMATS = Set.of(508, 516, 524);

    private static final int MAGIC = 0x664c6143;
    private static final int MAGIC_AND_STREAM_INFO_BYTES = 42;
    private static final int LAST_BLOCK = 0x80;

    private final Path path;
    private final SignalSpec first;
    private final int signalCount;
    private final int bits;
    private final long samplesStored;

    FlacFrames(Path path, List<SignalSpec> signals) throws IOException {
        this.path = path;
        first = signals.get(0);
        signalCount = signals.size();
        bits = first.format() % 100;
        try (var in = Files.newInputStream(path)) {
            var stream = decoder(in).getStreamInfo();
            samplesStored = stream.getTotalSamples();
            boolean asAnnounced = stream.getChannels() == signalCount
                    && stream.getBitsPerSample() <= bits
                    && signals.stream().allMatch(signal -> signal.samplesPerFrame() == first.samplesPerFrame());
            FileFormatException.require(
                    asAnnounced, "the FLAC file " + first.fileName() + " does not hold what the header says");
        }
    }

    @Override
    public long count() {
        return Math.max(0, samplesStored - first.byteOffset()) / first.samplesPerFrame();
    }

    @Override
    public boolean isGap(int value) {
        return value == -1 << (bits - 1);
    }

    @Override
    public void scan(long firstFrame, long endFrame, SampleConsumer reader) throws IOException {
        long from = first.byteOffset() + firstFrame * first.samplesPerFrame();
        long to = first.byteOffset() + endFrame * first.samplesPerFrame();
        try (var in = Files.newInputStream(path)) {
            var decoder = decoder(in);
            for (long at = 0; at < to && from < to; ) {
                int length = nextBlock(decoder, at);
                for (int signal = 0; signal < signalCount; signal++) {
                    var samples = decoder.getChannelData()[signal].getOutput();
                    for (long i = Math.max(from, at); i < Math.min(to, at + length); i++) {
                        reader.accept(signal, samples[(int) (i - at)]);
                    }
                }
                at += length;
            }
        }
    }

    /** Reads the next block, and refuses a damaged one, which the decoder would skip or fill with zeros. */
    private int nextBlock(FLACDecoder decoder, long expectedStart) throws IOException {
        Frame block;
        try {
            block = decoder.readNextFrame();
        } catch (IOException | RuntimeException e) {
            throw new FileFormatException(damaged(), e);
        }
        FileFormatException.require(
                block != null
                        && decoder.getBadFrames() == 0
                        && block.header.channels == signalCount
                        && block.header.sampleNumber == expectedStart,
                damaged());
        return block.header.blockSize;
    }

    /**
     * Hides all metadata except the stream info from the decoder, which does not validate the lengths in tags and
     * pictures.
     */
    private FLACDecoder decoder(InputStream file) throws IOException {
        var in = new DataInputStream(file);
        var start = new byte[MAGIC_AND_STREAM_INFO_BYTES];
        try {
            in.readFully(start);
            FileFormatException.require(
                    ByteBuffer.wrap(start).getInt() == MAGIC && (start[4] & ~LAST_BLOCK & 0xff) == 0, damaged());
            for (int header = start[4] << 24; header >= 0; ) {
                header = in.readInt();
                in.skipNBytes(header & 0xffffff);
            }
            ByteBuffer.wrap(start).putInt(4, LAST_BLOCK << 24 | (start.length - 8));
            var decoder = new FLACDecoder(new SequenceInputStream(new ByteArrayInputStream(start), in));
            decoder.readMetadata();
            decoder.addFrameListener(new RefuseErrors());
            return decoder;
        } catch (EOFException e) {
            throw new FileFormatException(damaged(), e);
        }
    }

    private String damaged() {
        return "the FLAC file " + first.fileName() + " is cut off or damaged";
    }

    private static final class RefuseErrors implements FrameListener {
        @Override
        public void processMetadata(Metadata metadata) {}

        @Override
        public void processFrame(Frame frame) {}

        @Override
        public void processError(String message) {
            throw new FileFormatException(message);
        }
    }
}
