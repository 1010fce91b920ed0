package org.fiducia.core.paper.text;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.fiducia.core.paper.text.TextLineImage.RenderSettings;

/**
 * Reads a phrase in which every character matters. OCR errors differ between renderings, so several are read and voted
 * on.
 */
final class PhraseReader {
    private static final String ALPHABET =
            "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyzé0123456789 .,:;/\\-_()#'+%=";

    /** If this many renderings agree and hold no long number, the others are skipped, for speed. */
    private static final int QUICK_AGREEMENT_COUNT = 2;

    private static final Pattern LONG_NUMBER = Pattern.compile("(?:\\d\\S*?){4}");

    /** They vary in grid removal, blur, threshold and size, so that their errors differ. */
    private static final List<RenderSettings> RENDERINGS = List.of(
            new RenderSettings(1, 0.03, 0.1, 22, 1.2),
            new RenderSettings(0, 0, 0.25, 20, 1),
            new RenderSettings(1, 0, 0.15, 21, 1),
            new RenderSettings(0.6, 0.04, 0.2, 19, 1.1),
            new RenderSettings(0.6, 0.02, 0.3, 23, 0.9),
            new RenderSettings(0.3, 0.03, 0.3, 22, 1.15),
            new RenderSettings(0.8, 0.04, 0.05, 18, 1.3));

    private PhraseReader() {}

    static String read(TextCrop crop) {
        var line = new TextLineImage(crop);
        var results = new ArrayList<OcrResult>();
        for (var settings : RENDERINGS) {
            results.add(Ocr.readWithConfidences(line.render(settings), ALPHABET));
            var texts = results.stream().map(OcrResult::text).distinct().toList();
            if (results.size() == QUICK_AGREEMENT_COUNT
                    && texts.size() == 1
                    && !LONG_NUMBER.matcher(texts.get(0)).find()) {
                break;
            }
        }
        return ConfusableCharacters.corrected(OcrVoting.combine(results), line);
    }
}
