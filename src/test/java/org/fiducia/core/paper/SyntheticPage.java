package org.fiducia.core.paper;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.fiducia.core.ecg.Lead;
import org.fiducia.core.ecg.LeadNames;
import org.fiducia.core.ecg.Recording;
import org.fiducia.core.numeric.ArrayMath;
import org.fiducia.core.paper.image.Pixel;
import org.fiducia.core.paper.image.TextOutlines;

/**
 * Draws a synthetic page of a given kind, with its truth. It shares no code with {@code print}, and varies the
 * resolution, grid, pen, labels, separators and wear by its seed.
 */
final class SyntheticPage {
    enum Kind {
        STANDARD,
        SLOW,
        FAST,
        HALF_GAIN,
        DOUBLE_GAIN,
        HALF_GAIN_CHEST,
        NOTHING_STATED,
        FRAMED,
        PULSE_BEFORE_EACH_COLUMN,
        SIMULTANEOUS,
        END_BARS,
        COARSE,
        PHOTOGRAPH,
        IN_A_CORNER,
        FAINT,
        CHEST_3X2,
        EIGHT_ROWS,
        FIVE_COLUMNS,
        WATCH,
        KARDIA;

        /** Gives each kind its own random numbers and records. */
        int number() {
            return List.of(values()).indexOf(this);
        }

        /** How long the recording must be. */
        int seconds() {
            return this == WATCH || this == KARDIA ? 30 : this == SLOW ? 20 : 10;
        }
    }

    private record Segment(String lead, double fromMs, double toMs, double leftMm) {}

    private static final double MARGIN_MM = 8;
    private static final double HEADER_MM = 12;
    private static final double MM_PER_INCH = 25.4;

    final Recording truth;
    final BufferedImage picture;

    private final Kind kind;
    private final Recording ecg;
    private final SplittableRandom random;
    private final double speed;
    private final double gain;
    private final double pulseMm;
    private final boolean oneLead;
    private final List<List<Segment>> rows = new ArrayList<>();

    SyntheticPage(Kind kind, Recording ecg, long seed) {
        this.kind = kind;
        this.ecg = ecg;
        random = new SplittableRandom(seed * Kind.values().length + kind.number());
        speed = kind == Kind.SLOW ? 12.5 : kind == Kind.FAST ? 50 : 25;
        gain = kind == Kind.HALF_GAIN ? 5 : kind == Kind.DOUBLE_GAIN ? 20 : 10;
        pulseMm = speed * (kind != Kind.SLOW && random.nextInt(5) == 0 ? 0.1 : 0.2);
        oneLead = kind == Kind.WATCH || kind == Kind.KARDIA;
        arrange();
        truth = shownSamples();
        double dpi = kind == Kind.COARSE ? 72 : pick(120, 150, 200, 200, 200);
        var drawn = draw(dpi / MM_PER_INCH);
        picture = switch (kind) {
            case PHOTOGRAPH -> SyntheticWear.photographed(drawn, random);
            case IN_A_CORNER -> SyntheticWear.inACorner(drawn, random);
            case COARSE, WATCH, KARDIA -> drawn;
            default -> kind == Kind.FAINT || random.nextBoolean() ? SyntheticWear.scanned(drawn, random) : drawn;
        };
    }

    private int pick(int... choices) {
        return choices[random.nextInt(choices.length)];
    }

    private void arrange() {
        var twelve = LeadNames.TWELVE;
        switch (kind) {
            case WATCH, KARDIA -> {
                double rowMs = kind == Kind.WATCH ? 10_000 : 8_000;
                for (double from = 0; from < 30_000; from += rowMs) {
                    double underPulse = from == 0 ? 400 : 0;
                    rows.add(List.of(new Segment(
                            "I", from + underPulse, Math.min(30_000, from + rowMs), underPulse / 1000 * speed)));
                }
            }
            case CHEST_3X2 -> addColumns(twelve.subList(6, 12), 2, 125);
            case EIGHT_ROWS -> addColumns(List.of("I", "II", "V1", "V2", "V3", "V4", "V5", "V6"), 1, 250);
            case FIVE_COLUMNS ->
                addColumns(
                        Stream.concat(twelve.stream(), Stream.of("V7", "V8", "V9"))
                                .toList(),
                        5,
                        250);
            default -> {
                int columns = kind == Kind.END_BARS || kind == Kind.DOUBLE_GAIN
                        ? 4
                        : kind == Kind.PULSE_BEFORE_EACH_COLUMN ? pick(2, 2, 4) : pick(4, 4, 2);
                addColumns(twelve, columns, 250);
                if (kind != Kind.PULSE_BEFORE_EACH_COLUMN && random.nextInt(4) > 0) {
                    rows.add(List.of(new Segment(twelve.get(pick(1, 1, 1, 6, 10)), 0, 250_000 / speed, 0)));
                }
            }
        }
    }

