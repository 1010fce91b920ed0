package org.fiducia.core.delphi;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.Millis;
import org.jspecify.annotations.Nullable;

/**
 * What the coordinators decided about one beat.
 *
 * @param closedRounds rounds that are over even if marks are still owed in them
 * @param programMedians the median of the chosen programs' marks, where a fourth round was held
 * @param exclusion the reason why the beat stays out of the release, if it does
 */
public record Rulings(
        Set<Integer> closedRounds,
        List<Adjudication> adjudications,
        Map<Landmark, Millis> programMedians,
        @Nullable String exclusion) {
    public static final Rulings NONE = new Rulings(Set.of(), List.of(), Map.of(), null);

    public Rulings {
        closedRounds = Set.copyOf(closedRounds);
        adjudications = List.copyOf(adjudications);
        programMedians = Map.copyOf(programMedians);
    }

    public Rulings withClosedRound(int round) {
        var closed = new HashSet<>(closedRounds);
        closed.add(round);
        return new Rulings(closed, adjudications, programMedians, exclusion);
    }

    /** Adds the adjudication. It replaces an earlier one on the same dispute. */
    public Rulings with(Adjudication adjudication) {
        var replaced = adjudication(adjudication.landmark(), adjudication.afterProgramRound())
                .orElse(null);
        var all = new ArrayList<>(adjudications);
        all.remove(replaced);
        all.add(adjudication);
        return new Rulings(closedRounds, all, programMedians, exclusion);
    }

    public Rulings withProgramMedian(Landmark landmark, Millis median) {
        var medians = new HashMap<>(programMedians);
        medians.put(landmark, median);
        return new Rulings(closedRounds, adjudications, medians, exclusion);
    }

    public Rulings withExclusion(String reason) {
        return new Rulings(closedRounds, adjudications, programMedians, reason);
    }

    Optional<Adjudication> adjudication(Landmark landmark, boolean afterProgramRound) {
        return adjudications.stream()
                .filter(each -> each.landmark() == landmark && each.afterProgramRound() == afterProgramRound)
                .findFirst();
    }
}
