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
import org.fiducia.core.paper.grid.Grid;
import org.fiducia.core.paper.image.Lettering;
import org.fiducia.core.paper.numeric.Series;

/** Sets one page. */
final class Typesetter {
    private static final Color INK = new Color(0x101010);
    private static final double PULSE_ROOM_MM = 10;
    private static final double PULSE_MS = 200;
    private static final double TALLEST_ROWS_MM = 170;
    private static final double CLOSEST_ROWS_MM = 20;
    private static final double LINE_OF_TEXT_MM = 5.5;
    private static final double FOOTER_MM = 8;
    private static final double GAP_MM = 0.8;

    private final Recording recording;
    private final PrintSettings settings;
    private final PageStyle style;
    private final List<Artwork.Figure> figures = new ArrayList<>();
    private final double left;

    private Typesetter(Recording recording, PrintSettings settings) {
        this.recording = recording;
        this.settings = settings;
        this.style = settings.style();
        this.left = style.marginMm() + (style.pulse() == PageStyle.PulseSide.LEFT ? pulseRoomMm() : 3);
    }

    static Artwork page(Recording recording, PrintSettings settings, List<List<Panel>> rows) {
        return new Typesetter(recording, settings).set(rows);
    }

    private double pulseMm() {
        return PULSE_MS / 1000 * settings.speedMmPerSecond();
    }

    private double pulseRoomMm() {
        return PULSE_ROOM_MM / 2 + pulseMm();
    }

    private Artwork set(List<List<Panel>> rows) {
        double margin = style.marginMm();
        double spacing = Math.min(style.rowSpacingMm(), Math.max(CLOSEST_ROWS_MM, TALLEST_ROWS_MM / rows.size()));
        double top = margin + settings.header().size() * LINE_OF_TEXT_MM;
        double headroom = Math.max(20, settings.gainMmPerMv() * 1.5);
        var paper = new Rectangle2D.Double(
                margin,
                top,
                wholeSquares(Panel.WIDTH_MM + pulseRoomMm() + 3),
                wholeSquares(2 * headroom + (rows.size() - 1) * spacing));
        rule(paper);
        for (int line = 0; line < settings.header().size(); line++) {
            write(settings.header().get(line), margin, margin + (line + 0.65) * LINE_OF_TEXT_MM);
        }
        for (int row = 0; row < rows.size(); row++) {
            setRow(rows.get(row), top + headroom + 2 + row * spacing);
        }
        if (style.statesScale()) {
            write(
                    figure(settings.speedMmPerSecond()) + " mm/s    " + figure(settings.gainMmPerMv()) + " mm/mV",
                    left,
                    paper.getMaxY() + 5.5);
        }
        return new Artwork(paper.getMaxX() + margin, paper.getMaxY() + FOOTER_MM + margin / 2, figures);
    }

    private static String figure(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }

    private static double wholeSquares(double mm) {
        return Math.ceil(mm / Grid.LARGE_SQUARE_MM) * Grid.LARGE_SQUARE_MM;
    }

    private void rule(Rectangle2D paper) {
        var bold = new Color(style.gridRgb());
        if (style.grid() == PageStyle.GridKind.LINES) {
            lines(
                    paper,
                    1,
                    new Color((bold.getRed() + 255) / 2, (bold.getGreen() + 255) / 2, (bold.getBlue() + 255) / 2),
                    0.1);
        }
        for (int row = 0; style.grid() == PageStyle.GridKind.DOTS && row <= paper.getHeight(); row++) {
            var dots = new Path2D.Double();
            for (int column = 0; column <= paper.getWidth(); column++) {
                double size = row % 5 == 0 || column % 5 == 0 ? 0.28 : 0.16;
                dots.append(
                        new Rectangle2D.Double(
                                paper.getX() + column - size / 2, paper.getY() + row - size / 2, size, size),
                        false);
            }
            figures.add(new Artwork.Figure(dots, bold.darker(), 0));
        }
        if (style.grid() == PageStyle.GridKind.LINES || style.grid() == PageStyle.GridKind.LARGE_SQUARES) {
            lines(paper, 5, bold, 0.18);
        }
    }

