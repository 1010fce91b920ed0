package org.fiducia.core.paper.text;

import java.util.List;
import java.util.regex.Pattern;
import org.fiducia.core.paper.numeric.Series;
import org.fiducia.core.paper.text.Glyphs.Glyph;

/**
 * Settles what Tesseract guesses from the neighbouring letters, which in an id tell nothing: O or 0, I or l or 1, and
 * underscore or space. It goes by the glyphs' measures, which are in heights of a capital.
 */
final class LookAlikes {
    private static final String OVALS = "O0Q";
    private static final String STROKES = "Il1";
    private static final Pattern CODE = Pattern.compile("[^\\s:]*\\d[^\\s:]*");
    private static final Pattern DATE = Pattern.compile("\\d[./-]\\d\\d?[./-]\\d");
    private static final Pattern SMALL = Pattern.compile("[a-km-z]");
    private static final Pattern CAPITAL = Pattern.compile("[A-HJ-Z]");

    /** Against the other digits of its word. An O is about 1.4 times as wide, unless all characters are equally wide. */
    private static final double WIDEST_ZERO = 1.14;

    private static final double NARROWEST_O = 1.22;

    private static final double NARROWEST_UNDERSCORE = 0.45;
    private static final double WIDEST_UNDERSCORE = 1.25;

    /** Beside a hyphen, a typewriter's font leaves this much without any space. */
    private static final double WIDEST_BESIDE_HYPHEN = 0.5;

    private final Glyphs measures;
    private final String read;
    private final List<Glyph> glyphs;

    /** Each character of the reading, as it is to stand. */
    private final String[] settled;

    private LookAlikes(Glyphs measures, String read) {
        this.measures = measures;
        this.read = read;
        glyphs = measures.of(read);
        settled = read.split("", -1);
    }

    static String settled(String read, PrintedLine line) {
        if (!CODE.matcher(read).find()) {
            return read;
        }
        var measures = new Glyphs(line);
        return new LookAlikes(measures, new LookAlikes(measures, read).withGapsSettled()).withCodesSettled();
    }

    static boolean areTwins(char one, char other) {
        return one != other
                && List.of(OVALS, STROKES, "S5", "B8", "G6", "Z2").stream()
                        .anyMatch(kind -> kind.indexOf(one) >= 0 && kind.indexOf(other) >= 0);
    }

    private String withGapsSettled() {
        for (int i = 0; i < read.length(); i++) {
            int index = i;
            if (Character.isLetterOrDigit(read.charAt(i))
                    && hasTwin(i)
                    && glyphs.stream().noneMatch(glyph -> glyph.index() == index)) {
                settled[i] = "";
            }
        }
        var letters = glyphs.stream()
                .filter(glyph -> Character.isLetterOrDigit(read.charAt(glyph.index())))
                .toList();
        for (int i = 1; i < letters.size(); i++) {
            settleGap(letters.get(i - 1), letters.get(i));
        }
        return String.join("", settled);
    }

    private boolean hasTwin(int i) {
        return (i > 0 && areTwins(read.charAt(i), read.charAt(i - 1)))
                || (i + 1 < read.length() && areTwins(read.charAt(i), read.charAt(i + 1)));
    }

    private void settleGap(Glyph before, Glyph after) {
        var between = read.substring(before.index() + 1, after.index());
        double gap = before.gapTo(after);
        if (between.chars().anyMatch(Character::isLetterOrDigit)) {
            return;
        }
        boolean room = gap > NARROWEST_UNDERSCORE && gap < WIDEST_UNDERSCORE;
        if (room && !between.matches(".*[/\\\\].*") && measures.isUnderscored(before, after)) {
            between = "_";
        } else if (between.strip().matches("[-_/\\\\]") && gap < 2.6 * WIDEST_BESIDE_HYPHEN) {
            between = between.strip();
        }
        for (int i = before.index() + 1; i < after.index(); i++) {
            settled[i] = "";
        }
        settled[before.index()] += between;
    }

    private String withCodesSettled() {
        CODE.matcher(read).results().forEach(code -> {
            var own = glyphs.stream()
                    .filter(glyph -> glyph.index() >= code.start() && glyph.index() < code.end())
                    .toList();
            double digitWidth = Series.median(
                    own.stream()
                            .filter(glyph -> "23456789".indexOf(read.charAt(glyph.index())) >= 0)
                            .toList(),
                    Glyph::width);
            for (var glyph : own) {
                char character = read.charAt(glyph.index());
                if (character == 'O' || character == '0') {
                    settled[glyph.index()] = String.valueOf(oval(glyph, digitWidth, code.group()));
                } else if (STROKES.indexOf(character) >= 0) {
                    settled[glyph.index()] = String.valueOf(stroke(glyph, code.group()));
                } else if (character == 'i' && measures.isUndotted(glyph)) {
                    settled[glyph.index()] = "l";
                }
            }
        });
        return String.join("", settled);
    }

    /** Where the width does not tell, a digit beside it does: zeros are far more common in codes than the letter. */
    private char oval(Glyph glyph, double digitWidth, String code) {
        int i = glyph.index();
        double width = measures.ovalWidth(glyph) / digitWidth;
        if (width > NARROWEST_O && !DATE.matcher(code).find()) {
            return 'O';
        }
        boolean amongDigits =
                Character.isDigit(at(i + 1)) || (Character.isDigit(at(i - 1)) && !Character.isLetter(at(i + 1)));
        return amongDigits && !(width > WIDEST_ZERO) ? '0' : read.charAt(i);
    }

    private char stroke(Glyph glyph, String code) {
        int i = glyph.index();
        char character = read.charAt(i);
        long small = SMALL.matcher(code).results().count();
        long capitals = CAPITAL.matcher(code).results().count();
        boolean insideNumber = Character.isDigit(at(i - 1)) && Character.isDigit(at(i + 1));
        if (character == '1' ? insideNumber || !measures.isCapitalI(glyph) : small == 0 && measures.hasFlag(glyph)) {
            return '1';
        }
        // In most plain fonts I and l are the same stroke, and a code mostly keeps to one case.
        return Character.isLowerCase(at(i - 1)) || small > capitals || (small > 0 && character == 'l') ? 'l' : 'I';
    }

    private char at(int index) {
        return index >= 0 && index < read.length() ? read.charAt(index) : ' ';
    }
}
