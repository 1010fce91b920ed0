package org.fiducia.core.formats.table;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A table that may be too long for memory, such as a day of samples. A workbook is still read whole. */
public final class LongTable {
    private static final int HEAD_BYTES = 1 << 16;
    private static final int HEAD_LINES = 200;
    private static final int WIDEST_CHARACTER_BYTES = 4;

    private final Table head;
    private final @Nullable TextSource text;
    private final Path file;

    private record TextSource(Path file, Charset charset, char separator) {
        void scan(Predicate<RawRow> visitor) throws IOException {
            try (var reader = new BufferedReader(new InputStreamReader(Files.newInputStream(file), charset))) {
                reader.mark(1);
                if (reader.read() != '\uFEFF') {
                    reader.reset();
                }
                DelimitedText.scan(String.valueOf(file.getFileName()), reader, separator, visitor);
            }
        }
    }

    private LongTable(Path file, Table head, @Nullable TextSource text) {
        this.file = file;
        this.head = head;
        this.text = text;
    }

    public static LongTable open(Path file, List<Column> wanted) throws IOException {
        var name = String.valueOf(file.getFileName());
        byte[] start;
        try (var in = Files.newInputStream(file)) {
            start = in.readNBytes(HEAD_BYTES);
        }
        var decoded = TextFile.decode(start);
        if (decoded.isEmpty() || start.length < HEAD_BYTES) {
            return new LongTable(file, Table.read(name, TextFile.bytes(file), wanted), null);
        }
        var text = new TextSource(file, TextFile.charset(start), DelimitedText.separator(decoded.get(), wanted));
        var limits = new TableLimits(name);
        var lines = new ArrayList<RawRow>();
        text.scan(line -> {
            limits.countRow(line.cells().size());
            return lines.add(line) && lines.size() < HEAD_LINES;
        });
        var sheet = new RawSheet("", text.separator(), lines);
        return new LongTable(file, Table.tables(name, List.of(sheet), wanted).get(0), text);
    }

    /**
     * For a file whose preamble could be mistaken for a header. If one of its first rows passes the test and is followed by a
     * single number, the file is read as one column of numbers from there, with no header.
     */
    public LongTable withNumbersAfter(Predicate<List<String>> endsPreamble) {
        return new LongTable(file, head.withNumbersAfter(endsPreamble), text);
    }

    /** The headings and the first rows. It collects the problems of all rows. */
    public Table head() {
        return head;
    }

    /** The number of the last row above the data that is not empty; 0 if there is none. */
    public int lineAboveData() {
        return head.lineNumberAboveData();
    }

    /** Whether it is a text file without a final line end, which suggests that it was cut off in its last cell. */
    public boolean stopsInARow() throws IOException {
        try (var in = Files.newInputStream(file)) {
            in.skipNBytes(Math.max(0, Files.size(file) - WIDEST_CHARACTER_BYTES));
            var end = new String(in.readAllBytes(), StandardCharsets.ISO_8859_1).replace("\0", "");
            return head.isText() && !end.isEmpty() && end.charAt(end.length() - 1) > ' ';
        }
    }

    /**
     * Passes every row to the reader, including those of {@link #head()}. It stops when the limit of problems is
     * reached.
     */
    public void forEachRow(Consumer<Row> reader) throws IOException {
        head.rows().forEach(reader);
        if (text != null) {
            int lastOfHead = head.lastLineNumber();
            text.scan(line -> {
                if (line.number() > lastOfHead) {
                    head.row(line).ifPresent(reader);
                }
                return head.hasRoomForProblems();
            });
        }
    }
}
