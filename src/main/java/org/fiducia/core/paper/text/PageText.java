package org.fiducia.core.paper.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.fiducia.core.paper.image.Phrase;
import org.fiducia.core.paper.image.PixelBox;
import org.fiducia.core.paper.image.Plane;
import org.fiducia.core.paper.ink.Blots;
import org.fiducia.core.paper.ink.Ink;
import org.fiducia.core.paper.numeric.Series;

/** The phrases on a sheet. They are found at once, but each is read only when it is asked for. */
public final class PageText {
    /** Tesseract reads best where capitals are about this tall. */
    private static final double READING_HEIGHT_PIXELS = 30;

    /** Letters this many times their height apart belong to different phrases. */
    private static final double WIDEST_SPACE = 1.6;

    private final Ink ink;
    private final List<PixelBox> boxes;
    private final Set<PixelBox> setBoxes;
    private final Map<PixelBox, String> known = new HashMap<>();

    /** @param set a PDF's own text, in the picture's pixels, which needs no reading */
    public PageText(Ink ink, Blots blots, List<Phrase> set) {
        this.ink = ink;
        set.forEach(phrase -> known.put(ink.frame().onSheet(phrase.box()), phrase.text()));
        setBoxes = Set.copyOf(known.keySet());
        var seen = phrases(blots.letters()).stream()
                .filter(box -> known.keySet().stream().noneMatch(other -> overlap(box, other)));
        boxes = Stream.concat(known.keySet().stream(), seen)
                .sorted(Comparator.comparingDouble(PixelBox::top).thenComparingDouble(PixelBox::left))
                .toList();
    }

    private static boolean overlap(PixelBox one, PixelBox other) {
        return one.contains(other.centre()) || other.contains(one.centre());
    }

    private static List<PixelBox> phrases(List<PixelBox> letters) {
        var phrases = new ArrayList<PixelBox>();
        for (var letter : letters) {
            int index = phrases.size() - 1;
            while (index >= 0 && !continues(phrases.get(index), letter)) {
                index--;
            }
            if (index < 0) {
                phrases.add(letter);
            } else {
                phrases.set(index, phrases.get(index).union(letter));
            }
        }
        return phrases;
    }

    private static boolean continues(PixelBox phrase, PixelBox letter) {
        double taller = Math.max(phrase.height(), letter.height());
        double shorter = Math.min(phrase.height(), letter.height());
        double shared = Math.min(phrase.bottom(), letter.bottom()) - Math.max(phrase.top(), letter.top());
        return letter.left() - phrase.right() < WIDEST_SPACE * taller
                && shared > 0.65 * shorter
                && shorter > 0.4 * taller;
    }

    /** On the sheet, from top to bottom. */
    public List<PixelBox> boxes() {
        return boxes;
    }

    Ink ink() {
        return ink;
    }

    /** Whether this phrase is a PDF's own text. */
    boolean isSet(PixelBox box) {
        return setBoxes.contains(box);
    }

    /** Whether reading this phrase costs nothing. */
    boolean isKnown(PixelBox box) {
        return known.containsKey(box);
    }

    String read(PixelBox box) {
        return known.computeIfAbsent(box, key -> read(key, ""));
    }

    String readWith(PixelBox box, String alphabet) {
        return known.containsKey(box) ? read(box) : read(box, alphabet);
    }

    private String read(PixelBox box, String alphabet) {
        double zoom = READING_HEIGHT_PIXELS / (box.height() + 1);
        int margin = (int) (READING_HEIGHT_PIXELS / 4);
        int width = (int) (box.width() * zoom) + 4 * margin;
        int height = (int) READING_HEIGHT_PIXELS + 2 * margin;
        var crop = crop(box, (int) (2 * margin / zoom) + 3);
        double left = (crop.width() - 1 - width / zoom) / 2;
        double top = (crop.height() - 1 - height / zoom) / 2;
        var levels = new byte[width * height];
        for (int i = 0; i < levels.length; i++) {
            int row = i / width;
            float level = crop.cubic((float) (left + i % width / zoom), (float) (top + row / zoom));
            levels[i] = (byte) Series.clamp((int) level, 0, 255);
        }
        var text = Ocr.read(levels, width, height, alphabet);
        return text;
    }

    /** The phrase without grid or neighbours, on white. */
    private Plane crop(PixelBox box, int margin) {
        int width = (int) box.width() + 1 + 2 * margin;
        int height = (int) box.height() + 1 + 2 * margin;
        int spare = (int) (0.12 * box.height()) + 1;
        var levels = new byte[width * height];
        Arrays.fill(levels, (byte) 255);
        for (int row = margin - spare; row < height - margin + spare; row++) {
            for (int column = 2; column < width - 2; column++) {
                int x = (int) box.left() - margin + column;
                int y = (int) box.top() - margin + row;
                if (x >= 0 && y >= 0 && x < ink.width() && y < ink.height() && ink.evidence(x, y) > 0) {
                    float cover = ink.isHidden(x, y) ? ink.evidence(x, y) : ink.cover(x, y);
                    levels[row * width + column] = (byte) (int) (255 * (1 - cover));
                }
            }
        }
        return new Plane(width, height, levels);
    }
}
