package org.fiducia.core.paper;

import java.awt.Color;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.fiducia.core.paper.image.ImageChannel;
import org.fiducia.core.paper.image.Picture;
import org.fiducia.core.paper.image.TextOutlines;

/** Digitizes the files of a batch, and keeps small overlays of its worst pages for one picture. Thread-safe. */
public final class ContactSheet {
    /** As many as a person looks through at once. */
    public static final int MOST_PAGES = 48;

    private static final int COLUMNS = 3;

    /** A missed complex is still visible at this size. */
    private static final int TILE_WIDTH_PIXELS = 720;

    private static final int TILE_HEIGHT_PIXELS = 520;
    private static final int CAPTION_PIXELS = 28;
    private static final int TYPE_PIXELS = 18;
    private static final int GAP_PIXELS = 8;

    private record Thumbnail(ImageChannel picture, int shrinking) {}

    private record Tile(String name, double quality, Digitization result, int page, Thumbnail thumbnail) {}

    private final List<Tile> tiles = new ArrayList<>();

    /** Returns what {@link Digitizer#digitize} does. Each picture is decoded only once. */
    public List<Digitization> digitize(String name, byte[] file, DigitizerSettings settings) {
        var thumbnails = new HashMap<Integer, Thumbnail>();
        var pages = ScanAnalysis.eachPage(file, settings, (analysis, picture) -> {
            var page = analysis.result(settings);
            int shrinking = Math.max(picture.width() / TILE_WIDTH_PIXELS, picture.height() / TILE_HEIGHT_PIXELS) + 1;
            thumbnails.put(
                    page.result().pages().get(0).page(),
                    new Thumbnail(picture.luminance().thumbnail(shrinking), shrinking));
            return page;
        });
        var results = ReportAssembler.assemble(pages.read(), pages.skipped(), settings);
        for (var result : results) {
            for (var facts : result.pages()) {
                add(new Tile(
                        thumbnails.size() > 1 ? name + ", page " + (facts.page() + 1) : name,
                        result.quality(),
                        result,
                        facts.page(),
                        Objects.requireNonNull(thumbnails.get(facts.page()))));
            }
        }
        return results;
    }

    private synchronized void add(Tile tile) {
        tiles.add(tile);
        tiles.sort(Comparator.comparingDouble(Tile::quality).thenComparing(Tile::name));
        tiles.subList(Math.min(tiles.size(), MOST_PAGES), tiles.size()).clear();
    }

    /** Returns the overlays, worst first, from left to right and then down; empty if no page was read. */
    public synchronized Optional<BufferedImage> picture() {
        if (tiles.isEmpty()) {
            return Optional.empty();
        }
        int width = GAP_PIXELS
                + tiles.stream()
                        .mapToInt(tile -> tile.thumbnail.picture.width())
                        .max()
                        .orElseThrow();
        int height = CAPTION_PIXELS
                + GAP_PIXELS
                + tiles.stream()
                        .mapToInt(tile -> tile.thumbnail.picture.height())
                        .max()
                        .orElseThrow();
        var sheet = new BufferedImage(
                width * Math.min(COLUMNS, tiles.size()),
                height * ((tiles.size() + COLUMNS - 1) / COLUMNS),
                BufferedImage.TYPE_3BYTE_BGR);
        var canvas = sheet.createGraphics();
        canvas.fillRect(0, 0, sheet.getWidth(), sheet.getHeight());
        canvas.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        for (int i = 0; i < tiles.size(); i++) {
            var tile = tiles.get(i);
            int left = i % COLUMNS * width;
            int top = i / COLUMNS * height;
            canvas.setClip(left, top, width - GAP_PIXELS, height);
            canvas.setColor(Overlay.colour(tile.quality));
            canvas.fillRect(left, top, GAP_PIXELS, CAPTION_PIXELS);
            canvas.setColor(Color.BLACK);
            canvas.fill(TextOutlines.outline(
                    String.format(
                            Locale.ROOT,
                            "%s %.2f  %s",
                            Digitization.verdict(tile.quality),
                            Math.floor(100 * tile.quality) / 100,
                            tile.name),
                    left + 2.0 * GAP_PIXELS,
                    top + CAPTION_PIXELS - GAP_PIXELS,
                    TYPE_PIXELS));
            var picture = new Picture(tile.thumbnail.picture, List.of()).toImage();
            canvas.drawImage(
                    Overlay.drawOver(picture, tile.thumbnail.shrinking, tile.page, tile.result),
                    left,
                    top + CAPTION_PIXELS,
                    null);
        }
        canvas.dispose();
        return Optional.of(sheet);
    }
}
