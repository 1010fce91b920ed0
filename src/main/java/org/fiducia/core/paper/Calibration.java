package org.fiducia.core.paper;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.fiducia.core.paper.layout.Arrangement;
import org.fiducia.core.paper.layout.Pulse;
import org.fiducia.core.paper.layout.Row;
import org.fiducia.core.paper.layout.Survey;
import org.fiducia.core.paper.numeric.Series;
import org.fiducia.core.paper.text.PageText;
import org.fiducia.core.paper.text.PrintedScale;
import org.jspecify.annotations.Nullable;

/** A page's speed, gain and zero lines, each from the best witness that it has. */
final class Calibration {
    private static final double USUAL_SPEED = 25;
    private static final double FAST_SPEED = 50;
    private static final double USUAL_GAIN = 10;
    private static final double[] GAINS = {5, 10, 20};

    /** A pulse this near to a standard height has that height. */
    private static final double PULSE_TOLERANCE = 0.12;

    /** A pulse lasts 100 or 200 ms, so it is 5 mm wide at either speed; only these widths tell. */
    private static final double WIDE_PULSE_MM = 8.5;

    private static final double NARROW_PULSE_MM = 3.5;

    /** In natural logarithms of the odds: 25 mm/s is the more usual, and more so with a pulse of 5 mm. */
    private static final double ODDS_OF_USUAL_SPEED = 1.5;

    private static final double CLEAR_ODDS = 3;
    private static final double PULSE_NEAR_BASELINE_MM = 7;

    private final Survey survey;
    private final List<Pulse> pulses;
    private final PrintedScale printed;
    private final PageFacts.Setting speed;
    private final PageFacts.Setting gain;

    Calibration(Survey survey, PageText text, DigitizerSettings settings, Notes notes) {
        this.survey = survey;
        pulses = survey.rows().pulses().stream()
                .filter(pulse -> !Double.isNaN(gainOf(pulse)))
                .toList();
        printed = read(text);
        speed = settle(settings.speedMmPerSecond(), this::findSpeed, "mm/s", notes);
        gain = settle(settings.gainMmPerMv(), this::findGain, "mm/mV", notes);
    }

    /** What is given holds, but is doubted where the page shows otherwise: it may be another machine's setting. */
    private static PageFacts.Setting settle(
            @Nullable Double given, Function<Notes, PageFacts.Setting> find, String unit, Notes notes) {
        if (given == null) {
            return find.apply(notes);
        }
        var shown = find.apply(new Notes());
        if (shown.value() != given && (shown.basis() == Basis.TEXT || shown.basis() == Basis.PULSE)) {
            notes.warn(
                    Notes.DOUBTFUL,
                    Notes.figure(given) + " " + unit + " is used as given, but the page's "
                            + (shown.basis() == Basis.TEXT ? "text" : "pulse") + " shows " + Notes.figure(shown.value())
                            + ".");
        }
        return new PageFacts.Setting(given, Basis.GIVEN);
    }

    /** The foot of the page is where machines state their scale; the rest is slow to read, and the last resort. */
    private PrintedScale read(PageText text) {
        var rows = survey.rows().rows();
        double lastBaseline = rows.get(rows.size() - 1).baseline();
        var below = PrintedScale.on(text, box -> box.top() > lastBaseline);
        boolean enough = !Double.isNaN(below.mmPerSecond()) || (!pulses.isEmpty() && oddsOfUsualSpeed() > CLEAR_ODDS);
        return enough ? below : PrintedScale.on(text, box -> box.top() <= lastBaseline);
    }

    private double oddsOfUsualSpeed() {
        return ODDS_OF_USUAL_SPEED * (pulses.isEmpty() ? 1 : 2)
                + survey.waves()
                        .map(waves -> waves.plausibility(USUAL_SPEED) - waves.plausibility(FAST_SPEED))
                        .orElse(0.0);
    }

