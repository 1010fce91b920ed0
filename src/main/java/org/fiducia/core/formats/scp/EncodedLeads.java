package org.fiducia.core.formats.scp;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fiducia.core.formats.channel.FileBytes;
import org.fiducia.core.formats.channel.FileFormatException;
import org.fiducia.core.formats.channel.SampleScale;

/** Section 5 or 6: each lead's values as differences, in Huffman codes or in two bytes. */
final class EncodedLeads {

    private final SampleScale scale;
    private final int stepMicroseconds;
    private final int differences;
    private final boolean bimodal;
    private final Optional<HuffmanTables> huffman;
    private final List<ByteBuffer> leads = new ArrayList<>();

    EncodedLeads(ScpSections sections, int id, int leadCount) {
        var section = sections.body(id);
        scale = SampleScale.ofStep(section.getChar() / 1e6);
        stepMicroseconds = section.getChar();
        differences = section.get();
        FileFormatException.require(
                stepMicroseconds > 0 && differences >= 0 && differences <= 2, "section " + id + " is damaged");
        // Version 3 has no bimodal compression. It uses this flag to say whether the section is Huffman-coded.
        boolean flagged = section.get() != 0;
        bimodal = flagged && !sections.isVersion3();
        boolean coded = sections.isVersion3() ? flagged : sections.has(ScpSections.CODE_TABLES);
        huffman = coded ? Optional.of(codes(sections)) : Optional.empty();
        var lengths =
                IntStream.range(0, leadCount).map(lead -> section.getChar()).toArray();
        for (int length : lengths) {
            leads.add(FileBytes.take(section, length));
        }
    }

    int stepMicroseconds() {
        return stepMicroseconds;
    }

    boolean isBimodal() {
        return bimodal;
    }

    double[] millivolts(int lead, int count) {
        var values = values(leads.get(lead), count);
        for (int i = differences; differences > 0 && i < values.length; i++) {
            values[i] += differences == 1 ? values[i - 1] : 2 * values[i - 1] - values[i - 2];
        }
        return scale.millivolts(values);
    }

    private int[] values(ByteBuffer data, int count) {
        if (huffman.isPresent()) {
            return huffman.get().decode(data, count);
        }
        FileFormatException.require(data.remaining() / 2 >= count, "a lead has fewer samples than stated");
        return Arrays.copyOf(FileBytes.shorts(data), count);
    }

    private static HuffmanTables codes(ScpSections sections) {
        return sections.has(ScpSections.CODE_TABLES)
                ? HuffmanTables.read(sections.body(ScpSections.CODE_TABLES))
                : HuffmanTables.DEFAULT;
    }
}