    private void addColumns(List<String> leads, int columns, double widthMm) {
        int count = leads.size() / columns;
        double columnMs = 1000 * widthMm / columns / speed;
        double pitch = widthMm / columns + (kind == Kind.PULSE_BEFORE_EACH_COLUMN ? pulseMm + 4 : 0);
        for (int row = 0; row < count; row++) {
            var segments = new ArrayList<Segment>();
            for (int column = 0; column < columns; column++) {
                double from = kind == Kind.SIMULTANEOUS ? 0 : column * columnMs;
                segments.add(new Segment(leads.get(column * count + row), from, from + columnMs, column * pitch));
            }
            rows.add(segments);
        }
    }

    /** The posterior leads V7 to V9 are made from V6. */
    private double[] millivolts(String lead) {
        boolean posterior = !LeadNames.TWELVE.contains(lead);
        var samples = ecg.lead(posterior ? "V6" : lead).orElseThrow().millivolts();
        double share = posterior ? 1 - 0.15 * (lead.charAt(1) - '6') : 1;
        return ArrayMath.tabulate(samples.length, i -> share * samples[i]);
    }

    private Recording shownSamples() {
        var segments = rows.stream().flatMap(List::stream).toList();
        int count = Math.min(
                ecg.sampleCount(),
                ecg.sampleAt(segments.stream().mapToDouble(Segment::toMs).max().orElseThrow()));
        var leads = new LinkedHashMap<String, double[]>();
        for (var segment : segments) {
            var shown = leads.computeIfAbsent(segment.lead, name -> ArrayMath.tabulate(count, i -> Double.NaN));
            int from = ecg.sampleAt(segment.fromMs);
            System.arraycopy(
                    millivolts(segment.lead), from, shown, from, Math.min(count, ecg.sampleAt(segment.toMs)) - from);
        }
        return new Recording(
                ecg.rateHz(),
                leads.entrySet().stream()
                        .map(lead -> new Lead(lead.getKey(), lead.getValue()))
                        .toList());
    }

    private BufferedImage draw(double pixelsPerMm) {
        double spacing =
                kind == Kind.DOUBLE_GAIN ? 50 : rows.size() > 4 ? random.nextDouble(24, 30) : random.nextDouble(32, 42);
        double inset = oneLead ? 0 : pulseMm + 6;
        var last = rows.get(oneLead ? 1 : 0).get(rows.get(0).size() - 1);
        double traceMm = last.leftMm + (last.toMs - last.fromMs) / 1000 * speed;
        var grid = new Rectangle2D.Double(
                MARGIN_MM,
                HEADER_MM,
                5 * Math.ceil((inset + traceMm + (oneLead ? 0 : 3)) / 5),
                5 * Math.ceil((rows.size() * spacing + 10) / 5));
        var image = new BufferedImage(
                (int) ((grid.getMaxX() + MARGIN_MM) * pixelsPerMm),
                (int) ((grid.getMaxY() + HEADER_MM) * pixelsPerMm),
                BufferedImage.TYPE_INT_RGB);
        var canvas = image.createGraphics();
        canvas.fillRect(0, 0, image.getWidth(), image.getHeight());
        canvas.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        canvas.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        canvas.scale(pixelsPerMm, pixelsPerMm);
        drawGrid(canvas, grid);
        canvas.setColor(
                kind == Kind.FAINT
                        ? new Color(0x787878)
                        : kind == Kind.WATCH ? new Color(0xCD0A20) : new Color(0x141414));
        canvas.setStroke(pen(kind == Kind.FAINT ? 0.17 : random.nextDouble(0.2, 0.35)));
        if (kind == Kind.FRAMED || kind == Kind.KARDIA) {
            canvas.draw(grid);
        }
        var label = new Pixel(
                random.nextDouble(1, 4), random.nextBoolean() ? -random.nextDouble(6, 9) : random.nextDouble(7, 10));
        double typeMm = random.nextDouble(3.2, 4.4);
        int separator = kind == Kind.END_BARS ? 2 : kind == Kind.PULSE_BEFORE_EACH_COLUMN ? 0 : random.nextInt(3);
        for (int row = 0; row < rows.size(); row++) {
            double zero = HEADER_MM + 7 + (row + 0.5) * spacing;
            for (var segment : rows.get(row)) {
                double left = MARGIN_MM + inset + segment.leftMm;
                drawTrace(canvas, segment, left, zero);
                if (!oneLead) {
                    canvas.fill(TextOutlines.outline(segment.lead, left + label.x(), zero + label.y(), typeMm));
                }
                if (oneLead
                        ? row == 0
                        : kind != Kind.NOTHING_STATED
                                && (segment.leftMm == 0 || kind == Kind.PULSE_BEFORE_EACH_COLUMN)) {
                    drawPulse(canvas, left - pulseMm - 2, zero);
                } else if (segment.leftMm > 0) {
                    drawSeparator(canvas, separator, left, zero);
                }
            }
            if (kind == Kind.END_BARS && rows.get(row).size() > 1) {
                drawSeparator(canvas, separator, MARGIN_MM + inset + traceMm, zero);
            }
        }
        canvas.fill(TextOutlines.outline(footer(), MARGIN_MM + inset, grid.getMaxY() + 6, 3.4));
        canvas.dispose();
        return image;
    }

