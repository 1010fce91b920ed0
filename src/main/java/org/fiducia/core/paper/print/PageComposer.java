package org.fiducia.core.paper.print;

import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.fiducia.core.ecg.Lead;
import org.fiducia.core.ecg.Recording;
import org.fiducia.core.numeric.ArrayMath;
import org.fiducia.core.paper.grid.Grid;
import org.fiducia.core.paper.image.TextOutlines;

/** Lays out the grid, text, pulses and traces of one page. */
final class PageComposer {
    private static final Color INK = new Color(0x101010);
    /** The space beside the traces that a pulse needs in addition to its width. */
    private static final double PULSE_PADDING_MM = 5;

    /** The usual duration of a calibration pulse. */
    private static final double PULSE_MS = 200;

    /** Rows are moved closer together so that they fit this height of a landscape page. */
    private static final double MAX_ROWS_HEIGHT_MM = 170;

    /** They are never moved closer than this, 2 mV at the standard gain. */
    private static final double MIN_ROW_SPACING_MM = 20;

    /** Of the header and the footer. */
    private static final double LINE_HEIGHT_MM = 5.5;

    /** The space below the grid for the speed and the gain. */
    private static final double FOOTER_MM = 8;

    /** The length of trace that is left out where the separator is a gap. */
    private static final double COLUMN_GAP_MM = 0.8;

    /** From the grid's edge to the traces, on a side without a pulse. */
    private static final int TRACE_INSET_MM = 3;

    /** The grid extends at least this far above the first baseline and below the last. */
    private static final int MIN_HEADROOM_MM = 20;

    /** At a high gain it extends far enough for a wave of this height. */
    private static final double HEADROOM_MV = 1.5;

    /** Moves the rows down, since R waves are usually taller than S waves are deep. */
    private static final int BASELINE_OFFSET_MM = 2;

    /** Where the baseline of text lies within its line. */
    private static final double TEXT_BASELINE_FRACTION = 0.65;

    /** The width of the 1 mm lines. */
    private static final double THIN_LINE_MM = 0.1;

    /** The width of the 5 mm lines. */
    private static final double BOLD_LINE_MM = 0.18;

    /** The size of a dot of a dotted grid. */
    private static final double THIN_DOT_MM = 0.16;

    /** The size of a dot on a 5 mm line. */
    private static final double BOLD_DOT_MM = 0.28;

    /** From the start of a pulse's space to its foot. */
    private static final double PULSE_INSET_MM = 1.5;

    /** The horizontal line on each side of a pulse. */
    private static final int PULSE_FOOT_MM = 1;

    /** A separator bar extends this far above and below the baseline. */
    private static final int BAR_HALF_HEIGHT_MM = 4;

    /** Separator ticks start this far from the baseline, clear of the trace. */
    private static final double TICK_START_MM = 3;

    /** They end this far from it. */
    private static final double TICK_END_MM = 6;

    /** The shear of slanted type. */
    private static final double SLANT_RATIO = 0.2;

    /** The width of narrow type. */
    private static final double NARROW_WIDTH_FRACTION = 0.8;

    /** Bold type is plain type with an outline of this part of its size. */
    private static final int TYPE_SIZE_TO_BOLD_OUTLINE_RATIO = 30;

    private final Recording recording;
    private final PrintSettings settings;
    private final PageStyle style;
    private final List<VectorPage.PaintedShape> shapes = new ArrayList<>();
    private final double left;

    private PageComposer(Recording recording, PrintSettings settings) {
        this.recording = recording;
        this.settings = settings;
        this.style = settings.style();
        this.left = style.marginMm() + (style.pulse() == PageStyle.PulseSide.LEFT ? pulseRoomMm() : TRACE_INSET_MM);
    }

    static VectorPage page(Recording recording, PrintSettings settings, List<List<LeadSegment>> rows) {
        return new PageComposer(recording, settings).compose(rows);
    }

    private double pulseMm() {
        return PULSE_MS / 1000 * settings.speedMmPerSecond();
    }

    private double pulseRoomMm() {
        return PULSE_PADDING_MM + pulseMm();
    }

