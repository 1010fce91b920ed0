package org.fiducia.core.formats.wfdb;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.fiducia.core.formats.channel.FileFormatException;
import org.fiducia.core.formats.channel.TextNumbers;

/**
 * The MIT annotation format, after annot(5): 16-bit words, each a 6-bit code and a 10-bit step in time or argument.
 *
 * @param ticksPerSecond the time resolution that the file states; by default a tick is a frame of the record
 */
record AnnotationStream(List<Annotation> annotations, OptionalDouble ticksPerSecond) {
    private static final int NOTE = 22;
    private static final int LAST_ANNOTATION_CODE = 49;
    private static final int SKIP = 59;
    private static final int NUM = 60;
    private static final int SUB = 61;
    private static final int CHAN = 62;
    private static final int AUX = 63;
    private static final int ARGUMENT_BITS = 10;
    private static final int MAX_ARGUMENT = (1 << ARGUMENT_BITS) - 1;
    private static final int MAX_ANNOTATIONS = 5_000_000;
    private static final String RESOLUTION = "## time resolution: ";
    private static final String DAMAGED = "this is not a WFDB annotation file, or it is damaged";

    static AnnotationStream parse(byte[] content) {
        var words = ByteBuffer.wrap(content).order(ByteOrder.LITTLE_ENDIAN);
        var annotations = new ArrayList<Annotation>();
        var resolution = OptionalDouble.empty();
        long tick = 0;
        int channel = 0;
        int wave = 0;
        for (int word = words.getChar(); word != 0; word = words.getChar()) {
            int code = word >> ARGUMENT_BITS;
            int argument = word & MAX_ARGUMENT;
            switch (code) {
                case SKIP -> tick += words.getChar() << 16 | words.getChar();
                case NUM -> wave = (byte) argument;
                case CHAN -> channel = argument & 0xff;
                case SUB -> {}
                case AUX -> {
                    var text = text(words, argument & 0xff);
                    if (tick == 0 && text.startsWith(RESOLUTION)) {
                        resolution = OptionalDouble.of(
                                TextNumbers.decimal(text.substring(RESOLUTION.length()), "the time resolution"));
                    }
                }
                default -> {
                    FileFormatException.require(code <= LAST_ANNOTATION_CODE, DAMAGED);
                    FileFormatException.require(
                            annotations.size() < MAX_ANNOTATIONS, "it holds more than five million marks");
                    tick += argument;
                    annotations.add(new Annotation(tick, code, channel, wave));
                }
            }
            // NUM and CHAN follow the annotation that they describe, and also apply to later ones.
            if ((code == NUM || code == CHAN) && !annotations.isEmpty()) {
                var last = annotations.remove(annotations.size() - 1);
                annotations.add(new Annotation(last.tick(), last.code(), channel, wave));
            }
        }
        while (words.hasRemaining()) {
            FileFormatException.require(words.get() == 0, DAMAGED);
        }
        return new AnnotationStream(annotations, resolution);
    }

    /** The annotations must be in order of time. */
    byte[] toBytes() {
        var out = new ByteArrayOutputStream();
        ticksPerSecond.ifPresent(rate -> {
            var note = (RESOLUTION + TextNumbers.format(rate)).getBytes(US_ASCII);
            word(out, NOTE, 0);
            word(out, AUX, note.length);
            out.writeBytes(note);
            out.writeBytes(new byte[note.length % 2]);
            // As the WFDB library does: a null annotation at time 0 ends the notes that are about the file.
            skip(out, -1);
            word(out, 0, 1);
        });
        var previous = new Annotation(0, 0, 0, 0);
        for (var annotation : annotations) {
            long step = annotation.tick() - previous.tick();
            while (step > MAX_ARGUMENT) {
                int skipped = (int) Math.min(step, Integer.MAX_VALUE);
                skip(out, skipped);
                step -= skipped;
            }
            word(out, annotation.code(), (int) step);
            if (annotation.channel() != previous.channel()) {
                word(out, CHAN, annotation.channel());
            }
            if (annotation.wave() != previous.wave()) {
                word(out, NUM, annotation.wave());
            }
            previous = annotation;
        }
        word(out, 0, 0);
        return out.toByteArray();
    }

    private static String text(ByteBuffer words, int length) {
        var padded = new byte[length + length % 2];
        words.get(padded);
        return new String(padded, 0, length, US_ASCII).trim();
    }

    private static void skip(ByteArrayOutputStream out, int ticks) {
        word(out, SKIP, 0);
        word(out, 0, ticks >>> 16);
        word(out, 0, ticks & 0xffff);
    }

    private static void word(ByteArrayOutputStream out, int code, int argument) {
        int word = code << ARGUMENT_BITS | argument;
        out.write(word);
        out.write(word >> 8);
    }
}
