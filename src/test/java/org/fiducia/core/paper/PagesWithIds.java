package org.fiducia.core.paper;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.GraphicsEnvironment;
import java.awt.RenderingHints;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.fiducia.core.paper.print.PageStyle;
import org.fiducia.core.paper.print.PrintSettings;
import org.fiducia.testing.PublicData;

/** Pages with a random id in one of the installed fonts. The same seed gives the same page. */
final class PagesWithIds {
    private static final List<String> FAMILIES = Stream.of(
                    "DejaVu Sans",
                    "DejaVu Sans Condensed",
                    "DejaVu Sans Mono",
                    "DejaVu Serif",
                    "Liberation Sans",
                    "Liberation Sans Narrow",
                    "Liberation Serif",
                    "Liberation Mono",
                    "Nimbus Sans",
                    "Nimbus Roman",
                    "Nimbus Mono PS",
                    "Noto Sans Mono",
                    "C059",
                    "P052",
                    "URW Bookman",
                    "URW Gothic")
            .filter(List.of(GraphicsEnvironment.getLocalGraphicsEnvironment().getAvailableFontFamilyNames())::contains)
            .toList();
    private static final List<String> CAPTIONS =
            List.of("ID: ", "ID: ", "ID:", "Patient ID: ", "MRN: ", "ID ", "Pat. ID:  ");

    /** 9 stands for any digit, A for any capital and a for any small letter. */
    private static final List<String> ID_PATTERNS = List.of(
            "9999999",
            "999999999",
            "AA999999",
            "A9999999",
            "AAA-99999",
            "99-9999-99",
            "AA-9999-99A",
            "9999/99999",
            "aaa_99999",
            "A99A999A");

    private static final List<String> SCANS = List.of("01612", "02132", "10173", "18091");

    @SuppressWarnings("ArrayRecordComponent") // Handed on, never compared.
    record PageWithId(byte[] file, String id, String description) {}

    private PagesWithIds() {}

    static int fontCount() {
        return FAMILIES.size();
    }

    /** In 8 to 14 points, above the grid or on it, at 150 to 300 dpi, tilted by up to 8 degrees, noisy and as JPEG. */
    static PageWithId printed(long seed) {
        var random = new SplittableRandom(seed);
        int dpi = pick(List.of(150, 200, 200, 300, 300), random);
        double mm = dpi / 25.4;
        boolean onGrid = random.nextBoolean();
        var page = TestPages.picture(PrintSettings.USUAL
                .withDpi(dpi)
                .withStyle(PageStyle.random(seed))
                .withHeader(Collections.nCopies(onGrid ? 0 : 3, "")));
        int points = random.nextInt(8, 15);
        var font = new Font(pick(FAMILIES, random), random.nextInt(4) == 0 ? Font.BOLD : Font.PLAIN, 1)
                .deriveFont(points * dpi / 72f);
        var id = id(pick(ID_PATTERNS, random), random);
        var line = pick(CAPTIONS, random) + id + " ".repeat(random.nextInt(2, 9)) + "Name: Example, Erika";
        var top = page.getSubimage(0, 0, page.getWidth(), (int) (110 * mm));
        var labelled =
                TestPages.copy(top, canvas -> write(canvas, line, font, random.nextDouble(15, 40) * mm, 15 * mm));
        double tilt = random.nextDouble(-8, 8);
        return new PageWithId(
                TestPages.file(noisy(rotated(labelled, tilt), random), "jpeg"),
                id,
                String.format(
                        Locale.ROOT,
                        "%s %d pt, %d dpi, %s",
                        font.getFontName(),
                        points,
                        dpi,
                        onGrid ? "on grid" : "above"));
    }

    /** A real scan from below its own header, with another id at its very edge, in that header's font and size. */
    static PageWithId onRealPaper(long seed) {
        var random = new SplittableRandom(seed);
        var name = pick(SCANS, random);
        var scan = picture("pages/scanned/" + name + ".png");
        var below = scan.getSubimage(0, random.nextInt(120, 400), scan.getWidth(), 900);
        var id = id(pick(List.of("aaa-aa\\aaaaaaa999\\99999\\99999_aa", "aaa/99999_aa", "AA999999"), random), random);
        var font = new Font("DejaVu Sans", Font.PLAIN, 1).deriveFont(27f);
        var labelled = TestPages.copy(
                below,
                canvas -> write(
                        canvas, "ID: " + id + "  Name:", font, random.nextDouble(15, 200), random.nextDouble(20, 28)));
        return new PageWithId(TestPages.file(labelled, "jpeg"), id, name);
    }

    private static BufferedImage picture(String name) {
        try {
            return Digitizer.picture(Files.readAllBytes(PublicData.path(name)), 0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String id(String form, SplittableRandom random) {
        var id = new StringBuilder();
        form.chars()
                .forEach(kind -> id.append((char)
                        switch (kind) {
                            case '9' -> '0' + random.nextInt(10);
                            case 'A' -> 'A' + random.nextInt(26);
                            case 'a' -> 'a' + random.nextInt(26);
                            default -> kind;
                        }));
        return id.toString();
    }

    private static void write(Graphics2D canvas, String line, Font font, double x, double y) {
        canvas.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        canvas.setRenderingHint(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
        canvas.setColor(new Color(45, 45, 45));
        canvas.fill(font.createGlyphVector(canvas.getFontRenderContext(), line).getOutline((float) x, (float) y));
    }

    private static BufferedImage rotated(BufferedImage page, double degrees) {
        var turn = AffineTransform.getRotateInstance(Math.toRadians(degrees));
        var bounds = turn.createTransformedShape(new Rectangle2D.Double(0, 0, page.getWidth(), page.getHeight()))
                .getBounds();
        var turned = new BufferedImage(bounds.width, bounds.height, BufferedImage.TYPE_INT_RGB);
        var canvas = turned.createGraphics();
        canvas.fillRect(0, 0, bounds.width, bounds.height);
        canvas.setRenderingHint(RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
        canvas.translate(-bounds.x, -bounds.y);
        canvas.drawImage(page, turn, null);
        canvas.dispose();
        return turned;
    }

    private static BufferedImage noisy(BufferedImage page, SplittableRandom random) {
        var pixels = ((DataBufferInt) page.getRaster().getDataBuffer()).getData();
        for (int i = 0; i < pixels.length; i++) {
            // Dimmed by an eighth, so that the noise has room.
            pixels[i] += 0x010101 * random.nextInt(24) - (pixels[i] >> 3 & 0x1F1F1F);
        }
        return page;
    }

    private static <T> T pick(List<T> options, SplittableRandom random) {
        return options.get(random.nextInt(options.size()));
    }
}
