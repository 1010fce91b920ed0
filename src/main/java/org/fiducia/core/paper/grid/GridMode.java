package org.fiducia.core.paper.grid;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import java.util.List;
import java.util.Locale;
import org.fiducia.core.BadInputException;
import org.fiducia.core.paper.image.Pixel;
import org.fiducia.core.paper.image.PixelBox;
import org.jspecify.annotations.Nullable;

/** How the page's scale and tilt are to be found. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "mode")
@JsonSubTypes({
    @JsonSubTypes.Type(value = GridMode.Automatic.class, name = "automatic"),
    @JsonSubTypes.Type(value = GridMode.Exact.class, name = "exact"),
    @JsonSubTypes.Type(value = GridMode.Range.class, name = "range"),
    @JsonSubTypes.Type(value = GridMode.Rectangle.class, name = "rectangle"),
    @JsonSubTypes.Type(value = GridMode.TwoPoints.class, name = "two_points"),
    @JsonSubTypes.Type(value = GridMode.Corners.class, name = "corners")
})
public sealed interface GridMode {
    /** Scale and tilt are found from the picture alone. */
    record Automatic() implements GridMode {}

    /** The scale is the scanner's resolution; only the tilt is measured. */
    record Exact(double dpi) implements GridMode {
        public Exact {
            checkDpi(dpi);
        }
    }

    /** The scale is close to the scanner's resolution, as on a photocopy or a fax. */
    record Range(double dpi, double tolerancePercent) implements GridMode {
        public Range {
            checkDpi(dpi);
            if (!(tolerancePercent > 0 && tolerancePercent <= 50)) {
                throw new BadInputException("The range around the resolution must be above 0 and at most 50 percent.");
            }
        }
    }

    /** The grid is measured in a clean rectangle of four large squares or more, and tracked from there. */
    record Rectangle(PixelBox box) implements GridMode {}

    /**
     * Two points on one grid line give the tilt.
     *
     * @param distanceMm how far apart they are on the paper, which gives the scale too; null to measure it
     */
    record TwoPoints(Pixel first, Pixel second, @Nullable Double distanceMm) implements GridMode {
        public TwoPoints {
            if (first.distanceTo(second) < 10) {
                throw new BadInputException("The two points on a grid line must be 10 pixels or more apart.");
            }
            if (distanceMm != null) {
                checkDpi(first.distanceTo(second) / distanceMm * Grid.MM_PER_INCH);
            }
        }
    }

    /**
     * The page is the area between four corners. Their perspective is removed, and the grid is found in what remains.
     *
     * @param points in any order
     */
    record Corners(List<Pixel> points) implements GridMode {
        public Corners {
            if (points.size() != 4) {
                throw new BadInputException("A page has four corners, not " + points.size() + ".");
            }
            points = Perspective.clockwise(points);
        }
    }

    private static void checkDpi(double dpi) {
        if (!(dpi >= 60 && dpi <= 1200)) {
            throw new BadInputException(
                    String.format(Locale.ROOT, "The resolution must be from 60 to 1200 dpi, not %.0f.", dpi));
        }
    }
}
