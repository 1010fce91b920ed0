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
import org.fiducia.core.paper.image.ImageChannel;
import org.fiducia.core.paper.image.PageTimeLimit;
import org.jspecify.annotations.Nullable;

/** Runs Tesseract offline on one line of text at a time. Thread-safe. */
final class Ocr {
    private static final String MODEL_RESOURCE = "/tessdata/eng.traineddata";
    private static final Queue<TessBaseAPI> IDLE_ENGINES = new ConcurrentLinkedQueue<>();
    private static volatile boolean unavailable;

    /** Tesseract gives no confidence for a space, so it gets a middling one. */
    private static final double SPACE_CONFIDENCE = 0.6;

    /** Tesseract's probabilities differ too much to be used as votes, so they are raised to this power. */
    private static final double CONFIDENCE_EXPONENT = 0.3;

    /** Tesseract needs a resolution. The text is already scaled, so any usual value does. */
    private static final int NOMINAL_DPI = 300;

    private Ocr() {}

    /** Whether the build includes Tesseract for this system. */
    static boolean isAvailable() {
        return engine().map(IDLE_ENGINES::add).orElse(false);
    }

    /**
     * @param levels dark text on white, in row-major order
     * @param alphabet the only characters to expect, or empty for all
     */
    static String read(byte[] levels, int width, int height, String alphabet) {
        return recognise(levels, width, height, alphabet, engine -> copyAndFree(engine.GetUTF8Text()))
                .orElse("");
    }

    /** Like {@link #read}, but also returns a confidence for each character. */
    static OcrResult readWithConfidences(ImageChannel line, String alphabet) {
        var levels = new byte[line.width() * line.height()];
        for (int i = 0; i < levels.length; i++) {
            levels[i] = (byte) line.at(i % line.width(), i / line.width());
        }
        return recognise(levels, line.width(), line.height(), alphabet, Ocr::toResult)
                .orElse(OcrResult.EMPTY);
    }

    private static <T> Optional<T> recognise(
            byte[] levels, int width, int height, String alphabet, Function<TessBaseAPI, T> result) {
        PageTimeLimit.check();
        return engine().map(engine -> {
            engine.SetVariable("tessedit_char_whitelist", alphabet);
            // If Tesseract segments the line itself, it discards a short lead name as noise.
            engine.SetPageSegMode(alphabet.isEmpty() ? tesseract.PSM_SINGLE_LINE : tesseract.PSM_RAW_LINE);
            engine.SetImage(levels, width, height, 1, width);
            engine.SetSourceResolution(NOMINAL_DPI);
            var read = result.apply(engine);
            engine.Clear();
            IDLE_ENGINES.add(engine);
            return read;
        });
    }

    private static OcrResult toResult(TessBaseAPI engine) {
        var iterator = engine.Recognize(null) == 0 ? engine.GetIterator() : null;
        if (iterator == null) {
            return OcrResult.EMPTY;
        }
        var text = new StringBuilder();
        var confidences = new ArrayList<Double>();
        do {
            var symbol = copyAndFree(iterator.GetUTF8Text(tesseract.RIL_SYMBOL));
            if (!text.isEmpty() && iterator.IsAtBeginningOf(tesseract.RIL_WORD)) {
                text.append(' ');
                confidences.add(SPACE_CONFIDENCE);
            }
            text.append(symbol);
            // Tesseract's confidence is 100 plus five times the log-probability.
            double confidence = Math.exp((iterator.Confidence(tesseract.RIL_SYMBOL) - 100) / 5 * CONFIDENCE_EXPONENT);
            confidences.addAll(Collections.nCopies(symbol.length(), confidence));
        } while (iterator.Next(tesseract.RIL_SYMBOL));
        tesseract.TessResultIteratorDelete(iterator);
        return new OcrResult(text.toString(), confidences);
    }

    private static String copyAndFree(@Nullable BytePointer text) {
        if (text == null) {
            return "";
        }
        var copy = text.getString(StandardCharsets.UTF_8).strip();
        tesseract.TessDeleteText(text);
        return copy;
    }

    private static Optional<TessBaseAPI> engine() {
        return Optional.ofNullable(IDLE_ENGINES.poll()).or(() -> unavailable ? Optional.empty() : start());
    }

    private static Optional<TessBaseAPI> start() {
        try (var resource = Objects.requireNonNull(Ocr.class.getResourceAsStream(MODEL_RESOURCE))) {
            var model = resource.readAllBytes();
            var engine = new TessBaseAPI();
            engine.SetVariable("debug_file", System.getProperty("os.name").startsWith("Windows") ? "NUL" : "/dev/null");
            try (var data = new BytePointer(model);
                    var language = new BytePointer("eng")) {
                unavailable = 0
                        != engine.Init(
                                data,
                                model.length,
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
