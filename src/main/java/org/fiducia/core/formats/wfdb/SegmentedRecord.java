package org.fiducia.core.formats.wfdb;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import org.fiducia.core.formats.channel.Channel;
import org.fiducia.core.formats.channel.Gaps;
import org.fiducia.core.formats.channel.Refusal;
import org.fiducia.core.formats.channel.SignalLimits;
import org.fiducia.core.formats.channel.StoredSignals;

/**
 * WFDB records joined end to end. A first segment of no length lays out all signals, and the others then hold any of
 * them; without one, every segment holds the same signals.
 */
final class SegmentedRecord implements StoredSignals {
    private final WfdbHeader header;
    private final List<Channel> channels = new ArrayList<>();
    private final List<Piece> pieces = new ArrayList<>();
    private long frameCount;

    /** {@code places} gives, for each of the segment's channels, its place among the whole record's. */
    private record Piece(long firstFrame, PlainRecord record, List<Integer> places) {}

    SegmentedRecord(WfdbHeader header) throws IOException {
        this.header = header;
        boolean laidOut = header.segments().get(0).frameCount() == 0;
        for (var segment : header.segments()) {
            if (!segment.isGap()) {
                try {
                    add(segment, laidOut);
                } catch (Refusal e) {
                    throw new Refusal("in segment " + segment.name() + ", " + e.getMessage(), e);
                }
            }
            frameCount += segment.frameCount();
        }
        if (header.frameCount() > 0 && header.frameCount() != frameCount) {
            throw new Refusal("its segments hold " + frameCount + " samples, not the stated " + header.frameCount());
        }
    }

    private void add(WfdbHeader.Segment segment, boolean laidOut) throws IOException {
        var file = header.beside(segment.name() + ".hea");
        Refusal.unless(Files.isRegularFile(file), "the header file is missing");
        var own = WfdbHeader.read(file);
        Refusal.unless(own.segments().isEmpty(), "there are segments within a segment");
        Refusal.unless(own.frameRateHz() == header.frameRateHz(), "the sampling rate is not that of the whole record");
        if (channels.isEmpty()) {
            channels.addAll(PlainRecord.voltages(own.signals()));
        }
        if (segment.frameCount() > 0) {
            var record = new PlainRecord(own);
            Refusal.unless(record.frameCount() == segment.frameCount(), "the length is not the one stated for it");
            pieces.add(new Piece(frameCount, record, places(record.channels(), laidOut)));
        }
    }

    private List<Integer> places(List<Channel> own, boolean laidOut) {
        var places = new ArrayList<Integer>();
        boolean byPosition = !laidOut && own.size() == channels.size() && !channels.containsAll(own);
        for (var channel : own) {
            int place = byPosition ? places.size() : 0;
            while (!byPosition
                    && place < channels.size()
                    && (places.contains(place) || !channels.get(place).equals(channel))) {
                place++;
            }
            if (place == channels.size()) {
                channels.add(channel);
                SignalLimits.checkChannels(channels.size());
            }
            Refusal.unless(
                    channels.get(place).samplesPerFrame() == channel.samplesPerFrame(),
                    "signal " + channel.name() + " changes its rate");
            places.add(place);
        }
        return places;
    }

    @Override
    public double frameRateHz() {
        return header.frameRateHz();
    }

    @Override
    public long frameCount() {
        return frameCount;
    }

    @Override
    public List<Channel> channels() {
        return List.copyOf(channels);
    }

    @Override
    public double[][] readFrames(long first, int count) throws IOException {
        var samples = Gaps.of(channels, count);
        for (var piece : pieces) {
            long from = Math.max(first, piece.firstFrame());
            long to =
                    Math.min(first + count, piece.firstFrame() + piece.record().frameCount());
            if (from < to) {
                var own = piece.record().readFrames(from - piece.firstFrame(), (int) (to - from));
                for (int i = 0; i < own.length; i++) {
                    int place = piece.places().get(i);
                    int offset = (int) (from - first) * channels.get(place).samplesPerFrame();
                    System.arraycopy(own[i], 0, samples[place], offset, own[i].length);
                }
            }
        }
        return samples;
    }

    @Override
    public List<String> warnings() throws IOException {
        var warnings = new LinkedHashSet<String>();
        for (var piece : pieces) {
            warnings.addAll(piece.record().warnings());
        }
        return List.copyOf(warnings);
    }
}
