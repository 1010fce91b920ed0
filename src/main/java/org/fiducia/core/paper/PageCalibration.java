package org.fiducia.core.paper;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.fiducia.core.numeric.ArrayMath;
import org.fiducia.core.paper.layout.CalibrationPulse;
import org.fiducia.core.paper.layout.LeadArrangement;
import org.fiducia.core.paper.layout.PageStructure;
import org.fiducia.core.paper.layout.TraceRow;
import org.fiducia.core.paper.text.PageText;
import org.fiducia.core.paper.text.PrintedScale;
import org.jspecify.annotations.Nullable;

/** Determines a page's speed, gain and zero lines, each from the best evidence that the page has. */
final class PageCalibration {
    /** The speed of most machines. */
    private static final double STANDARD_SPEED_MM_PER_S = 25;

    /** The only other speed that is considered if the page prints none. */
    private static final double FAST_SPEED_MM_PER_S = 50;

    /** The gain of most machines. */
    private static final double STANDARD_GAIN_MM_PER_MV = 10;

    /** Half, standard and double gain. */
    private static final double[] GAINS_MM_PER_MV = {5, 10, 20};

    /** A pulse this close to a standard height has that height; the slack is for the pen's width and overshoot. */
    private static final double PULSE_HEIGHT_TOLERANCE_FRACTION = 0.12;

    /** A pulse lasts 100 or 200 ms, so one of 5 mm fits either speed. Only one near 10 mm proves 50 mm/s. */
    private static final double WIDE_PULSE_MM = 8.5;

    /** Only a pulse near 2.5 mm proves 25 mm/s. */
    private static final double NARROW_PULSE_MM = 3.5;

    /** 25 mm/s is the more common speed. A pulse of 5 mm doubles these log-odds. */
    private static final double STANDARD_SPEED_PRIOR_LOG_ODDS = 1.5;

    /** Odds of 20 to 1, from which the speed does not limit the page's quality. */
    private static final double CONCLUSIVE_LOG_ODDS = 3;

    /** A pulse belongs to a row if its foot is this close to the row's baseline. */
    private static final double MAX_PULSE_TO_BASELINE_MM = 7;

    /** A row gets a gain of its own only if this many pulses have it; fewer may be measured wrongly. */
    private static final int MIN_PULSES_FOR_OWN_GAIN = 3;

    private final PageStructure structure;
    private final List<CalibrationPulse> pulses;
    private final PrintedScale printed;
    private final PageFacts.Setting speed;
    private final PageFacts.Setting gain;

    PageCalibration(PageStructure structure, PageText text, DigitizerSettings settings, PageNotes notes) {
        this.structure = structure;
        pulses = structure.rows().pulses().stream()
                .filter(pulse -> !Double.isNaN(gainOf(pulse)))
                .toList();
        printed = readPrintedScale(text);
        speed = givenOrDetected(settings.speedMmPerSecond(), this::findSpeed, "mm/s", notes);
        gain = givenOrDetected(settings.gainMmPerMv(), this::findGain, "mm/mV", notes);
    }

    /**
     * Uses a given value, but warns if the page shows another, since the setting may be meant for a different machine.
     */
    private static PageFacts.Setting givenOrDetected(
            @Nullable Double given, Function<PageNotes, PageFacts.Setting> find, String unit, PageNotes notes) {
        if (given == null) {
            return find.apply(notes);
        }
        var detected = find.apply(new PageNotes());
        if (detected.value() != given && (detected.basis() == Basis.TEXT || detected.basis() == Basis.PULSE)) {
            notes.warn(
                    PageNotes.DOUBTFUL_QUALITY,
                    PageNotes.format(given) + " " + unit + " is used as given, but the page's "
                            + (detected.basis() == Basis.TEXT ? "text" : "pulse") + " shows "
                            + PageNotes.format(detected.value())
                            + ".");
        }
        return new PageFacts.Setting(given, Basis.GIVEN);
    }

    /**
     * Reads the footer first, where machines print their scale. The rest of the page is slow to read, and is read only
     * if needed.
     */
    private PrintedScale readPrintedScale(PageText text) {
        var rows = structure.rows().rows();
        double lastBaseline = rows.get(rows.size() - 1).baseline();
        var below = PrintedScale.find(text, box -> box.top() > lastBaseline);
        boolean enough = !Double.isNaN(below.mmPerSecond())
                || (!pulses.isEmpty() && standardSpeedLogOdds() > CONCLUSIVE_LOG_ODDS);
        return enough ? below : PrintedScale.find(text, box -> box.top() <= lastBaseline);
    }

    private double standardSpeedLogOdds() {
        return STANDARD_SPEED_PRIOR_LOG_ODDS * (pulses.isEmpty() ? 1 : 2)
                + structure
                        .beatDimensions()
                        .map(waves ->
                                waves.logLikelihood(STANDARD_SPEED_MM_PER_S) - waves.logLikelihood(FAST_SPEED_MM_PER_S))
                        .orElse(0.0);
    }

