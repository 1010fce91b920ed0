package org.fiducia.core.formats.table;

import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Distinguishes Central European from Western text, whose code pages use the same bytes for different letters. */
final class Alphabets {

    /** The letters beyond ASCII of French, German, Spanish, Portuguese, Italian, Dutch, Catalan and the Nordic languages. */
    static final List<String> WESTERN = List.of(
            "àâæçéèêëîïôœùûüÿ",
            "äöüßé",
            "áéíñóúüªº",
            "áâãàçéêíóôõúªº",
            "àèéìòù",
            "éëïöü",
            "àçèéíïòóúü",
            "æøåé",
            "åäöéšž",
            "áðéíóúýþæö");

    /** The letters beyond ASCII of Czech, Slovak, Polish, Hungarian, Romanian and the South Slavic languages. */
    static final List<String> CENTRAL =
            List.of("áčďéěíňóřšťúůýž", "áäčďéíĺľňóôŕšťúýž", "ąćęłńóśźż", "áéíóöőúüű", "ăâîşţ", "čćđšž");

    private static final Pattern WORD = Pattern.compile("[A-Za-z\\x{80}-\\x{10FFFF}]++");

    private Alphabets() {}

    /** How many of the words can be written in one of these alphabets. */
    static long wordsIn(List<String> alphabets, String text) {
        return WORD.matcher(text.toLowerCase(Locale.ROOT))
                .results()
                .map(MatchResult::group)
                .filter(word -> alphabets.stream()
                        .anyMatch(letters -> word.chars().allMatch(c -> c < 0x80 || letters.indexOf(c) >= 0)))
                .count();
    }
}
