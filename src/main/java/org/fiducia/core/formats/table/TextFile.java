package org.fiducia.core.formats.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.fiducia.core.BadInputException;

/** Reads text files, and detects their encoding. */
public final class TextFile {
    private static final int SAMPLE_LENGTH = 4096;

    private TextFile() {}

    /** Reads a table or text file. One that is larger than {@link TableLimits#MOST_BYTES} is refused unread. */
    public static byte[] bytes(Path file) {
        if (Files.isDirectory(file)) {
            throw new BadInputException(file + ": this is a folder, and a file is needed.");
        }
        try (var in = Files.newInputStream(file)) {
            TableLimits.checkSize(file.toString(), Files.size(file));
            var content = in.readNBytes(TableLimits.MOST_BYTES + 1);
            TableLimits.checkSize(file.toString(), content.length);
            return content;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The text, with no byte-order mark and {@code \n} for every line end; empty for a workbook or other binary. */
    public static Optional<String> decode(byte[] content) {
        var text = new String(content, charset(content));
        if (isBinary(text)) {
            return Optional.empty();
        }
        var bare = text.startsWith("\uFEFF") ? text.substring(1) : text;
        return Optional.of(bare.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', '\n'));
    }

    /** Whether a file that starts with these bytes could be an xlsx or xls workbook. */
    public static boolean isWorkbook(byte[] start) {
        return isZip(start) || startsWith(start, 0xd0, 0xcf, 0x11, 0xe0);
    }

    static boolean isZip(byte[] start) {
        return startsWith(start, 'P', 'K', 3, 4);
    }

    static Charset charset(byte[] content) {
        if (startsWith(content, 0xff, 0xfe, 0, 0)) {
            return Charset.forName("UTF-32LE");
        }
        if (startsWith(content, 0, 0, 0xfe, 0xff)) {
            return Charset.forName("UTF-32BE");
        }
        if (startsWith(content, 0xff, 0xfe) || mostlyZero(content, 1)) {
            return UTF_16LE;
        }
        if (startsWith(content, 0xfe, 0xff) || mostlyZero(content, 0)) {
            return UTF_16BE;
        }
        if (startsWith(content, 0xef, 0xbb, 0xbf) || isUtf8(content)) {
            return UTF_8;
        }
        // Control characters are the same in every code page, so a binary file is known without the slow search for
        // one.
        return isBinary(new String(content, 0, Math.min(content.length, SAMPLE_LENGTH), ISO_8859_1))
                ? ISO_8859_1
                : CodePages.detect(content);
    }

    private static boolean startsWith(byte[] content, int... start) {
        for (int i = 0; i < start.length; i++) {
            if (i >= content.length || (content[i] & 0xff) != start[i]) {
                return false;
            }
        }
        return true;
    }

    private static boolean isBinary(String text) {
        return text.startsWith("%PDF-")
                || (!text.startsWith("<?xml")
                        && text.chars().limit(SAMPLE_LENGTH).anyMatch(c -> c < '\t' || (c > '\r' && c < 0x1a)));
    }

    private static boolean mostlyZero(byte[] content, int offset) {
        int pairs = Math.min(content.length, SAMPLE_LENGTH) / 2;
        int zeros = 0;
        for (int i = 0; i < pairs; i++) {
            zeros += content[2 * i + offset] == 0 ? 1 : 0;
        }
        return zeros * 2 > pairs;
    }

    private static boolean isUtf8(byte[] content) {
        var decoder = UTF_8.newDecoder();
        var in = ByteBuffer.wrap(content);
        var out = CharBuffer.allocate(SAMPLE_LENGTH);
        var result = decoder.decode(in, out, false);
        while (result.isOverflow()) {
            result = decoder.decode(in, out.clear(), false);
        }
        return !result.isError();
    }
}
