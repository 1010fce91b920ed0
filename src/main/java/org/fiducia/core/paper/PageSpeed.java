package org.fiducia.core.paper;

import java.util.Collections;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;
import org.fiducia.core.numeric.ArrayMath;
import org.fiducia.core.paper.layout.BeatDimensions;
import org.fiducia.core.paper.layout.CalibrationPulse;
import org.fiducia.core.paper.layout.PageStructure;
import org.fiducia.core.paper.text.PrintedMeasurements;
import org.jspecify.annotations.Nullable;

/** Finds a page's speed from all its evidence: the text, the pulse's width, the beats' lengths, and a printed rate or QT. */
final class PageSpeed {
    /** The speed of most machines. */
    private static final double STANDARD_MM_PER_S = 25;

    /** Each other speed is about seven times rarer. */
    private static final double OTHER_SPEED_LOG_PRIOR = -2;

    /** Most machines' pulse lasts 200 ms. */
    private static final double USUAL_PULSE_MS = 200;

    /** Some machines' pulse lasts 100 ms, which is about three times rarer. */
    private static final double SHORT_PULSE_LOG_LIKELIHOOD = -1;

    /** A pulse of any other duration is rare, or is measured wrongly. */
    private static final double ODD_PULSE_LOG_LIKELIHOOD = -5;

    /** Covers pulses of 80 and 160 ms, and the pen's width. */
    private static final double PULSE_WIDTH_TOLERANCE_FRACTION = 0.27;

    /** Covers the pen's width. */
    private static final double CUT_OFF_WIDTH_TOLERANCE_FRACTION = 0.15;

    /** A machine's rate is the mean over its ten seconds, and one beat more or less changes that by about this much. */
    private static final double RATE_TOLERANCE_FRACTION = 0.08;

    /** A shorter page shows only some of the beats that the machine counted, and gets twice that tolerance. */
    private static final double MIN_FULL_RECORDING_SECONDS = 7;

    /** A misread number rarely fits another speed by chance. */
    private static final double PRINTED_RATE_LOG_LIKELIHOOD = 7;

    /** The time from the QRS to the T peak is at least this fraction of the QT. */
    private static final double MIN_RT_TO_QT_RATIO = 0.45;

    /** The T peak lies before the T-end. */
    private static final double MAX_RT_TO_QT_RATIO = 0.9;

    /** Weaker than the rate, since a flat T wave's peak is uncertain. */
    private static final double PRINTED_QT_LOG_LIKELIHOOD = 2;

    /** Odds of 20 to 1 over the next likeliest speed. With less, the speed is only assumed. */
    private static final double CONCLUSIVE_LOG_ODDS = 3;

    /** A printed or given speed is doubted only at these odds against it, which an unusual ECG alone rarely gives. */
    private static final double CONTRADICTING_LOG_ODDS = 7;

    private final Optional<BeatDimensions> beats;
    private final PrintedMeasurements measurements;
    private final double pulseMm;
    private final double rowMm;
    private final double cutOffPulseMm;

    PageSpeed(PageStructure structure, PrintedMeasurements measurements) {
        this.beats = structure.beatDimensions();
        this.measurements = measurements;
        rowMm = structure.arrangement().length() / structure.ink().pixelsPerMm();
        cutOffPulseMm = PageGain.credible(structure).stream()
                        .mapToDouble(CalibrationPulse::width)
                        .max()
                        .orElse(0)
                / structure.ink().pixelsPerMm();
        pulseMm = ArrayMath.median(
                        PageGain.credible(structure).stream()
                                .filter(CalibrationPulse::complete)
                                .toList(),
                        CalibrationPulse::width)
                / structure.ink().pixelsPerMm();
    }

    /** Whether the speed is known without any text that states it. */
    boolean isConclusive() {
        double best = likeliest();
        return BeatDimensions.USUAL_SPEEDS_MM_PER_S.stream()
                .allMatch(other -> other == best
                        || (logPosterior(best) - logPosterior(other) > CONCLUSIVE_LOG_ODDS
                                && !losesOnlyByRarity(best, other)));
    }

    /** Whether the other speed fits the waves better, and loses only because it or its pulse is rarer. */
    private boolean losesOnlyByRarity(double best, double other) {
        return !fitsPrintedRate(best)
                && pulseLogLikelihood(other) > ODD_PULSE_LOG_LIKELIHOOD
                && beats.filter(found -> found.logLikelihood(other) > found.logLikelihood(best))
                        .isPresent();
    }