    private String footer() {
        var scale = PageNotes.format(speed) + " mm/s    " + PageNotes.format(gain)
                + (kind == Kind.HALF_GAIN_CHEST ? "/5" : "") + " mm/mV";
        return switch (kind) {
            case WATCH -> "25 mm/s, 10 mm/mV, Lead I, 512Hz";
            case KARDIA -> "Kardia    Scale: 25mm/s, 10mm/mV";
            case HALF_GAIN_CHEST -> scale;
            case NOTHING_STATED -> "";
            default -> random.nextInt(3) > 0 ? scale : "";
        };
    }

    private static BasicStroke pen(double widthMm) {
        return new BasicStroke((float) widthMm, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND);
    }

    private void drawGrid(Graphics2D canvas, Rectangle2D grid) {
        var bold = new Color(oneLead ? 0xC8C8C8 : pick(0xE88080, 0xF06060, 0xF0A060, 0x80C890, 0xB0B0B0));
        for (int every : new int[] {1, 5}) {
            canvas.setColor(
                    every == 5
                            ? bold
                            : new Color(
                                    (bold.getRed() + 255) / 2,
                                    (bold.getGreen() + 255) / 2,
                                    (bold.getBlue() + 255) / 2));
            canvas.setStroke(pen(every == 5 ? 0.2 : 0.1));
            for (int x = 0; x <= grid.getWidth(); x += every) {
                canvas.draw(new Line2D.Double(grid.getX() + x, grid.getY(), grid.getX() + x, grid.getMaxY()));
            }
            for (int y = 0; y <= grid.getHeight(); y += every) {
                canvas.draw(new Line2D.Double(grid.getX(), grid.getY() + y, grid.getMaxX(), grid.getY() + y));
            }
        }
    }

    private void drawTrace(Graphics2D canvas, Segment segment, double left, double zero) {
        var samples = millivolts(segment.lead);
        int from = ecg.sampleAt(segment.fromMs);
        int to = Math.min(samples.length, ecg.sampleAt(segment.toMs));
        double level =
                oneLead ? ArrayMath.median(samples, 0, ecg.sampleAt(30_000)) : ArrayMath.median(samples, from, to);
        double mmPerMv = kind == Kind.HALF_GAIN_CHEST && segment.lead.startsWith("V") ? gain / 2 : gain;
        var path = new Path2D.Double();
        path.moveTo(left, zero - (samples[from] - level) * mmPerMv);
        for (int i = from + 1; i < to; i++) {
            path.lineTo(left + ecg.timeMs(i - from) / 1000 * speed, zero - (samples[i] - level) * mmPerMv);
        }
        canvas.draw(path);
    }

    private void drawPulse(Graphics2D canvas, double left, double zero) {
        var path = new Path2D.Double();
        path.moveTo(left - 1, zero);
        path.lineTo(left, zero);
        path.lineTo(left, zero - gain);
        path.lineTo(left + pulseMm, zero - gain);
        path.lineTo(left + pulseMm, zero);
        path.lineTo(left + pulseMm + 1, zero);
        canvas.draw(path);
    }

    /** @param style 0 for none, 1 for ticks and 2 for a bar */
    private static void drawSeparator(Graphics2D canvas, int style, double x, double zero) {
        if (style == 1) {
            canvas.draw(new Line2D.Double(x, zero - 6, x, zero - 3));
            canvas.draw(new Line2D.Double(x, zero + 3, x, zero + 6));
        } else if (style == 2) {
            canvas.fill(new Rectangle2D.Double(x - 0.25, zero - 4.5, 0.5, 9));
        }
    }
}
