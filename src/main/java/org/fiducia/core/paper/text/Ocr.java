package org.fiducia.core.paper.text;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.tesseract.TessBaseAPI;
import org.bytedeco.tesseract.global.tesseract;
import org.jspecify.annotations.Nullable;

/** Tesseract, offline, on one line of text at a time. Safe for many threads. */
final class Ocr {
    private static final String LETTER_SHAPES = "/tessdata/eng.traineddata";
    private static final Queue<TessBaseAPI> IDLE = new ConcurrentLinkedQueue<>();
    private static volatile boolean unavailable;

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
        return engine().map(engine -> {
                    engine.SetVariable("tessedit_char_whitelist", alphabet);
                    // Left to find the line itself, Tesseract takes a lead's short name for specks.
                    engine.SetPageSegMode(alphabet.isEmpty() ? tesseract.PSM_SINGLE_LINE : tesseract.PSM_RAW_LINE);
                    engine.SetImage(levels, width, height, 1, width);
                    engine.SetSourceResolution(300);
                    var text = take(engine.GetUTF8Text());
                    engine.Clear();
                    IDLE.add(engine);
                    return text;
                })
                .orElse("");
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
