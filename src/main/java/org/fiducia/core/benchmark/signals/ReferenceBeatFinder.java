package org.fiducia.core.benchmark.signals;

import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.fiducia.core.delineation.MeasuredBeat;
import org.fiducia.core.delineation.Ruler;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.Lead;
import org.fiducia.core.ecg.Recording;
import org.fiducia.core.formats.reference.ReferenceFlag;
import org.fiducia.core.formats.reference.ReferenceRow;

/**
 * Runs the ruler on one signal, and finds a reference's beats among its results. Each lead is measured at most once.
 */
public final class ReferenceBeatFinder {
    /** The protocol's measuring lead, for a reference that names none. */
    public static final String DEFAULT_LEAD = "II";

    private static final String ALL_LEADS = "";

    /** The same window in which a table's row is matched to a beat. */
    private static final double MAX_T_END_DISTANCE_MS = 150;

    private final Recording signal;
    private final Map<String, Ruler> rulers = new HashMap<>();

    public ReferenceBeatFinder(Recording signal) {
        this.signal = signal;
    }

    public static String measuringLead(ReferenceRow row) {
        return row.lead().isEmpty() ? DEFAULT_LEAD : row.lead();
    }

    /** The lead in which the beat is shown; empty if the signal lacks the one in which it must be measured. */
    public Optional<String> lead(ReferenceRow row) {
        var named = signal.lead(measuringLead(row)).map(Lead::name);
        return row.lead().isEmpty() || isGroup(row)
                ? named.or(() -> Optional.of(signal.leadNames().get(0)))
                : named;
    }

    /**
     * Finds the beat by its Q-onset, or else by its T-end. If the reference has neither, returns the typical beat with
     * the median QT.
     */
    public Optional<MeasuredBeat> find(ReferenceRow row, Alignment alignment) {
        var onset = row.time(Landmark.Q_ONSET).map(time -> alignment.inSignal(time.toDouble()));
        var end = row.time(Landmark.T_END).map(time -> alignment.inSignal(time.toDouble()));
        return ruler(row)
                .flatMap(ruler -> onset.isPresent()
                        ? ruler.beatNear(onset.get())
                        : end.isPresent() ? endingAt(ruler, end.get()) : ofMedianQt(ruler));
    }

    public Optional<MeasuredBeat> near(ReferenceRow row, double rPeakMs) {
        return ruler(row).flatMap(ruler -> ruler.beatNear(rPeakMs));
    }

    private Optional<Ruler> ruler(ReferenceRow row) {
        return lead(row)
                .map(lead -> isGroup(row)
                        ? rulers.computeIfAbsent(ALL_LEADS, unused -> Ruler.overAllLeads(signal))
                        : rulers.computeIfAbsent(lead, unused -> Ruler.inLead(signal, lead)));
    }

    private static boolean isGroup(ReferenceRow row) {
        return row.flags().contains(ReferenceFlag.GROUP_T_END);
    }

    private static Optional<MeasuredBeat> endingAt(Ruler ruler, double endMs) {
        return ruler.beats().stream()
                .filter(beat -> beat.timeMs(Landmark.T_END).stream()
                        .anyMatch(ms -> Math.abs(ms - endMs) <= MAX_T_END_DISTANCE_MS))
                .findFirst();
    }

    private static Optional<MeasuredBeat> ofMedianQt(Ruler ruler) {
        var beats = ruler.beats().stream()
                .filter(beat -> beat.typical() && beat.qtMs().isPresent())
                .sorted(Comparator.comparingDouble(beat -> beat.qtMs().orElseThrow()))
                .toList();
        return beats.isEmpty() ? Optional.empty() : Optional.of(beats.get(beats.size() / 2));
    }
}