    private VectorPage compose(List<List<LeadSegment>> rows) {
        double margin = style.marginMm();
        double spacing = Math.min(style.rowSpacingMm(), Math.max(MIN_ROW_SPACING_MM, MAX_ROWS_HEIGHT_MM / rows.size()));
        double top = margin + settings.header().size() * LINE_HEIGHT_MM;
        double headroom = Math.max(MIN_HEADROOM_MM, settings.gainMmPerMv() * HEADROOM_MV);
        var paper = new Rectangle2D.Double(
                margin,
                top,
                wholeSquares(Grid.STANDARD_TRACE_WIDTH_MM + pulseRoomMm() + TRACE_INSET_MM),
                wholeSquares(2 * headroom + (rows.size() - 1) * spacing));
        drawGrid(paper);
        for (int line = 0; line < settings.header().size(); line++) {
            drawText(settings.header().get(line), margin, margin + (line + TEXT_BASELINE_FRACTION) * LINE_HEIGHT_MM);
        }
        for (int row = 0; row < rows.size(); row++) {
            drawRow(rows.get(row), top + headroom + BASELINE_OFFSET_MM + row * spacing);
        }
        if (style.statesScale()) {
            drawText(
                    plainNumber(settings.speedMmPerSecond()) + " mm/s    " + plainNumber(settings.gainMmPerMv())
                            + " mm/mV",
                    left,
                    paper.getMaxY() + LINE_HEIGHT_MM);
        }
        return new VectorPage(paper.getMaxX() + margin, paper.getMaxY() + FOOTER_MM + margin / 2, shapes);
    }

    private static String plainNumber(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }

    private static double wholeSquares(double mm) {
        return Math.ceil(mm / Grid.LARGE_SQUARE_MM) * Grid.LARGE_SQUARE_MM;
    }

    private void drawGrid(Rectangle2D paper) {
        var bold = new Color(style.gridRgb());
        if (style.grid() == PageStyle.GridKind.LINES) {
            drawGridLines(
                    paper,
                    1,
                    new Color((bold.getRed() + 255) / 2, (bold.getGreen() + 255) / 2, (bold.getBlue() + 255) / 2),
                    THIN_LINE_MM);
        }
        for (int row = 0; style.grid() == PageStyle.GridKind.DOTS && row <= paper.getHeight(); row++) {
            var dots = new Path2D.Double();
            for (int column = 0; column <= paper.getWidth(); column++) {
                double size = row % Grid.SMALL_SQUARES_PER_LARGE == 0 || column % Grid.SMALL_SQUARES_PER_LARGE == 0
                        ? BOLD_DOT_MM
                        : THIN_DOT_MM;
                dots.append(
                        new Rectangle2D.Double(
                                paper.getX() + column - size / 2, paper.getY() + row - size / 2, size, size),
                        false);
            }
            shapes.add(new VectorPage.PaintedShape(dots, bold.darker(), 0));
        }
        if (style.grid() == PageStyle.GridKind.LINES || style.grid() == PageStyle.GridKind.LARGE_SQUARES) {
            drawGridLines(paper, Grid.SMALL_SQUARES_PER_LARGE, bold, BOLD_LINE_MM);
        }
    }

    private void drawGridLines(Rectangle2D paper, int everyMm, Color colour, double penMm) {
        for (int x = 0; x <= paper.getWidth(); x += everyMm) {
            shapes.add(new VectorPage.PaintedShape(
                    new Line2D.Double(paper.getX() + x, paper.getY(), paper.getX() + x, paper.getMaxY()),
                    colour,
                    penMm));
        }
        for (int y = 0; y <= paper.getHeight(); y += everyMm) {
            shapes.add(new VectorPage.PaintedShape(
                    new Line2D.Double(paper.getX(), paper.getY() + y, paper.getMaxX(), paper.getY() + y),
                    colour,
                    penMm));
        }
    }