    private PageFacts.Setting findSpeed(PageNotes notes) {
        if (!Double.isNaN(printed.mmPerSecond())) {
            return new PageFacts.Setting(printed.mmPerSecond(), Basis.TEXT);
        }
        double pulseMm = ArrayMath.median(
                        pulses.stream().filter(CalibrationPulse::complete).toList(), CalibrationPulse::width)
                / structure.ink().pixelsPerMm();
        if (pulseMm > WIDE_PULSE_MM || pulseMm < NARROW_PULSE_MM) {
            return new PageFacts.Setting(
                    pulseMm > WIDE_PULSE_MM ? FAST_SPEED_MM_PER_S : STANDARD_SPEED_MM_PER_S, Basis.PULSE);
        }
        double logOdds = standardSpeedLogOdds();
        if (!Double.isNaN(pulseMm) && logOdds > CONCLUSIVE_LOG_ODDS) {
            return new PageFacts.Setting(STANDARD_SPEED_MM_PER_S, Basis.PULSE);
        }
        double likelierSpeed = logOdds > -STANDARD_SPEED_PRIOR_LOG_ODDS ? STANDARD_SPEED_MM_PER_S : FAST_SPEED_MM_PER_S;
        boolean byWaves = structure.beatDimensions().isPresent();
        notes.assume(
                logOdds > CONCLUSIVE_LOG_ODDS ? 1 : PageNotes.DOUBTFUL_QUALITY,
                "The page does not show its speed. " + PageNotes.format(likelierSpeed) + " mm/s is assumed"
                        + (byWaves ? ", which fits its waves best." : "."));
        return new PageFacts.Setting(likelierSpeed, byWaves ? Basis.WAVES : Basis.ASSUMED);
    }

    private PageFacts.Setting findGain(PageNotes notes) {
        if (printed.chestMmPerMv() < printed.mmPerMv() || (pulses.isEmpty() && !Double.isNaN(printed.mmPerMv()))) {
            return new PageFacts.Setting(printed.mmPerMv(), Basis.TEXT);
        }
        if (pulses.isEmpty()) {
            notes.assume(
                    structure.rows().pulses().isEmpty() ? 1 : PageNotes.DOUBTFUL_QUALITY,
                    "The page does not show its gain. 10 mm/mV is assumed.");
            return new PageFacts.Setting(STANDARD_GAIN_MM_PER_MV, Basis.ASSUMED);
        }
        double byPulse = pulses.stream().mapToDouble(this::gainOf).sorted().toArray()[pulses.size() / 2];
        if (!Double.isNaN(printed.mmPerMv()) && printed.mmPerMv() != byPulse) {
            notes.warn(
                    PageNotes.DOUBTFUL_QUALITY,
                    "The page says " + PageNotes.format(printed.mmPerMv()) + " mm/mV, but its pulse is "
                            + PageNotes.format(byPulse) + " mm high. The pulse's height is used.");
        }
        if (Double.isNaN(printed.mmPerMv()) && byPulse != STANDARD_GAIN_MM_PER_MV && pulses.size() == 1) {
            notes.assume(
                    PageNotes.DOUBTFUL_QUALITY,
                    "The gain of " + PageNotes.format(byPulse) + " mm/mV comes from a single pulse.");
        }
        return new PageFacts.Setting(byPulse, Basis.PULSE);
    }

    private double gainOf(CalibrationPulse pulse) {
        double heightMm = pulse.height() / structure.ink().pixelsPerMm();
        return Arrays.stream(GAINS_MM_PER_MV)
                .filter(each -> Math.abs(heightMm / each - 1) < PULSE_HEIGHT_TOLERANCE_FRACTION)
                .findFirst()
                .orElse(Double.NaN);
    }

    PageFacts.Setting speed() {
        return speed;
    }

    PageFacts.Setting gain() {
        return gain;
    }

    double pixelsPerMs() {
        return speed.value() * structure.ink().pixelsPerMm() / 1000;
    }

    /** Chest leads are often printed at half gain, which the text or their rows' pulses then show. */
    double pixelsPerMv(LeadArrangement.Place place) {
        double mmPerMv = gain.value();
        if (gain.basis() == Basis.TEXT && place.lead().startsWith("V")) {
            mmPerMv = printed.chestMmPerMv();
        } else if (gain.basis() == Basis.PULSE) {
            mmPerMv = pulseOf(place.row())
                    .map(this::gainOf)
                    .filter(rowGain -> pulses.stream()
                                    .filter(pulse -> gainOf(pulse) == rowGain)
                                    .count()
                            >= MIN_PULSES_FOR_OWN_GAIN)
                    .orElse(mmPerMv);
        }
        return mmPerMv * structure.ink().pixelsPerMm();
    }

    /** Returns the y of 0 mV: the foot of the row's own pulse, or else the row's median. */
    double zeroY(TraceRow row) {
        return pulseOf(row).map(CalibrationPulse::zeroY).orElseGet(row::baseline);
    }

    private Optional<CalibrationPulse> pulseOf(TraceRow row) {
        // If most rows have no pulse, a pulse is printed wherever there is room and does not mark a zero line.
        if (2 * pulses.size() < structure.rows().rows().size()) {
            return Optional.empty();
        }
        double baseline = row.baseline();
        return pulses.stream()
                .filter(pulse ->
                        Math.abs(pulse.zeroY() - baseline) < structure.ink().pixels(MAX_PULSE_TO_BASELINE_MM))
                .findFirst();
    }
}
