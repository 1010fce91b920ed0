package org.fiducia.platform.studies;

import org.fiducia.core.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * How every referee sees a trace. The scale affects where people mark, so all referees share it.
 *
 * @param mainsFilterHz the mains frequency that referees may filter out, or null if they may not
 */
public record Display(
        double speedMmPerS,
        double gainMmPerMv,
        boolean zoomAllowed,
        @Nullable Integer mainsFilterHz) {
    public static final Display DEFAULT = new Display(125, 20, false, null);

    public Display {
        if (!(speedMmPerS >= 10 && speedMmPerS <= 500)) {
            throw new BadInputException("The paper speed must lie between 10 and 500 mm/s.");
        }
        if (!(gainMmPerMv >= 2.5 && gainMmPerMv <= 100)) {
            throw new BadInputException("The gain must lie between 2.5 and 100 mm/mV.");
        }
        if (mainsFilterHz != null && mainsFilterHz != 50 && mainsFilterHz != 60) {
            throw new BadInputException("The mains frequency must be 50 or 60 Hz.");
        }
    }
}