    /** @param printed {@code NaN} if no text states the speed */
    PageFacts.Setting find(double printed, @Nullable Double given, PageNotes notes) {
        PageFacts.Setting speed;
        if (given != null || !Double.isNaN(printed)) {
            var stated = new PageFacts.Setting(printed, Basis.TEXT);
            speed = given == null
                    ? stated
                    : Double.isNaN(printed)
                            ? new PageFacts.Setting(given, Basis.GIVEN)
                            : notes.given(given, stated, "mm/s");
            boolean statedOnce = given == null || Double.isNaN(printed);
            if (statedOnce && logPosterior(likeliest()) - logLikelihood(speed.value()) > CONTRADICTING_LOG_ODDS) {
                notes.warn(
                        PageNotes.DOUBTFUL_QUALITY,
                        PageNotes.format(speed.value()) + " mm/s is used as " + (given == null ? "printed" : "given")
                                + ", but the page's " + (Double.isNaN(pulseMm) ? "waves" : "pulse and waves") + " fit "
                                + PageNotes.format(likeliest()) + ". Check the speed and the scale.");
            }
        } else if (isConclusive()) {
            speed = new PageFacts.Setting(
                    likeliest(),
                    fitsPrintedRate(likeliest()) ? Basis.TEXT : Double.isNaN(pulseMm) ? Basis.WAVES : Basis.PULSE);
            if (speed.basis() == Basis.WAVES) {
                notes.warn(
                        1,
                        "The page does not show its speed. Its waves fit only " + PageNotes.format(likeliest())
                                + " mm/s.");
            }
        } else {
            speed = new PageFacts.Setting(likeliest(), Basis.ASSUMED);
            notes.assume(
                    PageNotes.DOUBTFUL_QUALITY,
                    "The page does not show its speed. " + PageNotes.format(likeliest())
                            + " mm/s is assumed. Confirm the speed.");
        }
        compareWithPrinted(speed.value(), notes);
        return speed;
    }

    private void compareWithPrinted(double speed, PageNotes notes) {
        if (beats.isEmpty() || fitsPrintedRate(speed)) {
            return;
        }
        if (!Double.isNaN(measurements.rateBpm())) {
            notes.warn(
                    PageNotes.DOUBTFUL_QUALITY,
                    "The traces show " + Math.round(rateBpm(speed, beats.get().meanRrMm()))
                            + " beats a minute, which is not the rate that the page prints. Check the speed, the scale, and that every beat is traced.");
        } else if (!fitsPrintedQt(speed)
                && BeatDimensions.USUAL_SPEEDS_MM_PER_S.stream().anyMatch(this::fitsPrintedQt)) {
            notes.warn(
                    PageNotes.DOUBTFUL_QUALITY,
                    "The T waves do not fit the QT that the page prints. Check the speed and the scale.");
        }
    }

    private double likeliest() {
        return Collections.max(BeatDimensions.USUAL_SPEEDS_MM_PER_S, Comparator.comparingDouble(this::logPosterior));
    }

    private double logPosterior(double speed) {
        return logLikelihood(speed) + (speed == STANDARD_MM_PER_S ? 0 : OTHER_SPEED_LOG_PRIOR);
    }

    private double logLikelihood(double speed) {
        return pulseLogLikelihood(speed)
                + beats.map(found -> found.logLikelihood(speed)).orElse(0.0)
                + (fitsPrintedRate(speed) ? PRINTED_RATE_LOG_LIKELIHOOD : 0)
                + (fitsPrintedQt(speed) ? PRINTED_QT_LOG_LIKELIHOOD : 0);
    }

    private double pulseLogLikelihood(double speed) {
        if (Double.isNaN(pulseMm)) {
            // A pulse that the picture's edge has cut off is at least as wide as what is left of it.
            return 1000 * cutOffPulseMm / speed / USUAL_PULSE_MS > 1 + CUT_OFF_WIDTH_TOLERANCE_FRACTION
                    ? ODD_PULSE_LOG_LIKELIHOOD
                    : 0;
        }
        double ofUsual = 1000 * pulseMm / speed / USUAL_PULSE_MS;
        return Math.abs(ofUsual - 1) < PULSE_WIDTH_TOLERANCE_FRACTION
                ? 0
                : Math.abs(2 * ofUsual - 1) < PULSE_WIDTH_TOLERANCE_FRACTION
                        ? SHORT_PULSE_LOG_LIKELIHOOD
                        : ODD_PULSE_LOG_LIKELIHOOD;
    }

    private boolean fitsPrintedRate(double speed) {
        return beats.stream()
                .flatMap(found -> Stream.of(found.rrMm(), found.meanRrMm()))
                .anyMatch(rrMm -> Math.abs(rateBpm(speed, rrMm) / measurements.rateBpm() - 1)
                        < (rowMm / speed < MIN_FULL_RECORDING_SECONDS ? 2 : 1) * RATE_TOLERANCE_FRACTION);
    }

    private static double rateBpm(double speed, double rrMm) {
        return 60 * speed / rrMm;
    }

    private boolean fitsPrintedQt(double speed) {
        double ratio = beats.map(found -> 1000 * found.rtMm() / speed / measurements.qtMs())
                .orElse(Double.NaN);
        return ratio > MIN_RT_TO_QT_RATIO && ratio < MAX_RT_TO_QT_RATIO;
    }
}
