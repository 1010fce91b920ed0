package org.fiducia.core.formats.dicom;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Set;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import org.fiducia.core.formats.channel.FileBytes;
import org.fiducia.core.formats.channel.FileFormatException;
import org.fiducia.core.formats.channel.SignalLimits;

/** The encoding of data sets (PS3.5 section 7) in each transfer syntax that a waveform can have. */
final class DicomParser {
    private static final int PREAMBLE_BYTES = 128;
    private static final String PREFIX = "DICM";

    private static final String IMPLICIT = "1.2.840.10008.1.2";
    private static final String EXPLICIT = IMPLICIT + ".1";
    private static final String DEFLATED = EXPLICIT + ".99";
    private static final String BIG_ENDIAN = IMPLICIT + ".2";
    private static final Set<String> WITH_LONG_LENGTH =
            Set.of("OB", "OD", "OF", "OL", "OV", "OW", "SQ", "SV", "UC", "UN", "UR", "UT", "UV");
    private static final int META_GROUP = 2;
    private static final int IDENTIFYING_GROUP = 8;
    private static final int ITEM = 0xfffe_e000;
    private static final int ITEM_END = 0xfffe_e00d;
    private static final int SEQUENCE_END = 0xfffe_e0dd;
    private static final int UNDEFINED_LENGTH = -1;
    private static final int MAX_DEPTH = 30;
    private static final int MAX_ITEMS = 200_000;
    private static final String DAMAGED = "the file is cut off or damaged";

    private int itemsRead;

    private DicomParser() {}

    static boolean hasPrefix(byte[] start) {
        return start.length >= PREAMBLE_BYTES + PREFIX.length()
                && new String(start, PREAMBLE_BYTES, PREFIX.length(), ISO_8859_1).equals(PREFIX);
    }

    /** A data set that was saved from the network starts with an element, and has no preamble. */
    static boolean startsWithAnElement(byte[] start) {
        return start.length > PREAMBLE_BYTES
                && (start[0] == META_GROUP || start[0] == IDENTIFYING_GROUP)
                && start[1] == 0;
    }

    static DataSet parse(byte[] content) {
        var parser = new DicomParser();
        var bytes = ByteBuffer.wrap(content)
                .order(ByteOrder.LITTLE_ENDIAN)
                .position(hasPrefix(content) ? PREAMBLE_BYTES + PREFIX.length() : 0);
        var meta = emptySet();
        while (bytes.remaining() > 1 && bytes.getChar(bytes.position()) == META_GROUP) {
            parser.element(tag(bytes), bytes, meta, true, 0);
        }
        var syntax = syntax(meta.text(Tag.TRANSFER_SYNTAX), bytes);
        var body = switch (syntax) {
            case IMPLICIT, EXPLICIT -> bytes;
            case BIG_ENDIAN -> bytes.order(ByteOrder.BIG_ENDIAN);
            case DEFLATED -> inflated(content, bytes.position());
            default ->
                throw new FileFormatException("its transfer syntax, " + FileFormatException.quoted(syntax)
                        + ", is not one that waveforms use");
        };
        return parser.dataSet(body, false, !syntax.equals(IMPLICIT), 0);
    }

    /**
     * If no syntax is stated, the first element shows whether value representations are explicit. The compressed
     * syntaxes affect only images.
     */
    private static String syntax(String stated, ByteBuffer bytes) {
        if (stated.isEmpty()) {
            var first = take(bytes.duplicate(), 6);
            return Character.isUpperCase(first.get(4)) && Character.isUpperCase(first.get(5)) ? EXPLICIT : IMPLICIT;
        }
        return stated.startsWith(IMPLICIT + ".4.") ? EXPLICIT : stated;
    }

    private DataSet dataSet(ByteBuffer bytes, boolean delimited, boolean explicit, int depth) {
        itemsRead++;
        FileFormatException.require(
                depth <= MAX_DEPTH && itemsRead <= MAX_ITEMS, "its sequences are too deep or too many");
        var set = emptySet();
        while (delimited || bytes.hasRemaining()) {
            int tag = tag(bytes);
            if (tag == ITEM_END) {
                bytes.getInt();
                break;
            }
            element(tag, bytes, set, explicit, depth);
        }
        return set;
    }

    private void element(int number, ByteBuffer bytes, DataSet into, boolean explicit, int depth) {
        var kind = explicit ? String.valueOf(new char[] {(char) bytes.get(), (char) bytes.get()}) : "";
        int length = explicit ? bytes.getChar() : bytes.getInt();
        if (WITH_LONG_LENGTH.contains(kind)) {
            length = bytes.getInt();
        }
        var tag = Tag.of(number);
        if (length == UNDEFINED_LENGTH || tag.filter(Tag::isSequence).isPresent()) {
            // A sequence with the value representation UN keeps the implicit encoding.
            var items = items(bytes, length, explicit && !kind.equals("UN"), depth + 1);
            tag.ifPresent(known -> into.sequences().put(known, items));
        } else {
            var value = take(bytes, length);
            tag.ifPresent(known -> into.values().put(known, value));
        }
    }

    private List<DataSet> items(ByteBuffer outer, int length, boolean explicit, int depth) {
        var bytes = length == UNDEFINED_LENGTH ? outer : take(outer, length);
        var items = new ArrayList<DataSet>();
        while (length == UNDEFINED_LENGTH || bytes.hasRemaining()) {
            int tag = tag(bytes);
            int itemLength = bytes.getInt();
            if (tag == SEQUENCE_END) {
                break;
            }
            FileFormatException.require(tag == ITEM, DAMAGED);
            boolean delimited = itemLength == UNDEFINED_LENGTH;
            items.add(dataSet(delimited ? bytes : take(bytes, itemLength), delimited, explicit, depth));
        }
        return items;
    }

    private static ByteBuffer inflated(byte[] content, int from) {
        var inflater = new Inflater(true);
        try (var in =
                new InflaterInputStream(new ByteArrayInputStream(content, from, content.length - from), inflater)) {
            var body = in.readNBytes(SignalLimits.MAX_BYTES_IN_MEMORY);
            FileFormatException.require(
                    in.read() < 0, "it unpacks to more than " + (SignalLimits.MAX_BYTES_IN_MEMORY >> 20) + " MB");
            return ByteBuffer.wrap(body).order(ByteOrder.LITTLE_ENDIAN);
        } catch (IOException e) {
            throw new FileFormatException(DAMAGED, e);
        } finally {
            inflater.end();
        }
    }

    private static int tag(ByteBuffer bytes) {
        return bytes.getChar() << 16 | bytes.getChar();
    }

    private static ByteBuffer take(ByteBuffer bytes, int length) {
        return FileBytes.take(bytes, length).order(bytes.order());
    }

    private static DataSet emptySet() {
        return new DataSet(new EnumMap<>(Tag.class), new EnumMap<>(Tag.class));
    }
}