    private void lines(Rectangle2D paper, int everyMm, Color colour, double penMm) {
        for (int x = 0; x <= paper.getWidth(); x += everyMm) {
            figures.add(new Artwork.Figure(
                    new Line2D.Double(paper.getX() + x, paper.getY(), paper.getX() + x, paper.getMaxY()),
                    colour,
                    penMm));
        }
        for (int y = 0; y <= paper.getHeight(); y += everyMm) {
            figures.add(new Artwork.Figure(
                    new Line2D.Double(paper.getX(), paper.getY() + y, paper.getMaxX(), paper.getY() + y),
                    colour,
                    penMm));
        }
    }

    private void setRow(List<Panel> panels, double zero) {
        var trace = new Path2D.Double();
        for (var panel : panels) {
            double x = xAt(panel.fromMs());
            write((panel.inverted() ? "-" : "") + panel.lead(), x + style.labelIndentMm(), zero - style.labelRiseMm());
            if (panel.fromMs() > 0) {
                separate(x, zero);
            }
            recording.lead(panel.lead()).ifPresent(lead -> trace(trace, lead, panel, zero));
        }
        draw(trace, style.penMm());
        if (style.pulse() != PageStyle.PulseSide.NONE) {
            pulse(
                    style.pulse() == PageStyle.PulseSide.LEFT
                            ? left - pulseRoomMm() + 1.5
                            : left + Panel.WIDTH_MM + 1.5,
                    zero);
        }
    }

    private double xAt(double timeMs) {
        return left + timeMs / 1000 * settings.speedMmPerSecond();
    }

    /** As a machine does, it draws each lead about its own usual level. */
    private void trace(Path2D path, Lead lead, Panel panel, double zero) {
        int onPage =
                Math.min(lead.sampleCount(), recording.sampleAt(1000 * Panel.WIDTH_MM / settings.speedMmPerSecond()));
        double level = Series.median(Series.of(onPage, lead::millivoltsAt));
        double mmPerMv = panel.inverted() ? -settings.gainMmPerMv() : settings.gainMmPerMv();
        double gap = style.separator() == PageStyle.Separator.GAP && panel.fromMs() > 0 ? GAP_MM : 0;
        boolean penDown = style.separator() == PageStyle.Separator.JOINED && path.getCurrentPoint() != null;
        for (int i = 0; i < onPage; i++) {
            double x = xAt(recording.timeMs(i));
            double y = zero - (lead.millivoltsAt(i) - level) * mmPerMv;
            if (panel.shows(recording.timeMs(i)) && x >= xAt(panel.fromMs()) + gap) {
                if (penDown && !Double.isNaN(y)) {
                    path.lineTo(x, y);
                } else if (!Double.isNaN(y)) {
                    path.moveTo(x, y);
                }
                penDown = !Double.isNaN(y);
            }
        }
    }

    private void separate(double x, double zero) {
        if (style.separator() == PageStyle.Separator.BAR) {
            draw(new Line2D.Double(x, zero - 4, x, zero + 4), 2 * style.penMm());
        } else if (style.separator() == PageStyle.Separator.TICKS) {
            draw(new Line2D.Double(x, zero - 6, x, zero - 3), style.penMm());
            draw(new Line2D.Double(x, zero + 3, x, zero + 6), style.penMm());
        }
    }

    private void pulse(double x, double zero) {
        var pulse = new Path2D.Double();
        pulse.moveTo(x, zero);
        pulse.lineTo(x + 1, zero);
        pulse.lineTo(x + 1, zero - settings.gainMmPerMv());
        pulse.lineTo(x + 1 + pulseMm(), zero - settings.gainMmPerMv());
        pulse.lineTo(x + 1 + pulseMm(), zero);
        pulse.lineTo(x + 2 + pulseMm(), zero);
        draw(pulse, style.penMm());
    }

    private void write(String text, double x, double y) {
        var place = AffineTransform.getTranslateInstance(x, y);
        place.shear(style.typeface() == PageStyle.Typeface.SLANTED ? -0.2 : 0, 0);
        place.scale(style.typeface() == PageStyle.Typeface.NARROW ? 0.8 : 1, 1);
        var outline = place.createTransformedShape(Lettering.outline(text, 0, 0, style.typeMm()));
        draw(outline, 0);
        if (style.typeface() == PageStyle.Typeface.BOLD) {
            draw(outline, style.typeMm() / 30);
        }
    }

    private void draw(Shape shape, double penMm) {
        figures.add(new Artwork.Figure(shape, INK, penMm));
    }
}
