package org.fiducia.core.formats.wfdb;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import org.fiducia.core.formats.channel.Channel;
import org.fiducia.core.formats.channel.FileFormatException;
import org.fiducia.core.formats.channel.SignalLimits;
import org.fiducia.core.formats.wfdb.MultiSegmentRecord.PlacedSegment;

/**
 * Opens a record's segments and maps their signals to those of the whole record. If the first segment has no length, it
 * lists all signals and the others hold any of them. Otherwise every segment holds the same signals.
 */
final class SegmentJoiner {

    private final WfdbHeader header;
    private final boolean hasLayoutSegment;
    private final List<Channel> channels = new ArrayList<>();
    private final List<PlacedSegment> segments = new ArrayList<>();
    private final List<String> missing = new ArrayList<>();
    private long frameCount;

    private SegmentJoiner(WfdbHeader header) {
        this.header = header;
        hasLayoutSegment = header.segments().get(0).frameCount() == 0;
    }

    static MultiSegmentRecord join(WfdbHeader header) throws IOException {
        var joiner = new SegmentJoiner(header);
        for (var segment : header.segments()) {
            try {
                if (!segment.isGap()) {
                    joiner.add(segment);
                }
            } catch (FileFormatException e) {
                throw new FileFormatException("in segment " + segment.name() + ", " + e.getMessage(), e);
            }
            joiner.frameCount += segment.frameCount();
        }
        return joiner.record();
    }

    private MultiSegmentRecord record() {
        if (header.frameCount() > 0 && header.frameCount() != frameCount) {
            throw new FileFormatException(
                    "its segments hold " + frameCount + " samples, not the stated " + header.frameCount());
        }
        if (segments.isEmpty() && !missing.isEmpty()) {
            throw new FileFormatException("the files of its segments, such as " + missing.get(0) + ", are missing");
        }
        return new MultiSegmentRecord(header.frameRateHz(), frameCount, List.copyOf(channels), segments, missing);
    }

    private void add(WfdbHeader.Segment segment) throws IOException {
        var file = header.resolve(segment.name() + ".hea");
        if (!Files.isRegularFile(file)) {
            FileFormatException.require(segment.frameCount() > 0, "the header file is missing");
            missing.add(segment.name());
            return;
        }
        var own = WfdbHeader.read(file);
        FileFormatException.require(own.segments().isEmpty(), "there are segments within a segment");
        FileFormatException.require(
                own.frameRateHz() == header.frameRateHz(), "the sampling rate is not that of the whole record");
        if (channels.isEmpty()) {
            channels.addAll(SingleSegmentRecord.voltages(own.signals()));
        }
        if (segment.frameCount() > 0 && WfdbReader.parts(file).stream().noneMatch(Files::isRegularFile)) {
            missing.add(segment.name());
        } else if (segment.frameCount() > 0) {
            var record = new SingleSegmentRecord(own);
            FileFormatException.require(
                    record.frameCount() == segment.frameCount(), "the length is not the one stated for it");
            segments.add(new PlacedSegment(frameCount, record, channelIndexes(record.channels())));
        }
    }

    private List<Integer> channelIndexes(List<Channel> own) {
        var places = new ArrayList<Integer>();
        boolean byPosition = !hasLayoutSegment && own.size() == channels.size() && !channels.containsAll(own);
        for (var channel : own) {
            int place = byPosition ? places.size() : unusedChannelIndex(channel, places);
            FileFormatException.require(
                    channels.get(place).samplesPerFrame() == channel.samplesPerFrame(),
                    "signal " + channel.name() + " changes its rate");
            places.add(place);
        }
        return places;
    }

    private int unusedChannelIndex(Channel channel, List<Integer> taken) {
        for (int place = 0; place < channels.size(); place++) {
            if (!taken.contains(place) && channels.get(place).equals(channel)) {
                return place;
            }
        }
        channels.add(channel);
        SignalLimits.checkChannels(channels.size());
        return channels.size() - 1;
    }
}
