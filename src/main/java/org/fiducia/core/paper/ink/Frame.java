package org.fiducia.core.paper.ink;

import org.fiducia.core.BadInputException;
import org.fiducia.core.paper.grid.FlatMap;
import org.fiducia.core.paper.grid.PaperMap;
import org.fiducia.core.paper.image.Pixel;
import org.fiducia.core.paper.image.PixelBox;
import org.fiducia.core.paper.image.ScanFile;
import org.fiducia.core.paper.numeric.Series;

/**
 * How a sheet lies in its picture.
 *
 * @param map has its origin at the sheet's first pixel
 */
public record Frame(PaperMap map, double pixelsPerMm, int width, int height) {
    /** Coarser pictures are enlarged, so that a stroke is a few pixels wide. */
    private static final double LEAST_PIXELS_PER_MM = 6.5;

    /** Finer pictures are reduced: they hold no more of the signal. */
    private static final double MOST_PIXELS_PER_MM = 16.5;

    /** A page that is level and square to within this over its whole length keeps its own pixels. */
    private static final double LEVEL_WITHIN_PIXELS = 0.35;

    private static final double SQUARE_WITHIN_SHARE = 0.001;

    /** The sheet that holds the whole picture. */
    public static Frame covering(PaperMap found, PixelBox picture) {
        var centre = found.placeOf(picture.centre());
        var flat = found.flatAt(centre.getX(), centre.getY());
        double own = Math.max(flat.pixelsPerMmAlong(), flat.pixelsPerMmAcross());
        if (found instanceof FlatMap && isLevel(flat, picture)) {
            own = flat.xPerU();
            found = FlatMap.of(new Pixel(0, 0), own, 0);
        }
        double scale = own < LEAST_PIXELS_PER_MM ? 2 * own : own / Math.ceil(own / MOST_PIXELS_PER_MM);
        var map = found;
        var box = PixelBox.around(picture.corners().stream()
                .map(map::placeOf)
                .map(place -> new Pixel(place.getX(), place.getY()))
                .toList());
        int width = Series.round(box.width() * scale) + 1;
        int height = Series.round(box.height() * scale) + 1;
        if ((double) width * height > ScanFile.MOST_PIXELS) {
            throw new BadInputException("The grid gives the page an impossible size. Is this a picture of an ECG?");
        }
        return new Frame((u, v) -> map.pixelAt(box.left() + u, box.top() + v), scale, width, height);
    }

    public static boolean isLevel(FlatMap map, PixelBox picture) {
        return Math.abs(map.yPerU() / map.xPerU()) * picture.width() < LEVEL_WITHIN_PIXELS
                && Math.abs(map.xPerV() / map.yPerV()) * picture.height() < LEVEL_WITHIN_PIXELS
                && Math.abs(map.yPerV() / map.xPerU() - 1) < SQUARE_WITHIN_SHARE;
    }

    public Pixel inPicture(double x, double y) {
        return map.pixelAt(x / pixelsPerMm, y / pixelsPerMm);
    }

    public PixelBox inPicture(PixelBox box) {
        return PixelBox.around(
                box.corners().stream().map(at -> inPicture(at.x(), at.y())).toList());
    }

    public Pixel onSheet(Pixel inPicture) {
        var place = map.placeOf(inPicture);
        return new Pixel(place.getX() * pixelsPerMm, place.getY() * pixelsPerMm);
    }

    public PixelBox onSheet(PixelBox box) {
        return PixelBox.around(box.corners().stream().map(this::onSheet).toList());
    }

    /** The picture's own scale and tilt at the middle of the sheet. */
    public FlatMap atCentre() {
        return map.flatAt(width / pixelsPerMm / 2, height / pixelsPerMm / 2);
    }

    Frame turned() {
        double rightMm = (width - 1) / pixelsPerMm;
        return new Frame((u, v) -> map.pixelAt(rightMm - v, u), pixelsPerMm, /* width= */ height, /* height= */ width);
    }

    Frame sheared(double lean) {
        double middleMm = height / 2.0 / pixelsPerMm;
        return new Frame((u, v) -> map.pixelAt(u + lean * (v - middleMm), v), pixelsPerMm, width, height);
    }
}
