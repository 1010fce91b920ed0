package org.fiducia.core.paper.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fiducia.core.numeric.ArrayMath;
import org.fiducia.core.paper.image.ImageChannel;
import org.fiducia.core.paper.image.Phrase;
import org.fiducia.core.paper.image.PixelBox;
import org.fiducia.core.paper.ink.ConnectedComponents;
import org.fiducia.core.paper.ink.InkMap;

/** The phrases on a rectified page. All are located at once, but each is recognised only when it is needed. */
public final class PageText {
    /** Tesseract is most accurate when capitals are about this tall. */
    private static final double READING_HEIGHT_PIXELS = 30;

    /** Letters that are further apart than this belong to different phrases. */
    private static final double MAX_SPACE_TO_HEIGHT_RATIO = 1.6;

    /** Letters of one phrase overlap vertically by this fraction of the shorter one. */
    private static final double MIN_VERTICAL_OVERLAP_FRACTION = 0.65;

    /** A lower-case letter is at least this tall relative to its phrase. */
    private static final double MIN_HEIGHT_RATIO = 0.4;

    /** Of a phrase's height. Keeps the blurred top and bottom of its letters. */
    private static final double VERTICAL_PADDING_FRACTION = 0.12;

    /** Extra margin for the bicubic kernel. */
    private static final int INTERPOLATION_MARGIN_PIXELS = 3;

    /** Tesseract needs white around the text: this much above and below, and twice as much at the sides. */
    private static final int READING_MARGIN_PIXELS = 7;

    private final InkMap ink;
    private final List<PixelBox> boxes;
    private final Set<PixelBox> embeddedBoxes;
    private final Map<PixelBox, String> textByBox = new HashMap<>();
    private final Map<PixelBox, String> labelByBox = new HashMap<>();

    /** @param embedded a PDF's embedded text, in the picture's pixels, which needs no OCR */
    public PageText(InkMap ink, ConnectedComponents components, List<Phrase> embedded) {
        this.ink = ink;
        embedded.forEach(phrase -> textByBox.put(ink.rectification().toRectified(phrase.box()), phrase.text()));
        embeddedBoxes = Set.copyOf(textByBox.keySet());
        var detected = phrases(components.letters()).stream()
                .filter(box -> textByBox.keySet().stream().noneMatch(other -> overlap(box, other)));
        boxes = Stream.concat(textByBox.keySet().stream(), detected)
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
        return letter.left() - phrase.right() < MAX_SPACE_TO_HEIGHT_RATIO * taller
                && shared > MIN_VERTICAL_OVERLAP_FRACTION * shorter
                && shorter > MIN_HEIGHT_RATIO * taller;
    }

    /** Returns the phrases' boxes on the rectified page, from top to bottom. */
    public List<PixelBox> boxes() {
        return boxes;
    }

    InkMap ink() {
        return ink;
    }

    /** Returns the phrases that are embedded or have been read so far, from top to bottom. */
    public String knownText() {
        return boxes.stream().filter(this::isCached).map(this::read).collect(Collectors.joining("\n"));
    }

    /** Whether this phrase is a PDF's embedded text. */
    boolean isEmbedded(PixelBox box) {
        return embeddedBoxes.contains(box);
    }

    /** Whether this phrase's text is available without running OCR. */
    boolean isCached(PixelBox box) {
        return textByBox.containsKey(box);
    }

    String read(PixelBox box) {
        return textByBox.computeIfAbsent(box, key -> read(key, ""));
    }

    /** Reads a label. All labels must be read with the same alphabet. */
    String readWith(PixelBox box, String alphabet) {
        return isEmbedded(box) ? read(box) : labelByBox.computeIfAbsent(box, key -> read(key, alphabet));
    }

    private String read(PixelBox box, String alphabet) {
        double zoom = READING_HEIGHT_PIXELS / (box.height() + 1);
        int margin = READING_MARGIN_PIXELS;
        int width = (int) (box.width() * zoom) + 4 * margin;
        int height = (int) READING_HEIGHT_PIXELS + 2 * margin;
        var crop = crop(box, (int) (2 * margin / zoom) + INTERPOLATION_MARGIN_PIXELS);
        double left = (crop.width() - 1 - width / zoom) / 2;
        double top = (crop.height() - 1 - height / zoom) / 2;
        var levels = new byte[width * height];
        for (int i = 0; i < levels.length; i++) {
            int row = i / width;
            float level = crop.bicubic((float) (left + i % width / zoom), (float) (top + row / zoom));
            levels[i] = (byte) ArrayMath.clamp((int) level, 0, 255);
        }
        return Ocr.read(levels, width, height, alphabet);
    }

    /** Returns the phrase on white, without the grid and the neighbouring lines. */
    private ImageChannel crop(PixelBox box, int margin) {
        int width = (int) box.width() + 1 + 2 * margin;
        int height = (int) box.height() + 1 + 2 * margin;
        int padding = (int) (VERTICAL_PADDING_FRACTION * box.height()) + 1;
        var levels = new byte[width * height];
        Arrays.fill(levels, (byte) 255);
        for (int row = margin - padding; row < height - margin + padding; row++) {
            for (int column = 2; column < width - 2; column++) {
                int x = (int) box.left() - margin + column;
                int y = (int) box.top() - margin + row;
                if (x >= 0 && y >= 0 && x < ink.width() && y < ink.height() && ink.confidence(x, y) > 0) {
                    float coverage = ink.isHidden(x, y) ? ink.confidence(x, y) : ink.coverage(x, y);
                    levels[row * width + column] = (byte) (int) (255 * (1 - coverage));
                }
            }
        }
        return new ImageChannel(width, height, levels);
    }
}
