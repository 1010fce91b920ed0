package org.fiducia.core.formats.wfdb;

import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;
import org.fiducia.core.formats.channel.Channel;
import org.fiducia.core.formats.channel.Gaps;
import org.fiducia.core.formats.channel.StoredSignals;

/** WFDB records joined end to end. A missing segment is a gap. */
record MultiSegmentRecord(
        double frameRateHz,
        long frameCount,
        List<Channel> channels,
        List<PlacedSegment> segments,
        List<String> missingSegments)
        implements StoredSignals {

    /** A segment, with the index of each of its channels among those of the whole record. */
    record PlacedSegment(long firstFrame, SingleSegmentRecord record, List<Integer> channelIndexes) {}

    @Override
    public double[][] readFrames(long first, int count) throws IOException {
        var samples = Gaps.of(channels, count);
        for (var piece : segments) {
            long from = Math.max(first, piece.firstFrame());
            long to =
                    Math.min(first + count, piece.firstFrame() + piece.record().frameCount());
            if (from < to) {
                var own = piece.record().readFrames(from - piece.firstFrame(), (int) (to - from));
                for (int i = 0; i < own.length; i++) {
                    int place = piece.channelIndexes().get(i);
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
        missingSegments.forEach(name -> warnings.add("the segment " + name + " is missing, and is left as a gap"));
        for (var piece : segments) {
            warnings.addAll(piece.record().warnings());
        }
        return List.copyOf(warnings);
    }
}
