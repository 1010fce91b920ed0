package org.fiducia.core.paper.print;

import java.util.List;
import java.util.SplittableRandom;
import org.fiducia.core.BadInputException;

/**
 * The appearance of a page, which differs from one make of machine to another.
 *
 * @param gridRgb the colour of the bold lines, as 0xRRGGBB
 * @param labelRiseMm how far above the baseline a lead's name is printed; negative for below it
 */
public record PageStyle(
        GridKind grid,
        int gridRgb,
        double penMm,
        double marginMm,
        double rowSpacingMm,
        Separator separator,
        PulseSide pulse,
        Typeface typeface,
        double typeMm,
        double labelIndentMm,
        double labelRiseMm,
        boolean statesScale) {
    public static final PageStyle USUAL = new PageStyle(
            GridKind.LINES, 0xE88080, 0.25, 10, 36, Separator.TICKS, PulseSide.LEFT, Typeface.PLAIN, 3.6, 2, 9, true);

    public enum GridKind {
        LINES,
        DOTS,
        LARGE_SQUARES,
        NONE
    }

    /** What is printed between two columns. */
    public enum Separator {
        NONE,
        /** The trace continues from one lead into the next. */
        JOINED,
        GAP,
        BAR,
        TICKS
    }

    public enum PulseSide {
        LEFT,
        RIGHT,
        NONE
    }

    public enum Typeface {
        PLAIN,
        BOLD,
        SLANTED,
        NARROW
    }

    public PageStyle {
        if (!(penMm > 0 && penMm <= 2 && marginMm >= 0 && marginMm <= 50 && rowSpacingMm >= 10 && rowSpacingMm <= 80)) {
            throw new BadInputException(
                    "A page needs a pen of up to 2 mm, a margin of up to 50 and rows 10 to 80 mm apart.");
        }
    }

    /** Returns the style of a random machine. The same seed gives the same style. */
    public static PageStyle random(long seed) {
        var random = new SplittableRandom(seed);
        return new PageStyle(
                pick(random, List.of(GridKind.LINES, GridKind.LINES, GridKind.DOTS, GridKind.LARGE_SQUARES)),
                pick(random, List.of(0xE88080, 0xF04040, 0xF0A050, 0x70C080, 0x80A0D8, 0x909090)),
                random.nextDouble(0.18, 0.36),
                random.nextDouble(4, 18),
                random.nextDouble(28, 42),
                pick(random, List.of(Separator.values())),
                pick(random, List.of(PulseSide.values())),
                pick(random, List.of(Typeface.values())),
                random.nextDouble(3, 4.5),
                random.nextDouble(0.5, 5),
                random.nextBoolean() ? random.nextDouble(5, 9) : -random.nextDouble(6, 9),
                random.nextInt(4) > 0);
    }

    private static <T> T pick(SplittableRandom random, List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    public PageStyle withGrid(GridKind other, int rgb) {
        return new PageStyle(
                other,
                rgb,
                penMm,
                marginMm,
                rowSpacingMm,
                separator,
                pulse,
                typeface,
                typeMm,
                labelIndentMm,
                labelRiseMm,
                statesScale);
    }

    /** Returns this style with another position of the pulse, and with or without the printed speed and gain. */
    public PageStyle withCalibration(PulseSide side, boolean stated) {
        return new PageStyle(
                grid,
                gridRgb,
                penMm,
                marginMm,
                rowSpacingMm,
                separator,
                side,
                typeface,
                typeMm,
                labelIndentMm,
                labelRiseMm,
                stated);
    }
}
