package org.fiducia.core.formats.scp;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.fiducia.core.formats.channel.FileFormatException;

/**
 * Section 4: where the reference beat was subtracted, and which zones bimodal compression left at the full rate.
 * Samples count from 1, and a zone includes both its ends.
 */
record QrsLocations(int beatLengthMs, List<Subtraction> subtractions, List<Zone> protectedZones) {

    private static final String DAMAGED = "a QRS location in section 4 is damaged";
    private static final int ZONE_BYTES = 8;

    record Zone(long from, long to) {}

    /** A sample's number plus the shift is its index in the reference beat. */
    record Subtraction(Zone zone, long shift) {}

    static QrsLocations read(ByteBuffer section) {
        int lengthMs = section.getChar();
        int fiducial = section.getChar();
        int count = section.getChar();
        var subtractions = new ArrayList<Subtraction>();
        for (int i = 0; i < count; i++) {
            boolean likeTheReference = section.getChar() == 0;
            long from = section.getInt();
            long shift = fiducial - 1L - section.getInt();
            long to = section.getInt();
            if (likeTheReference && to > 0) {
                subtractions.add(new Subtraction(new Zone(from, to), shift));
            }
        }
        var zones = new ArrayList<Zone>();
        while (zones.size() < count && section.remaining() >= ZONE_BYTES) {
            zones.add(new Zone(section.getInt(), section.getInt()));
        }
        return new QrsLocations(lengthMs, subtractions, zones);
    }

    /** Adds the reference beat back to a lead whose first sample has that number. */
    void restore(double[] lead, int first, double[] referenceBeat) {
        long previousEnd = 0;
        for (var subtraction : subtractions) {
            var zone = subtraction.zone();
            long shift = subtraction.shift();
            FileFormatException.require(zone.from() >= previousEnd && zone.from() <= zone.to(), DAMAGED);
            FileFormatException.require(zone.from() + shift >= 0 && zone.to() + shift < referenceBeat.length, DAMAGED);
            previousEnd = zone.to();
            long last = Math.min(zone.to(), first + lead.length - 1L);
            for (long sample = Math.max(zone.from(), first); sample <= last; sample++) {
                lead[(int) (sample - first)] += referenceBeat[(int) (sample + shift)];
            }
        }
    }
}
