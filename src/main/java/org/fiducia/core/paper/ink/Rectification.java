package org.fiducia.core.paper.ink;

import java.util.List;
import org.fiducia.core.BadInputException;
import org.fiducia.core.numeric.ArrayMath;
import org.fiducia.core.paper.grid.AffineMap;
import org.fiducia.core.paper.grid.Grid;
import org.fiducia.core.paper.grid.PaperMap;
import org.fiducia.core.paper.image.Picture;
import org.fiducia.core.paper.image.Pixel;
import org.fiducia.core.paper.image.PixelBox;
import org.fiducia.core.paper.image.ScanFile;

/**
 * The geometry of a rectified page: its size, its resolution and its map to the picture.
 *
 * @param map has its origin at the rectified page's first pixel
 * @param grid the part of the rectified page in which the grid was tracked; all of it if there is no grid
 */
public record Rectification(PaperMap map, double pixelsPerMm, int width, int height, PixelBox grid) {
    /** Coarser pictures are upsampled, so that a stroke is a few pixels wide. */
    private static final double MIN_PIXELS_PER_MM = 6.5;

    /** Finer pictures are downsampled, since they hold no more of the signal. */
    private static final double MAX_PIXELS_PER_MM = 16.5;

    /** A page whose grid drifts less than this over its whole length is not resampled, which would blur it. */
    private static final double MAX_LEVEL_DRIFT_PIXELS = 0.35;

    /** For that, the scales of its two axes must also agree this closely. */
    private static final double MAX_ASPECT_ERROR_FRACTION = 0.001;

    /**
     * Returns the rectification that covers the paper.
     *
     * @param corners the paper's, in the picture; empty to find its edges
     */
    public static Rectification covering(Grid grid, Picture whole, List<Pixel> corners) {
        var found = grid.map();
        var picture = whole.bounds();
        var affine = found.tangentAt(picture.centre());
        double picturePixelsPerMm = Math.max(affine.pixelsPerMmU(), affine.pixelsPerMmV());
        if (found instanceof AffineMap && isLevel(affine, picture)) {
            picturePixelsPerMm = affine.xPerU();
            found = AffineMap.of(new Pixel(0, 0), picturePixelsPerMm, 0);
        }
        double scale = picturePixelsPerMm < MIN_PIXELS_PER_MM
                ? Math.ceil(MIN_PIXELS_PER_MM / picturePixelsPerMm) * picturePixelsPerMm
                : picturePixelsPerMm / Math.ceil(picturePixelsPerMm / MAX_PIXELS_PER_MM);
        var map = found;
        var outline = onPaper(map, corners.isEmpty() ? picture.corners() : corners);
        var tracked = grid.tracked().isEmpty() ? outline : onPaper(map, grid.tracked());
        var box = corners.isEmpty() && tracked.width() > 0
                ? withWholePixels(PaperEdges.find(whole, map, tracked, outline), outline, scale)
                : outline;
        int width = ArrayMath.round(box.width() * scale) + 1;
        int height = ArrayMath.round(box.height() * scale) + 1;
        if ((double) width * height > ScanFile.MAX_PIXELS) {
            throw new BadInputException("The grid gives the page an impossible size. Is this a picture of an ECG?");
        }
        var inside = tracked.clippedTo(box);
        return new Rectification(
                (u, v) -> map.pixelAt(box.left() + u, box.top() + v),
                scale,
                width,
                height,
                new PixelBox(
                        scale * (inside.left() - box.left()),
                        scale * (inside.top() - box.top()),
                        scale * (inside.right() - box.left()),
                        scale * (inside.bottom() - box.top())));
    }

    private static PixelBox onPaper(PaperMap map, List<Pixel> pixels) {
        return PixelBox.around(pixels.stream()
                .map(map::paperPositionOf)
                .map(position -> new Pixel(position.getX(), position.getY()))
                .toList());
    }

    /** Cuts whole pixels off the outline, so that a level page is still not interpolated. */
    private static PixelBox withWholePixels(PixelBox paper, PixelBox outline, double scale) {
        double left = outline.left() + Math.floor((paper.left() - outline.left()) * scale) / scale;
        double top = outline.top() + Math.floor((paper.top() - outline.top()) * scale) / scale;
        return new PixelBox(left, top, paper.right(), paper.bottom());
    }

    public static boolean isLevel(AffineMap map, PixelBox picture) {
        return Math.abs(map.yPerU() / map.xPerU()) * picture.width() < MAX_LEVEL_DRIFT_PIXELS
                && Math.abs(map.xPerV() / map.yPerV()) * picture.height() < MAX_LEVEL_DRIFT_PIXELS
                && Math.abs(map.yPerV() / map.xPerU() - 1) < MAX_ASPECT_ERROR_FRACTION;
    }

    public Pixel toPicture(double x, double y) {
        return map.pixelAt(x / pixelsPerMm, y / pixelsPerMm);
    }

    public PixelBox toPicture(PixelBox box) {
        return PixelBox.around(
                box.corners().stream().map(at -> toPicture(at.x(), at.y())).toList());
    }

    public Pixel toRectified(Pixel inPicture) {
        var position = map.paperPositionOf(inPicture);
        return new Pixel(position.getX() * pixelsPerMm, position.getY() * pixelsPerMm);
    }

    public PixelBox toRectified(PixelBox box) {
        return PixelBox.around(box.corners().stream().map(this::toRectified).toList());
    }

    /** Returns the picture's scale and tilt at the centre of the page. */
    public AffineMap tangentAtCentre() {
        return map.tangentAt(width / pixelsPerMm / 2, height / pixelsPerMm / 2);
    }

    Rectification quarterTurned() {
        double rightMm = (width - 1) / pixelsPerMm;
        return new Rectification(
                (u, v) -> map.pixelAt(rightMm - v, u),
                pixelsPerMm,
                /* width= */ height,
                /* height= */ width,
                new PixelBox(
                        grid.top(),
                        Math.max(0, width - 1 - grid.right()),
                        grid.bottom(),
                        Math.max(0, width - 1 - grid.left())));
    }

    Rectification sheared(double shear) {
        double middleMm = height / 2.0 / pixelsPerMm;
        return new Rectification(
                (u, v) -> map.pixelAt(u + shear * (v - middleMm), v), pixelsPerMm, width, height, grid);
    }
}