    private void drawRow(List<LeadSegment> segments, double zeroY) {
        var trace = new Path2D.Double();
        for (var segment : segments) {
            double x = xAt(segment.fromMs());
            drawText(
                    (segment.inverted() ? "-" : "") + segment.lead(),
                    x + style.labelIndentMm(),
                    zeroY - style.labelRiseMm());
            if (segment.fromMs() > 0) {
                drawSeparator(x, zeroY);
            }
            recording.lead(segment.lead()).ifPresent(lead -> appendTrace(trace, lead, segment, zeroY));
        }
        draw(trace, style.penMm());
        if (style.pulse() != PageStyle.PulseSide.NONE) {
            drawPulse(
                    style.pulse() == PageStyle.PulseSide.LEFT
                            ? left - pulseRoomMm() + PULSE_INSET_MM
                            : left + Grid.STANDARD_TRACE_WIDTH_MM + PULSE_INSET_MM,
                    zeroY);
        }
    }

    private double xAt(double timeMs) {
        return left + timeMs / 1000 * settings.speedMmPerSecond();
    }

    /** Centres each lead on its own median, as an ECG machine does. */
    private void appendTrace(Path2D path, Lead lead, LeadSegment segment, double zeroY) {
        int samplesOnPage = Math.min(
                lead.sampleCount(),
                recording.sampleAt(1000 * Grid.STANDARD_TRACE_WIDTH_MM / settings.speedMmPerSecond()));
        double level = ArrayMath.median(ArrayMath.tabulate(samplesOnPage, lead::millivoltsAt));
        double mmPerMv = segment.inverted() ? -settings.gainMmPerMv() : settings.gainMmPerMv();
        double gap = style.separator() == PageStyle.Separator.GAP && segment.fromMs() > 0 ? COLUMN_GAP_MM : 0;
        boolean penDown = style.separator() == PageStyle.Separator.JOINED && path.getCurrentPoint() != null;
        for (int i = 0; i < samplesOnPage; i++) {
            double x = xAt(recording.timeMs(i));
            double y = zeroY - (lead.millivoltsAt(i) - level) * mmPerMv;
            if (segment.shows(recording.timeMs(i)) && x >= xAt(segment.fromMs()) + gap) {
                if (penDown && !Double.isNaN(y)) {
                    path.lineTo(x, y);
                } else if (!Double.isNaN(y)) {
                    path.moveTo(x, y);
                }
                penDown = !Double.isNaN(y);
            }
        }
    }

    private void drawSeparator(double x, double zeroY) {
        if (style.separator() == PageStyle.Separator.BAR) {
            draw(new Line2D.Double(x, zeroY - BAR_HALF_HEIGHT_MM, x, zeroY + BAR_HALF_HEIGHT_MM), 2 * style.penMm());
        } else if (style.separator() == PageStyle.Separator.TICKS) {
            draw(new Line2D.Double(x, zeroY - TICK_END_MM, x, zeroY - TICK_START_MM), style.penMm());
            draw(new Line2D.Double(x, zeroY + TICK_START_MM, x, zeroY + TICK_END_MM), style.penMm());
        }
    }

    private void drawPulse(double x, double zeroY) {
        var pulse = new Path2D.Double();
        pulse.moveTo(x, zeroY);
        pulse.lineTo(x + PULSE_FOOT_MM, zeroY);
        pulse.lineTo(x + PULSE_FOOT_MM, zeroY - settings.gainMmPerMv());
        pulse.lineTo(x + PULSE_FOOT_MM + pulseMm(), zeroY - settings.gainMmPerMv());
        pulse.lineTo(x + PULSE_FOOT_MM + pulseMm(), zeroY);
        pulse.lineTo(x + 2 * PULSE_FOOT_MM + pulseMm(), zeroY);
        draw(pulse, style.penMm());
    }

    private void drawText(String text, double x, double y) {
        var transform = AffineTransform.getTranslateInstance(x, y);
        transform.shear(style.typeface() == PageStyle.Typeface.SLANTED ? -SLANT_RATIO : 0, 0);
        transform.scale(style.typeface() == PageStyle.Typeface.NARROW ? NARROW_WIDTH_FRACTION : 1, 1);
        var outline = transform.createTransformedShape(TextOutlines.outline(text, 0, 0, style.typeMm()));
        draw(outline, 0);
        if (style.typeface() == PageStyle.Typeface.BOLD) {
            draw(outline, style.typeMm() / TYPE_SIZE_TO_BOLD_OUTLINE_RATIO);
        }
    }

    private void draw(Shape shape, double penMm) {
        shapes.add(new VectorPage.PaintedShape(shape, INK, penMm));
    }
}
