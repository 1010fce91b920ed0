package org.fiducia.core.formats.scp;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.fiducia.core.formats.channel.FileBytes;
import org.fiducia.core.formats.channel.LeadAssembly;
import org.fiducia.core.formats.channel.Refusal;
import org.fiducia.core.formats.channel.Scale;
import org.fiducia.core.formats.channel.SignalLimits;
import org.fiducia.core.formats.channel.StoredSignals;

/** Reads the rhythm strip, undoing Huffman coding, differences and the subtraction of a reference beat. */
public final class ScpReader {
    private static final int CODE_TABLES = 2;
    private static final int LEADS = 3;
    private static final int BEAT_PLACES = 4;
    private static final int REFERENCE_BEAT = 5;
    private static final int RHYTHM = 6;

    private final Sections sections;
    private final Optional<Huffman> huffman;
    private final List<LeadSpan> spans = new ArrayList<>();
    private final boolean beatSubtracted;

    /** Samples count from 1. */
    private record LeadSpan(String name, int first, int count) {}

    private record Waveforms(int stepMicroseconds, List<double[]> millivolts) {}

    private ScpReader(Sections sections) {
        this.sections = sections;
        huffman = sections.has(CODE_TABLES) ? Optional.of(new Huffman(sections.body(CODE_TABLES))) : Optional.empty();
        var leads = sections.body(LEADS);
        int count = leads.get() & 0xff;
        beatSubtracted = (leads.get() & 1) == 1;
        for (int i = 0; i < count; i++) {
            int first = leads.getInt();
            long length = (long) leads.getInt() - first + 1;
            Refusal.unless(first >= 0 && length > 0, "a lead ends before it starts");
            SignalLimits.checkHeld(length * count);
            spans.add(new LeadSpan(LeadCodes.name(leads.get() & 0xff).orElse(""), first, (int) length));
        }
    }

    /** Early versions lack the signature, and are known by their first pointer, which is to section 0 at byte 7. */
    public static boolean isScp(byte[] start) {
        int pointers = Sections.FILE_HEADER_BYTES + Sections.HEADER_BYTES;
        if (start.length < pointers + 10) {
            return false;
        }
        var bytes = ByteBuffer.wrap(start).order(ByteOrder.LITTLE_ENDIAN);
        return new String(start, 16, 6, US_ASCII).equals("SCPECG")
                || (bytes.getChar(8) == 0
                        && bytes.getChar(pointers) == 0
                        && bytes.getInt(pointers + 2) == bytes.getInt(10)
                        && bytes.getInt(pointers + 6) == Sections.FILE_HEADER_BYTES + 1);
    }

    public static StoredSignals open(Path file) throws IOException {
        return new ScpReader(new Sections(SignalLimits.wholeFile(file))).signals();
    }

    private StoredSignals signals() {
        var rhythm = waveforms(RHYTHM, lead -> spans.get(lead).count());
        var leads = new LeadAssembly(1e6 / rhythm.stepMicroseconds());
        if (beatSubtracted) {
            addReferenceBeat(rhythm);
        }
        for (int i = 0; i < spans.size(); i++) {
            leads.add(
                    spans.get(i).name(),
                    spans.get(i).first(),
                    rhythm.millivolts().get(i));
        }
        IntStream.rangeClosed(0, RHYTHM)
                .filter(id -> id != 1 && (beatSubtracted || (id != BEAT_PLACES && id != REFERENCE_BEAT)))
                .filter(sections::failsChecksum)
                .forEach(id -> leads.warn("the checksum fails for section " + id + ", on which every lead depends ("
                        + String.join(", ", spans.stream().map(LeadSpan::name).toList()) + ")"));
        return leads.withLimbLeads();
    }

    private Waveforms waveforms(int id, IntUnaryOperator sampleCountOfLead) {
        var section = sections.body(id);
        var scale = Scale.ofStep(section.getChar() / 1e6);
        int stepMicroseconds = section.getChar();
        int differences = section.get();
        Refusal.unless(differences >= 0 && differences <= 2, "section " + id + " is damaged");
        Refusal.unless(
                section.get() == 0 || id != RHYTHM,
                "it uses bimodal compression, which thins out the T wave, or an encoding of version 3; export it without");
        var lengths =
                IntStream.range(0, spans.size()).map(lead -> section.getChar()).toArray();
        var leads = new ArrayList<double[]>();
        for (int lead = 0; lead < lengths.length; lead++) {
            var values = values(FileBytes.take(section, lengths[lead]), sampleCountOfLead.applyAsInt(lead));
            for (int i = differences; differences > 0 && i < values.length; i++) {
                values[i] += differences == 1 ? values[i - 1] : 2 * values[i - 1] - values[i - 2];
            }
            leads.add(scale.millivolts(values));
        }
        return new Waveforms(stepMicroseconds, leads);
    }

    private int[] values(ByteBuffer data, int count) {
        if (huffman.isPresent()) {
            return huffman.get().decode(data, count);
        }
        Refusal.unless(data.remaining() / 2 >= count, "a lead has fewer samples than stated");
        return Arrays.copyOf(FileBytes.shorts(data), count);
    }

    private void addReferenceBeat(Waveforms rhythm) {
        var places = sections.body(BEAT_PLACES);
        int length = places.getChar() * 1000 / rhythm.stepMicroseconds();
        int beatFiducial = places.getChar();
        var beat = waveforms(REFERENCE_BEAT, lead -> length);
        Refusal.unless(
                beat.stepMicroseconds() == rhythm.stepMicroseconds(),
                "its reference beat has another rate than its rhythm strip");
        long previousEnd = 0;
        for (int left = places.getChar(); left > 0; left--) {
            boolean subtracted = places.getChar() == 0;
            long from = places.getInt();
            long shift = beatFiducial - 1L - places.getInt();
            long to = places.getInt();
            if (subtracted && to > 0) {
                Refusal.unless(
                        from >= previousEnd && from <= to && from + shift >= 0 && to + shift < length,
                        "a beat's place in section 4 is damaged");
                previousEnd = to;
                for (int lead = 0; lead < spans.size(); lead++) {
                    var span = spans.get(lead);
                    for (long sample = Math.max(from, span.first());
                            sample <= Math.min(to, span.first() + span.count() - 1L);
                            sample++) {
                        rhythm.millivolts().get(lead)[(int) (sample - span.first())] +=
                                beat.millivolts().get(lead)[(int) (sample + shift)];
                    }
                }
            }
        }
    }
}