    private PageFacts.Setting findSpeed(Notes notes) {
        if (!Double.isNaN(printed.mmPerSecond())) {
            return new PageFacts.Setting(printed.mmPerSecond(), Basis.TEXT);
        }
        double pulseMm = Series.median(pulses.stream().filter(Pulse::whole).toList(), Pulse::width)
                / survey.ink().pixelsPerMm();
        if (pulseMm > WIDE_PULSE_MM || pulseMm < NARROW_PULSE_MM) {
            return new PageFacts.Setting(pulseMm > WIDE_PULSE_MM ? FAST_SPEED : USUAL_SPEED, Basis.PULSE);
        }
        double odds = oddsOfUsualSpeed();
        if (!Double.isNaN(pulseMm) && odds > CLEAR_ODDS) {
            return new PageFacts.Setting(USUAL_SPEED, Basis.PULSE);
        }
        double likelier = odds > -ODDS_OF_USUAL_SPEED ? USUAL_SPEED : FAST_SPEED;
        boolean byWaves = survey.waves().isPresent();
        notes.assume(
                odds > CLEAR_ODDS ? 1 : Notes.DOUBTFUL,
                "The page does not show its speed. " + Notes.figure(likelier) + " mm/s is assumed"
                        + (byWaves ? ", which fits its waves best." : "."));
        return new PageFacts.Setting(likelier, byWaves ? Basis.WAVES : Basis.ASSUMED);
    }

    private PageFacts.Setting findGain(Notes notes) {
        if (printed.chestMmPerMv() < printed.mmPerMv() || (pulses.isEmpty() && !Double.isNaN(printed.mmPerMv()))) {
            return new PageFacts.Setting(printed.mmPerMv(), Basis.TEXT);
        }
        if (pulses.isEmpty()) {
            notes.assume(
                    survey.rows().pulses().isEmpty() ? 1 : Notes.DOUBTFUL,
                    "The page does not show its gain. 10 mm/mV is assumed.");
            return new PageFacts.Setting(USUAL_GAIN, Basis.ASSUMED);
        }
        double byPulse = pulses.stream().mapToDouble(this::gainOf).sorted().toArray()[pulses.size() / 2];
        if (!Double.isNaN(printed.mmPerMv()) && printed.mmPerMv() != byPulse) {
            notes.warn(
                    Notes.DOUBTFUL,
                    "The page says " + Notes.figure(printed.mmPerMv()) + " mm/mV, but its pulse is "
                            + Notes.figure(byPulse) + " mm high. The pulse is believed.");
        }
        if (Double.isNaN(printed.mmPerMv()) && byPulse != USUAL_GAIN && pulses.size() == 1) {
            notes.assume(Notes.DOUBTFUL, "The gain of " + Notes.figure(byPulse) + " mm/mV rests on a single pulse.");
        }
        return new PageFacts.Setting(byPulse, Basis.PULSE);
    }

    private double gainOf(Pulse pulse) {
        double heightMm = pulse.height() / survey.ink().pixelsPerMm();
        return Arrays.stream(GAINS)
                .filter(each -> Math.abs(heightMm / each - 1) < PULSE_TOLERANCE)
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
        return speed.value() * survey.ink().pixelsPerMm() / 1000;
    }

    /** Chest leads are often printed at half the gain, which the text or their own rows' pulses then show. */
    double pixelsPerMv(Arrangement.Place place) {
        double mmPerMv = gain.value();
        if (gain.basis() == Basis.TEXT && place.lead().startsWith("V")) {
            mmPerMv = printed.chestMmPerMv();
        } else if (gain.basis() == Basis.PULSE) {
            mmPerMv = pulseOf(place.row())
                    .map(this::gainOf)
                    .filter(own -> pulses.stream()
                                    .filter(pulse -> gainOf(pulse) == own)
                                    .count()
                            >= 3)
                    .orElse(mmPerMv);
        }
        return mmPerMv * survey.ink().pixelsPerMm();
    }

    /** The foot of the row's own pulse, or else the level at which the row mostly runs. */
    double zero(Row row) {
        return pulseOf(row).map(Pulse::zero).orElseGet(row::baseline);
    }

    private Optional<Pulse> pulseOf(Row row) {
        // One pulse for a whole page stands wherever there was room.
        if (2 * pulses.size() < survey.rows().rows().size()) {
            return Optional.empty();
        }
        double baseline = row.baseline();
        return pulses.stream()
                .filter(pulse ->
                        Math.abs(pulse.zero() - baseline) < survey.ink().pixels(PULSE_NEAR_BASELINE_MM))
                .findFirst();
    }
}
