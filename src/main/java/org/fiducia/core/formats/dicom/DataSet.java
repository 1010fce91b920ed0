package org.fiducia.core.formats.dicom;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fiducia.core.formats.channel.FileFormatException;
import org.fiducia.core.formats.channel.TextNumbers;

/** The elements of a file, or of one item of a sequence, that a waveform needs. */
record DataSet(Map<Tag, ByteBuffer> values, Map<Tag, List<DataSet>> sequences) {
    List<DataSet> items(Tag tag) {
        return sequences.getOrDefault(tag, List.of());
    }

    /** In the file's byte order. */
    Optional<ByteBuffer> bytes(Tag tag) {
        return Optional.ofNullable(values.get(tag))
                .filter(ByteBuffer::hasRemaining)
                .map(value -> value.duplicate().order(value.order()));
    }

    ByteBuffer require(Tag tag) {
        return bytes(tag).orElseThrow(() -> new FileFormatException(tag.label() + " is missing"));
    }

    /** Empty if the element is absent. */
    String text(Tag tag) {
        return bytes(tag)
                .map(value -> ISO_8859_1.decode(value).toString().trim())
                .orElse("");
    }

    double decimal(Tag tag, double absent) {
        return text(tag).isEmpty() ? absent : TextNumbers.decimal(text(tag), tag.label());
    }

    /** A field of the one item of a code sequence. */
    String coded(Tag sequence, Tag field) {
        return items(sequence).stream()
                .findFirst()
                .map(code -> code.text(field))
                .orElse("");
    }
}
