package org.fiducia.core.paper.layout;

import java.util.List;
import org.fiducia.core.ecg.LeadNames;

/**
 * Which lead is printed at each place of a page.
 *
 * @param support how well the limb leads' relations and the rhythm strips confirm this arrangement: above 0 if they
 *     do
 */
public record LeadArrangement(Layout layout, ColumnPositions columns, List<Place> places, double support) {
    /** The evidence for a lead's name. */
    public enum NameSource {
        /** The limb leads' relations confirm the layout, or a rhythm strip matches a short lead. */
        SIGNALS,
        LABEL,
        GIVEN,
        ASSUMED
    }

    /**
     * The row and column in which one lead is printed.
     *
     * @param column counts from 0; a rhythm strip has 0
     * @param rhythmStrip whether it runs across all columns
     * @param inverted whether it is drawn upside down
     * @param from where its trace begins, in fractional pixels
     * @param offset the time at which it begins, as pixels of paper since the page's time 0
     */
    public record Place(
            String lead,
            TraceRow row,
            int column,
            boolean rhythmStrip,
            boolean inverted,
            NameSource nameSource,
            double from,
            double to,
            double offset) {
        public Place named(String name, NameSource source) {
            boolean minus = name.startsWith("-");
            String bare = LeadNames.standard(minus ? name.substring(1) : name);
            return new Place(
                    bare, row, column, rhythmStrip, minus || (inverted && bare.equals(lead)), source, from, to, offset);
        }

        Place withOffset(double other) {
            return new Place(lead, row, column, rhythmStrip, inverted, nameSource, from, to, other);
        }
    }

    public LeadArrangement withPlaces(List<Place> others) {
        return new LeadArrangement(layout, columns, others, support);
    }

    /** Returns the page's duration, as pixels of paper. */
    public double length() {
        return places.stream()
                .mapToDouble(place -> place.offset + place.to - place.from)
                .max()
                .orElse(0);
    }
}
