package org.fiducia.core.delineation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import org.fiducia.core.BadInputException;
import org.fiducia.core.ecg.Recording;
import org.fiducia.core.numeric.ArrayMath;

/**
 * A recording's beats, measured in one lead or over all leads. The constructor does all the work, in time linear in the
 * recording's length. Immutable.
 */
public final class Ruler {
    /** Below about 100 Hz a QRS has too few samples to locate its edges. The slack admits a nominal 100 Hz. */
    private static final double MIN_RATE_HZ = 90;

    /** From the Q-onset to the peak of the widest complex, and less than half of most RR intervals. */
    private static final double MAX_DISTANCE_TO_PEAK_MS = 200;

    private final List<MeasuredBeat> beats;
    private final List<UnusableStretch> unusableStretches;
    private final boolean[] paced;
    private final boolean[] irregularRr;
    private final double durationMs;
    private final Optional<String> lead;

    Ruler(Recording recording, OptionalInt lead, LandmarkModel model) {
        if (recording.rateHz() < MIN_RATE_HZ) {
            throw new BadInputException(String.format(
                    Locale.ROOT,
                    "A recording at %.4g Hz is too coarse to measure: 100 Hz are needed.",
                    recording.rateHz()));
        }
        var heartbeats = new DetectedBeats(recording);
        var measured = new ArrayList<MeasuredBeat>();
        for (var run : heartbeats.runs()) {
            var clusters = heartbeats.clusters(run);
            for (int rank = 0; rank < clusters.size(); rank++) {
                measured.addAll(BeatCluster.measure(heartbeats, clusters.get(rank), rank == 0, lead, model));
            }
        }
        measured.sort(Comparator.comparingInt(MeasuredBeat::number));
        beats = List.copyOf(measured);
        unusableStretches = heartbeats.unusableStretches();
        paced = PacingSpikes.find(recording, heartbeats);
        irregularRr =
                IrregularIntervals.find(ArrayMath.tabulate(heartbeats.count(), heartbeats::unbrokenIntervalBefore));
        durationMs = recording.durationMs();
        this.lead = lead.stream().mapToObj(recording.leadNames()::get).findFirst();
    }

    /**
     * Measures the landmarks as that lead shows them, with the other leads as context. Refuses a name that the
     * recording lacks.
     */
    public static Ruler inLead(Recording recording, String name) {
        var lead = recording.lead(name).orElseThrow(() -> noSuchLead(recording, name));
        return inLead(recording, recording.leads().indexOf(lead));
    }

    /** The same for a lead's index, which counts from 0. */
    public static Ruler inLead(Recording recording, int index) {
        if (index < 0 || index >= recording.leads().size()) {
            throw noSuchLead(recording, index + " (counting from 0)");
        }
        return new Ruler(recording, OptionalInt.of(index), LandmarkModel.BUNDLED);
    }

    /** Measures the earliest onsets and the latest ends among the leads, so the T-end is a group T-end. */
    public static Ruler overAllLeads(Recording recording) {
        return new Ruler(recording, OptionalInt.empty(), LandmarkModel.BUNDLED);
    }

    /** The measuring lead's name; empty over all leads. */
    public Optional<String> lead() {
        return lead;
    }

    /** Every beat in order, also those that the measuring lead does not show and that have no landmarks. */
    public List<MeasuredBeat> beats() {
        return beats;
    }

    /** The beat whose R peak is nearest to a time in its QRS complex, such as a Q-onset; none beyond 200 ms. */
    public Optional<MeasuredBeat> beatNear(double timeMs) {
        return beats.stream()
                .filter(beat -> Math.abs(beat.rPeakMs() - timeMs) <= MAX_DISTANCE_TO_PEAK_MS)
                .min(Comparator.comparingDouble(beat -> Math.abs(beat.rPeakMs() - timeMs)));
    }

    /**
     * The beat to propose for marking: of typical shape, with a beat before it, with room for a 1200 ms window, in a
     * steady rhythm, and then with the least noise and wander. Empty only if no beat has a QT.
     */
    public Optional<MeasuredBeat> bestBeat() {
        return BeatProposal.best(beats, durationMs);
    }

    /** The flat, stuck and noisy stretches in order of time. Each is a gap in its lead, and has no landmarks there. */
    public List<UnusableStretch> unusableStretches() {
        return unusableStretches;
    }

    /** Whether an atrial or ventricular pacing spike comes before one of this ruler's beats. */
    public boolean isPaced(MeasuredBeat beat) {
        return paced[indexOf(beat)];
    }

    /**
     * Whether a QTc from the RR interval of one of this ruler's beats means little: the beat is premature, ends a pause
     * or follows either, or the rhythm around it is irregular. False for a beat without an RR interval.
     */
    public boolean hasIrregularRr(MeasuredBeat beat) {
        return irregularRr[indexOf(beat)];
    }

    private int indexOf(MeasuredBeat beat) {
        int index = beat.number() - 1;
        if (index < 0 || index >= beats.size() || beats.get(index).rPeakMs() != beat.rPeakMs()) {
            throw new IllegalArgumentException("Beat " + beat.number() + " is not one of this ruler's beats");
        }
        return index;
    }

    private static BadInputException noSuchLead(Recording recording, String name) {
        return new BadInputException(
                "There is no lead " + name + "; the leads are " + String.join(", ", recording.leadNames()) + ".");
    }
}
