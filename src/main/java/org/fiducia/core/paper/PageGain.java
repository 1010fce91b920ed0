package org.fiducia.core.paper;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.fiducia.core.paper.layout.CalibrationPulse;
import org.fiducia.core.paper.layout.LeadArrangement;
import org.fiducia.core.paper.layout.PageStructure;
import org.fiducia.core.paper.layout.TraceRows;
import org.fiducia.core.paper.text.PrintedScale;
import org.jspecify.annotations.Nullable;

/** Finds a page's gain for each lead, and its zero lines, from its pulses and its text. */
final class PageGain {
    /** The gain of most machines. */
    static final double STANDARD_MM_PER_MV = 10;

    /** Standard, half and double gain. */
    private static final double[] USUAL_MM_PER_MV = {10, 5, 20};

    /** A pulse this close to a standard height has that height; the slack is for the pen's width and overshoot. */
    private static final double HEIGHT_TOLERANCE_FRACTION = 0.12;

    /** A lead gets a gain of its own only if this many pulses have it; fewer may be measured wrongly. */
    private static final int MIN_PULSES_FOR_OWN_GAIN = 3;

    private final PageStructure structure;
    private final PrintedScale printed;
    private final List<CalibrationPulse> pulses;
    private final PageFacts.Setting gain;

    PageGain(PageStructure structure, PrintedScale printed, @Nullable Double given, PageNotes notes) {
        this.structure = structure;
        this.printed = printed;
        pulses = credible(structure);
        var found = find(given == null ? notes : new PageNotes());
        gain = given == null ? found : notes.given(given, found, "mm/mV");
    }

    /** Returns the pulses of a usual height. On a page of several rows, a single low one is a letter or a part of a pulse. */
    static List<CalibrationPulse> credible(PageStructure structure) {
        double pixelsPerMm = structure.ink().pixelsPerMm();
        var usual = structure.rows().allPulses().stream()
                .filter(pulse -> !Double.isNaN(usualGainNear(pulse.height() / pixelsPerMm)))
                .toList();
        boolean singleLowOne =
                usual.size() == 1 && usualGainNear(usual.get(0).height() / pixelsPerMm) < STANDARD_MM_PER_MV;
        return singleLowOne && structure.rows().rows().size() > 1 ? List.of() : usual;
    }

    /** Returns the usual gain at which a pulse has this height, or {@code NaN}. */
    static double usualGainNear(double heightMm) {
        return Arrays.stream(USUAL_MM_PER_MV)
                .filter(each -> Math.abs(heightMm / each - 1) < HEIGHT_TOLERANCE_FRACTION)
                .findFirst()
                .orElse(Double.NaN);
    }

    PageFacts.Setting setting() {
        return gain;
    }

    private PageFacts.Setting find(PageNotes notes) {
        if (printed.chestMmPerMv() < printed.mmPerMv() || (pulses.isEmpty() && !Double.isNaN(printed.mmPerMv()))) {
            return new PageFacts.Setting(printed.mmPerMv(), Basis.TEXT);
        }
        if (pulses.isEmpty()) {
            notes.assume(
                    PageNotes.DOUBTFUL_QUALITY,
                    "The page does not show its gain. 10 mm/mV is assumed. Confirm the gain.");
            return new PageFacts.Setting(STANDARD_MM_PER_MV, Basis.ASSUMED);
        }
        double byPulse = commonest(pulses);
        if (!Double.isNaN(printed.mmPerMv())
                && pulses.stream()
                                .filter(pulse -> gainOf(pulse) == printed.mmPerMv())
                                .count()
                        < Math.min(pulses.size(), MIN_PULSES_FOR_OWN_GAIN)
                && printed.mmPerMv() != byPulse) {
            notes.warn(
                    PageNotes.DOUBTFUL_QUALITY,
                    "The page says " + PageNotes.format(printed.mmPerMv()) + " mm/mV, but its pulse is "
                            + PageNotes.format(byPulse) + " mm high. The pulse's height is used. Confirm the gain.");
        }
        if (Double.isNaN(printed.mmPerMv())
                && byPulse != STANDARD_MM_PER_MV
                && pulses.stream().filter(pulse -> gainOf(pulse) == byPulse).count() == 1) {
            notes.assume(
                    PageNotes.DOUBTFUL_QUALITY,
                    "The gain of " + PageNotes.format(byPulse) + " mm/mV comes from a single pulse. Confirm the gain.");
        }
        return new PageFacts.Setting(byPulse, Basis.PULSE);
    }

    /** A tie goes to the standard gain. */
    private double commonest(List<CalibrationPulse> some) {
        return Arrays.stream(USUAL_MM_PER_MV)
                .boxed()
                .max(Comparator.comparingLong(each ->
                        some.stream().filter(pulse -> gainOf(pulse) == each).count()))
                .orElseThrow();
    }

    private double gainOf(CalibrationPulse pulse) {
        return usualGainNear(pulse.height() / structure.ink().pixelsPerMm());
    }

    /** Chest leads are often printed at half gain, which the text, a stepped pulse or their own pulses then show. */
    double pixelsPerMv(LeadArrangement.Place place) {
        boolean chest = place.lead().startsWith("V");
        double mmPerMv = gain.value();
        if (chest && printed.chestMmPerMv() < printed.mmPerMv() && mmPerMv == printed.mmPerMv()) {
            mmPerMv = printed.chestMmPerMv();
        } else if (chest
                && 2 * pulses.stream().filter(CalibrationPulse::stepped).count() > pulses.size()) {
            mmPerMv /= 2;
        } else if (pulses.stream().anyMatch(pulse -> gainOf(pulse) == gain.value()) && gain.basis() != Basis.GIVEN) {
            var ofKind = structure.arrangement().places().stream()
                    .filter(other -> other.lead().startsWith("V") == chest)
                    .flatMap(other -> pulseOf(other).stream())
                    .distinct()
                    .toList();
            mmPerMv = ofKind.size() < MIN_PULSES_FOR_OWN_GAIN ? mmPerMv : commonest(ofKind);
        }
        return mmPerMv * structure.ink().pixelsPerMm();
    }

    /** Returns the y of 0 mV: the foot of the lead's own pulse, or else the row's median. */
    double zeroY(LeadArrangement.Place place) {
        // If most rows have no pulse, a pulse is printed wherever there is room and does not mark a zero line.
        boolean marksZero = 2 * pulses.size() >= structure.rows().rows().size();
        return pulseOf(place)
                .filter(pulse -> marksZero)
                .map(CalibrationPulse::zeroY)
                .orElseGet(place.row()::baseline);
    }

    /** Returns the last pulse of the row before the lead, or else one after it. */
    private Optional<CalibrationPulse> pulseOf(LeadArrangement.Place place) {
        var inRow = pulses.stream()
                .filter(pulse -> TraceRows.isIn(structure.ink(), pulse, place.row()))
                .toList();
        return inRow.stream()
                .filter(pulse -> pulse.left() < place.from())
                .max(Comparator.comparingDouble(CalibrationPulse::left))
                .or(() -> inRow.stream().findFirst());
    }
}
