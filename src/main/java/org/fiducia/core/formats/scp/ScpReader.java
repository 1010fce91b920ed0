package org.fiducia.core.formats.scp;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.fiducia.core.formats.channel.FileFormatException;
import org.fiducia.core.formats.channel.RecordingBuilder;
import org.fiducia.core.formats.channel.SignalLimits;
import org.fiducia.core.formats.channel.StoredSignals;
import org.fiducia.core.formats.channel.TextNumbers;

/** Reads the rhythm strip, undoing bimodal compression and the subtraction of a reference beat. */
public final class ScpReader {

    private static final int LEADS = 3;
    private static final int QRS_LOCATIONS = 4;
    private static final int REFERENCE_BEAT = 5;
    private static final int RHYTHM = 6;

    private final ScpSections sections;

    private final List<LeadSpan> spans = new ArrayList<>();
    private final boolean beatSubtracted;

    /** Samples count from 1. */
    private record LeadSpan(String name, int first, int count) {}

    private ScpReader(ScpSections sections) {
        this.sections = sections;

        var leads = sections.body(LEADS);
        int count = leads.get() & 0xff;
        beatSubtracted = (leads.get() & 1) == 1;
        for (int i = 0; i < count; i++) {
            int first = leads.getInt();
            long length = (long) leads.getInt() - first + 1;
            FileFormatException.require(first >= 0 && length > 0, "a lead ends before it starts");
            SignalLimits.checkSamplesInMemory(length * count);
            spans.add(new LeadSpan(LeadCodes.name(leads.get() & 0xff).orElse(""), first, (int) length));
        }
    }

    /** Early versions lack the signature, and are known by their first pointer, which is to section 0 at byte 7. */
    public static boolean isScp(byte[] start) {
        int pointers = ScpSections.FILE_HEADER_BYTES + ScpSections.HEADER_BYTES;
        if (start.length < pointers + 10) {
            return false;
        }
        var bytes = ByteBuffer.wrap(start).order(ByteOrder.LITTLE_ENDIAN);
        return new String(start, 16, 6, US_ASCII).equals("SCPECG")
                || (bytes.getChar(8) == 0
                        && bytes.getChar(pointers) == 0
                        && bytes.getInt(pointers + 2) == bytes.getInt(10)
                        && bytes.getInt(pointers + 6) == ScpSections.FILE_HEADER_BYTES + 1);
    }

    public static StoredSignals open(Path file) throws IOException {
        var sections = new ScpSections(SignalLimits.wholeFile(file));
        if (sections.has(RHYTHM) || !sections.has(LongTermSection.ID)) {
            return new ScpReader(sections).signals();
        }
        var leads = LongTermSection.read(sections.body(LongTermSection.ID));
        if (sections.failsChecksum(LongTermSection.ID)) {
            leads.warn("the checksum fails for section 12, on which every lead depends");
        }
        return leads.buildWithLimbLeads();
    }

    private StoredSignals signals() {
        var rhythm = new EncodedLeads(sections, RHYTHM, spans.size());
        boolean usesBeat = beatSubtracted || rhythm.isBimodal();
        var leads = usesBeat ? restored(rhythm) : asStored(rhythm);
        IntStream.rangeClosed(0, RHYTHM)
                .filter(id -> usesBeat || (id != QRS_LOCATIONS && id != REFERENCE_BEAT))
                .filter(sections::failsChecksum)
                .forEach(id -> leads.warn("the checksum fails for section " + id + ", on which every lead depends ("
                        + String.join(", ", spans.stream().map(LeadSpan::name).toList()) + ")"));
        return leads.buildWithLimbLeads();
    }

    private RecordingBuilder asStored(EncodedLeads rhythm) {
        var leads = new RecordingBuilder(1e6 / rhythm.stepMicroseconds());
        for (int lead = 0; lead < spans.size(); lead++) {
            var span = spans.get(lead);
            leads.add(span.name(), span.first(), rhythm.millivolts(lead, span.count()));
        }
        return leads;
    }

    /** The reference beat has the full sampling rate, and a decimated rhythm strip a fraction of it. */
    private RecordingBuilder restored(EncodedLeads rhythm) {
        var locations = QrsLocations.read(sections.body(QRS_LOCATIONS));
        var beat = new EncodedLeads(sections, REFERENCE_BEAT, spans.size());
        int step = beat.stepMicroseconds();
        FileFormatException.require(
                rhythm.stepMicroseconds() % step == 0,
                "the rates of its reference beat and its rhythm strip do not fit together");
        int factor = rhythm.stepMicroseconds() / step;
        var leads = new RecordingBuilder(1e6 / step);
        for (int lead = 0; lead < spans.size(); lead++) {
            var span = spans.get(lead);
            var decimation = new BimodalDecimation(
                    factor > 1 ? locations.protectedZones() : List.of(), factor, span.first(), span.count());
            var samples = decimation.interpolate(rhythm.millivolts(lead, decimation.storedCount()));
            if (beatSubtracted) {
                locations.restore(samples, span.first(), beat.millivolts(lead, locations.beatLengthMs() * 1000 / step));
            }
            leads.add(span.name(), span.first(), samples);
        }
        if (factor > 1) {
            leads.warn("its bimodal compression kept only " + TextNumbers.format(1e6 / rhythm.stepMicroseconds())
                    + " samples a second outside the QRS complexes, and the rest is interpolated");
        }
        return leads;
    }
}
