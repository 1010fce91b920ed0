package org.fiducia.core.paper.layout;

import java.util.List;
import org.fiducia.core.ecg.LeadNames;

/**
 * Which lead stands in each place of a page.
 *
 * @param support how well the laws of the limb leads and the rhythm strips bear this out: above 0 if they do
 */
public record Arrangement(Layout layout, Columns columns, List<Place> places, double support) {
    /** What a lead's name rests on. */
    public enum Naming {
        /** The laws of the limb leads bear out the layout, or a strip matches a short lead. */
        SHOWN,
        READ,
        GIVEN,
        ASSUMED
    }

    /**
     * One lead's place.
     *
     * @param column counts from 0; a rhythm strip has 0
     * @param strip whether it runs across all columns
     * @param inverted whether it is drawn upside down
     */
    public record Place(String lead, Row row, int column, boolean strip, boolean inverted, Naming naming) {
        public Place named(String name, Naming how) {
            boolean minus = name.startsWith("-");
            String bare = LeadNames.standard(minus ? name.substring(1) : name);
            return new Place(bare, row, column, strip, minus || (inverted && bare.equals(lead)), how);
        }
    }

    public double from(Place place) {
        return columns.from(place.column);
    }

    public double to(Place place) {
        return columns.to(place.strip ? columns.count() - 1 : place.column);
    }

    public Arrangement withPlaces(List<Place> others) {
        return new Arrangement(layout, columns, others, support);
    }
}
