package org.fiducia.core.paper.text;

import java.util.List;
import java.util.regex.Pattern;
import org.fiducia.core.numeric.ArrayMath;
import org.fiducia.core.paper.text.GlyphMeasurer.Glyph;

/**
 * Corrects confusable characters from the glyphs' shapes: O or 0, I or l or 1, and underscore or space. Tesseract
 * guesses these from the neighbouring letters, which does not work in an id.
 */
final class ConfusableCharacters {
    private static final String OVALS = "O0Q";
    private static final String STROKES = "Il1";
    private static final Pattern CODE = Pattern.compile("[^\\s:]*\\d[^\\s:]*");
    private static final Pattern DATE = Pattern.compile("\\d[./-]\\d\\d?[./-]\\d");
    private static final Pattern LOWER_CASE = Pattern.compile("[a-km-z]");
    private static final Pattern UPPER_CASE = Pattern.compile("[A-HJ-Z]");

    /** Relative to the other digits of the word. A zero is about as wide as they are. */
    private static final double MAX_ZERO_WIDTH_RATIO = 1.14;

    /** An O is about 1.4 times as wide as a digit, except in a monospaced font. */
    private static final double MIN_O_WIDTH_RATIO = 1.22;

    /** A narrower gap has no room for an underscore. */
    private static final double MIN_UNDERSCORE_GAP_CAPS = 0.45;

    /** A wider gap also holds a space. */
    private static final double MAX_UNDERSCORE_GAP_CAPS = 1.25;

    /** In a monospaced font, a hyphen or a slash with no space beside it fills a gap up to this wide. */
    private static final double MAX_HYPHEN_GAP_CAPS = 1.3;

    private final GlyphMeasurer measurer;
    private final String recognised;
    private final List<Glyph> glyphs;

    /** The replacement for each recognised character. */
    private final String[] corrected;

    private ConfusableCharacters(GlyphMeasurer measurer, String recognised) {
        this.measurer = measurer;
        this.recognised = recognised;
        glyphs = measurer.align(recognised);
        corrected = recognised.split("", -1);
    }

    static String corrected(String recognised, TextLineImage line) {
        if (!CODE.matcher(recognised).find()) {
            return recognised;
        }
        var measurer = new GlyphMeasurer(line);
        return new ConfusableCharacters(measurer, new ConfusableCharacters(measurer, recognised).withGapsCorrected())
                .withCodesCorrected();
    }

    /** Whether a character is next to a different one that it can be confused with. */
    static boolean hasConfusableNeighbour(String text, int i) {
        return (i > 0 && areConfusable(text.charAt(i), text.charAt(i - 1)))
                || (i + 1 < text.length() && areConfusable(text.charAt(i), text.charAt(i + 1)));
    }

    private static boolean areConfusable(char one, char other) {
        return one != other
                && List.of(OVALS, STROKES, "S5", "B8", "G6", "Z2").stream()
                        .anyMatch(kind -> kind.indexOf(one) >= 0 && kind.indexOf(other) >= 0);
    }

    private String withGapsCorrected() {
        for (int i = 0; i < recognised.length(); i++) {
            int index = i;
            if (Character.isLetterOrDigit(recognised.charAt(i))
                    && hasConfusableNeighbour(recognised, i)
                    && glyphs.stream().noneMatch(glyph -> glyph.index() == index)) {
                corrected[i] = "";
            }
        }
        var letters = glyphs.stream()
                .filter(glyph -> Character.isLetterOrDigit(recognised.charAt(glyph.index())))
                .toList();
        for (int i = 1; i < letters.size(); i++) {
            correctGap(letters.get(i - 1), letters.get(i));
        }
        return String.join("", corrected);
    }

    private void correctGap(Glyph before, Glyph after) {
        var between = recognised.substring(before.index() + 1, after.index());
        double gap = before.gapTo(after);
        if (between.chars().anyMatch(Character::isLetterOrDigit)) {
            return;
        }
        boolean room = gap > MIN_UNDERSCORE_GAP_CAPS && gap < MAX_UNDERSCORE_GAP_CAPS;
        if (room && !between.matches(".*[/\\\\].*") && measurer.isUnderscored(before, after)) {
            between = "_";
        } else if (between.strip().matches("[-_/\\\\]") && gap < MAX_HYPHEN_GAP_CAPS) {
            between = between.strip();
        }
        for (int i = before.index() + 1; i < after.index(); i++) {
            corrected[i] = "";
        }
        corrected[before.index()] += between;
    }

    private String withCodesCorrected() {
        CODE.matcher(recognised).results().forEach(code -> {
            var codeGlyphs = glyphs.stream()
                    .filter(glyph -> glyph.index() >= code.start() && glyph.index() < code.end())
                    .toList();
            double digitWidth = ArrayMath.median(
                    codeGlyphs.stream()
                            .filter(glyph -> "23456789".indexOf(recognised.charAt(glyph.index())) >= 0)
                            .toList(),
                    Glyph::width);
            for (var glyph : codeGlyphs) {
                char character = recognised.charAt(glyph.index());
                if (character == 'O' || character == '0') {
                    corrected[glyph.index()] = String.valueOf(chooseOOrZero(glyph, digitWidth, code.group()));
                } else if (STROKES.indexOf(character) >= 0) {
                    corrected[glyph.index()] = String.valueOf(chooseIOrLOrOne(glyph, code.group()));
                } else if (character == 'i' && measurer.isUndotted(glyph)) {
                    corrected[glyph.index()] = "l";
                }
            }
        });
        return String.join("", corrected);
    }

    /**
     * If the width does not decide, a neighbouring digit does: in codes, zeros are far more common than the letter O.
     */
    private char chooseOOrZero(Glyph glyph, double digitWidth, String code) {
        int i = glyph.index();
        double width = measurer.ovalWidth(glyph) / digitWidth;
        if (width > MIN_O_WIDTH_RATIO && !DATE.matcher(code).find()) {
            return 'O';
        }
        boolean amongDigits = Character.isDigit(charOrSpaceAt(i + 1))
                || (Character.isDigit(charOrSpaceAt(i - 1)) && !Character.isLetter(charOrSpaceAt(i + 1)));
        return amongDigits && !(width > MAX_ZERO_WIDTH_RATIO) ? '0' : recognised.charAt(i);
    }

    private char chooseIOrLOrOne(Glyph glyph, String code) {
        int i = glyph.index();
        char character = recognised.charAt(i);
        long lowerCase = LOWER_CASE.matcher(code).results().count();
        long capitals = UPPER_CASE.matcher(code).results().count();
        boolean insideNumber = Character.isDigit(charOrSpaceAt(i - 1)) && Character.isDigit(charOrSpaceAt(i + 1));
        if (character == '1'
                ? insideNumber || !measurer.isCapitalI(glyph)
                : lowerCase == 0 && measurer.hasFlag(glyph)) {
            return '1';
        }
        // In most sans-serif fonts I and l look the same, and a code usually keeps to one case.
        return Character.isLowerCase(charOrSpaceAt(i - 1))
                        || lowerCase > capitals
                        || (lowerCase > 0 && character == 'l')
                ? 'l'
                : 'I';
    }

    private char charOrSpaceAt(int index) {
        return index >= 0 && index < recognised.length() ? recognised.charAt(index) : ' ';
    }
}
