package org.fiducia.core.paper.layout;

import java.util.Optional;
import org.fiducia.core.paper.ink.Blots;
import org.fiducia.core.paper.ink.Ink;
import org.fiducia.core.paper.ink.Sheet;
import org.fiducia.core.paper.numeric.Series;
import org.jspecify.annotations.Nullable;

/** What stands where on a sheet that lies one way up. */
public record Survey(Ink ink, Blots blots, Rows rows, Arrangement arrangement, Optional<Waves> waves) {
    /** The laws hold this well only on a page that is the right way up. */
    private static final double CONVINCING_SUPPORT = 0.05;

    /** Most pages come the right way up; another way must be this much more likely. */
    private static final double AS_IT_CAME = 0.6;

    /** Seen from the side, a column of pulses or labels passes for a row, but for one that runs neither way. */
    private static final double LEAST_UPRIGHTNESS = 0.03;

    /**
     * Surveys the sheet the way up that makes most sense.
     *
     * @return empty if there are no traces, or fewer rows than the given layout has
     */
    public static Optional<Survey> upright(Sheet sheet, @Nullable Layout given) {
        var asItCame = of(sheet, given);
        if (asItCame.filter(Survey::isConvincing).isPresent()) {
            return asItCame;
        }
        var quarter = sheet.turned();
        var sideways = of(quarter, given);
        if (length(sideways) > 1.2 * length(asItCame)) {
            return sideways.filter(Survey::isConvincing)
                    .or(() -> better(sideways, of(quarter.turned().turned(), given), 0))
                    .filter(turned -> turned.uprightness() > LEAST_UPRIGHTNESS);
        }
        return asItCame.isEmpty() ? asItCame : better(asItCame, of(quarter.turned(), given), AS_IT_CAME);
    }

    private static double length(Optional<Survey> survey) {
        return survey.map(found -> found.rows.inkedLength(found.ink)).orElse(0.0);
    }

    private static Optional<Survey> better(Optional<Survey> first, Optional<Survey> second, double headStart) {
        return second.filter(other -> other.uprightness() > first.orElseThrow().uprightness() + headStart)
                .or(() -> first);
    }

    private static Optional<Survey> of(Sheet sheet, @Nullable Layout given) {
        var ink = new Ink(sheet);
        if (ink.isBlank()) {
            return Optional.empty();
        }
        var blots = new Blots(ink);
        var rows = Rows.find(ink, blots);
        double lean = Lean.of(ink, rows);
        if (lean != 0) {
            ink = ink.unsheared(lean);
            blots = new Blots(ink);
            rows = Rows.find(ink, blots);
        }
        return of(ink, blots, rows, given);
    }

    private static Optional<Survey> of(Ink ink, Blots blots, Rows rows, @Nullable Layout given) {
        if (rows.rows().isEmpty()) {
            return Optional.empty();
        }
        var waves = Waves.of(
                ink,
                rows.rows().stream()
                        .map(row -> row.signal(row.start(), row.end()))
                        .toList());
        return LayoutFinder.find(ink, rows, given).map(found -> new Survey(ink, blots, rows, found, waves));
    }

    private boolean isConvincing() {
        return arrangement.support() > CONVINCING_SUPPORT && uprightness() > 1.2;
    }

    private double uprightness() {
        return 20 * Series.clamp(arrangement.support(), 0, 0.2)
                + Math.min(
                        1.5,
                        rows.pulses().stream()
                                .mapToDouble(pulse -> pulse.height() > ink.pixels(8) ? 1.5 : 0.5)
                                .sum())
                + waves.map(Waves::forward).orElse(0.0);
    }
}
