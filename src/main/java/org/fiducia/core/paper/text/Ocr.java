package org.fiducia.core.paper.text;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.tesseract.TessBaseAPI;
import org.bytedeco.tesseract.global.tesseract;
import org.fiducia.core.paper.image.Plane;
import org.jspecify.annotations.Nullable;

/** Tesseract, offline, on one line of text at a time. Safe for many threads. */
final class Ocr {
    private static final String LETTER_SHAPES = "/tessdata/eng.traineddata";
    private static final Queue<TessBaseAPI> IDLE = new ConcurrentLinkedQueue<>();
    private static volatile boolean unavailable;

    /** Tesseract gives none. */
    private static final double CERTAINTY_OF_A_SPACE = 0.6;

    /** Its certainties are too far apart to vote with as they are. */
    private static final double SOFTENING = 0.3;

    private Ocr() {}

    /** False on a system for which the build holds no Tesseract. */
    static boolean isAvailable() {
        return engine().map(IDLE::add).orElse(false);
    }

    /**
     * @param levels dark text on white, row after row
     * @param alphabet the only characters to expect, or empty for all
     */
    static String read(byte[] levels, int width, int height, String alphabet) {
        return recognise(levels, width, height, alphabet, engine -> take(engine.GetUTF8Text()))
                .orElse("");
    }

    /** The same, with how sure it is of each character. */
    static Reading spell(Plane line, String alphabet) {
        var levels = new byte[line.width() * line.height()];
        for (int i = 0; i < levels.length; i++) {
            levels[i] = (byte) line.at(i % line.width(), i / line.width());
        }
        return recognise(levels, line.width(), line.height(), alphabet, Ocr::reading)
                .orElse(Reading.NOTHING);
    }

    private static <T> Optional<T> recognise(
            byte[] levels, int width, int height, String alphabet, Function<TessBaseAPI, T> result) {
        return engine().map(engine -> {
            engine.SetVariable("tessedit_char_whitelist", alphabet);
            // Left to find the line itself, Tesseract takes a lead's short name for specks.
            engine.SetPageSegMode(alphabet.isEmpty() ? tesseract.PSM_SINGLE_LINE : tesseract.PSM_RAW_LINE);
            engine.SetImage(levels, width, height, 1, width);
            engine.SetSourceResolution(300);
            var read = result.apply(engine);
            engine.Clear();
            IDLE.add(engine);
            return read;
        });
    }

    private static Reading reading(TessBaseAPI engine) {
        var place = engine.Recognize(null) == 0 ? engine.GetIterator() : null;
        if (place == null) {
            return Reading.NOTHING;
        }
        var text = new StringBuilder();
        var certainties = new ArrayList<Double>();
        do {
            var symbol = take(place.GetUTF8Text(tesseract.RIL_SYMBOL));
            if (!text.isEmpty() && place.IsAtBeginningOf(tesseract.RIL_WORD)) {
                text.append(' ');
                certainties.add(CERTAINTY_OF_A_SPACE);
            }
            text.append(symbol);
            // Tesseract gives 100 plus five times a logarithm.
            double certainty = Math.exp((place.Confidence(tesseract.RIL_SYMBOL) - 100) / 5 * SOFTENING);
            certainties.addAll(Collections.nCopies(symbol.length(), certainty));
        } while (place.Next(tesseract.RIL_SYMBOL));
        tesseract.TessResultIteratorDelete(place);
        return new Reading(text.toString(), certainties);
    }

    private static String take(@Nullable BytePointer text) {
        if (text == null) {
            return "";
        }
        var copy = text.getString(StandardCharsets.UTF_8).strip();
        tesseract.TessDeleteText(text);
        return copy;
    }

    private static Optional<TessBaseAPI> engine() {
        return Optional.ofNullable(IDLE.poll()).or(() -> unavailable ? Optional.empty() : start());
    }

    private static Optional<TessBaseAPI> start() {
        try (var resource = Objects.requireNonNull(Ocr.class.getResourceAsStream(LETTER_SHAPES))) {
            var shapes = resource.readAllBytes();
            var engine = new TessBaseAPI();
            engine.SetVariable("debug_file", System.getProperty("os.name").startsWith("Windows") ? "NUL" : "/dev/null");
            try (var data = new BytePointer(shapes);
                    var language = new BytePointer("eng")) {
                unavailable = 0
                        != engine.Init(
                                data,
                                shapes.length,
                                language,
                                tesseract.OEM_LSTM_ONLY,
                                (BytePointer) null,
                                0,
                                null,
                                null,
                                false,
                                null);
            }

            engine.SetVariable("tessedit_do_invert", "0");
            return unavailable ? Optional.empty() : Optional.of(engine);
        } catch (IOException | LinkageError e) {
            unavailable = true;
            return Optional.empty();
        }
    }
}
