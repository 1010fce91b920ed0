package org.fiducia.core.paper.text;

import java.util.List;

/**
 * The text that OCR recognised in one image of a line.
 *
 * @param confidences one for each character, from 0 to 1
 */
record OcrResult(String text, List<Double> confidences) {
    static final OcrResult EMPTY = new OcrResult("", List.of());
}
