package org.fiducia.core.formats.table;

import java.io.ByteArrayOutputStream;
import java.nio.charset.Charset;
import java.util.Map;
import org.mozilla.universalchardet.UniversalDetector;

/** Detects the Windows code page of a text that is not Unicode. It affects only names, never numbers. */
final class CodePages {
    private static final Charset WESTERN = Charset.forName("windows-1252");
    private static final Charset CENTRAL = Charset.forName("windows-1250");
    private static final int SAMPLE_BYTES = 1 << 14;
    private static final int LATIN_SAMPLE_BYTES = 1 << 18;

    /** A Western word has one or two non-ASCII bytes in a row, while a word in another script consists of them. */
    private static final int MIN_NON_LATIN_RUN = 4;

    /** Maps related encodings that the detector reports to those that Excel on Windows writes. */
    private static final Map<String, String> ON_WINDOWS =
            Map.of("MACCYRILLIC", "windows-1251", "ISO-8859-7", "windows-1253", "ISO-8859-8", "windows-1255");

    private CodePages() {}

    static Charset detect(byte[] content) {
        var words = new ByteArrayOutputStream();
        int run = 0;
        for (int i = 0; i <= content.length && words.size() < SAMPLE_BYTES; i++) {
            if (i < content.length && content[i] < 0) {
                run++;
                continue;
            }
            if (run >= MIN_NON_LATIN_RUN) {
                words.write(content, i - run, run);
                words.write(' ');
            }
            run = 0;
        }
        var detector = new UniversalDetector();
        detector.handleData(words.toByteArray());
        detector.dataEnd();
        var detected = detector.getDetectedCharset();
        if (words.size() == 0 || detected == null) {
            return latin(content);
        }
        var name = ON_WINDOWS.getOrDefault(detected, detected);
        return Charset.isSupported(name) && !Charset.forName(name).equals(WESTERN)
                ? Charset.forName(name)
                : latin(content);
    }

    /** Chooses the Western code page, unless more words are valid in a Central European alphabet. */
    private static Charset latin(byte[] content) {
        int length = Math.min(content.length, LATIN_SAMPLE_BYTES);
        long western = Alphabets.wordsIn(Alphabets.WESTERN, new String(content, 0, length, WESTERN));
        long central = Alphabets.wordsIn(Alphabets.CENTRAL, new String(content, 0, length, CENTRAL));
        return central > western ? CENTRAL : WESTERN;
    }
}
