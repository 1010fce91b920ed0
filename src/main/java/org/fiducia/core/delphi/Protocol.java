package org.fiducia.core.delphi;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.fiducia.core.BadInputException;
import org.fiducia.core.ecg.Landmark;
import org.jspecify.annotations.Nullable;

/**
 * The settings by which the rounds are run and judged.
 *
 * @param tolerances one for each landmark that is marked; Q-onset and T-end always are
 * @param quorum how many marks must lie within D1, or null to derive it from the size of each beat's panel
 */
public record Protocol(
        Map<Landmark, Tolerance> tolerances,
        int rounds,
        @Nullable Integer quorum,
        CentreRule centre,
        LastOutliers lastOutliers) {
    public static final int MOST_ROUNDS = 3;

    /** The number of the optional round against programs' marks, however many rounds came before it. */
    public static final int PROGRAM_ROUND = 4;

    public static final int SMALLEST_PANEL = 2;
    public static final int LARGEST_PANEL = 100;

    /** The settings of Christov et al. 2006. */
    public static final Protocol DEFAULT = new Protocol(
            Map.of(Landmark.Q_ONSET, Tolerance.ofMs(6, 8), Landmark.T_END, Tolerance.ofMs(26, 36)),
            MOST_ROUNDS,
            null,
            CentreRule.MEDIAN,
            LastOutliers.KEPT);

    public Protocol {
        if (!tolerances.containsKey(Landmark.Q_ONSET) || !tolerances.containsKey(Landmark.T_END)) {
            throw new BadInputException("D1 and D2 are needed for both Q-onset and T-end.");
        }
        if (rounds < 1 || rounds > MOST_ROUNDS) {
            throw new BadInputException("The number of rounds must be 1, 2 or 3, not " + rounds + ".");
        }
        if (quorum != null && (quorum < SMALLEST_PANEL || quorum > LARGEST_PANEL)) {
            throw new BadInputException("The quorum must lie between " + SMALLEST_PANEL + " and " + LARGEST_PANEL
                    + ", not " + quorum + ".");
        }
        tolerances = Collections.unmodifiableMap(new EnumMap<>(tolerances));
    }

    /** The landmarks that are marked, in the order in which they occur in a beat. */
    public List<Landmark> landmarks() {
        return List.copyOf(tolerances.keySet());
    }

    public Tolerance tolerance(Landmark landmark) {
        return requireNonNull(tolerances.get(landmark), landmark::label);
    }

    /**
     * The quorum of the settings, limited to the panel's size n. Without one, it is max(2, min(n - 1, ceil(0.8 n))).
     */
    public int quorumFor(int panelSize) {
        int fourFifths = (4 * panelSize + 4) / 5;
        return quorum != null ? Math.min(quorum, panelSize) : Math.max(2, Math.min(panelSize - 1, fourFifths));
    }

    public Protocol withTolerance(Landmark landmark, Tolerance tolerance) {
        var changed = new EnumMap<>(tolerances);
        changed.put(landmark, tolerance);
        return new Protocol(changed, rounds, quorum, centre, lastOutliers);
    }

    public Protocol withRounds(int rounds) {
        return new Protocol(tolerances, rounds, quorum, centre, lastOutliers);
    }

    public Protocol withQuorum(@Nullable Integer quorum) {
        return new Protocol(tolerances, rounds, quorum, centre, lastOutliers);
    }

    public Protocol withCentre(CentreRule centre) {
        return new Protocol(tolerances, rounds, quorum, centre, lastOutliers);
    }

    public Protocol withLastOutliers(LastOutliers lastOutliers) {
        return new Protocol(tolerances, rounds, quorum, centre, lastOutliers);
    }
}
