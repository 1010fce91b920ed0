package org.fiducia.core.delineation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import org.fiducia.core.BadInputException;
import org.fiducia.core.ecg.Recording;

/**
 * A recording's beats, measured in one lead or over all leads. The work is done when it is made, in time linear in the
 * recording's length. Immutable.
 */
public final class Ruler {
    /** Below this a QRS complex is a handful of samples, and its edges cannot be told. */
    private static final double LOWEST_RATE_HZ = 90;

    /** From a Q-onset to the peak of the widest complex, and less than half of most cycles. */
    private static final double NEAR_MS = 200;

    private static final Calibration SHIPPED = Calibration.shipped();

    private final List<MeasuredBeat> beats;
    private final double durationMs;
    private final Optional<String> lead;

    Ruler(Recording recording, OptionalInt lead, Calibration calibration) {
        if (recording.rateHz() < LOWEST_RATE_HZ) {
            throw new BadInputException(String.format(
                    Locale.ROOT,
                    "A recording at %.4g Hz is too coarse to measure: 100 Hz are needed.",
                    recording.rateHz()));
        }
        var heartbeats = new Heartbeats(recording);
        var measured = new ArrayList<MeasuredBeat>();
        for (var run : heartbeats.runs()) {
            var families = heartbeats.families(run);
            for (int rank = 0; rank < families.size(); rank++) {
                measured.addAll(Family.measure(heartbeats, families.get(rank), rank == 0, lead, calibration));
            }
        }
        measured.sort(Comparator.comparingInt(MeasuredBeat::number));
        beats = List.copyOf(measured);
        durationMs = recording.durationMs();
        this.lead = lead.stream().mapToObj(recording.leadNames()::get).findFirst();
    }

    /** Marks as that lead shows them; the other leads help. Refuses a name that the recording lacks. */
    public static Ruler inLead(Recording recording, String name) {
        var lead = recording.lead(name).orElseThrow(() -> noSuchLead(recording, name));
        return inLead(recording, recording.leads().indexOf(lead));
    }

    /** The index counts from 0. */
    public static Ruler inLead(Recording recording, int index) {
        if (index < 0 || index >= recording.leads().size()) {
            throw noSuchLead(recording, index + " (counting from 0)");
        }
        return new Ruler(recording, OptionalInt.of(index), SHIPPED);
    }

    /** The earliest onsets and the latest ends among the leads, which makes the T-end a group T-end. */
    public static Ruler overAllLeads(Recording recording) {
        return new Ruler(recording, OptionalInt.empty(), SHIPPED);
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
                .filter(beat -> Math.abs(beat.rPeakMs() - timeMs) <= NEAR_MS)
                .min(Comparator.comparingDouble(beat -> Math.abs(beat.rPeakMs() - timeMs)));
    }

    /**
     * The beat to propose for marking: of typical shape, with a beat before it, with room for a 1200 ms window, in a
     * steady rhythm, and then with the least noise and wander. Empty only if no beat has a QT.
     */
    public Optional<MeasuredBeat> bestBeat() {
        return BeatProposal.best(beats, durationMs);
    }

    private static BadInputException noSuchLead(Recording recording, String name) {
        return new BadInputException(
                "There is no lead " + name + "; the leads are " + String.join(", ", recording.leadNames()) + ".");
    }
}
