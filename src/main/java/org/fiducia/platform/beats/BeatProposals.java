package org.fiducia.platform.beats;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fiducia.core.BadInputException;
import org.fiducia.core.delineation.MeasuredBeat;
import org.fiducia.core.delineation.Ruler;
import org.fiducia.core.ecg.Recording;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.recordings.RecordingStore;
import org.fiducia.platform.recordings.StoredRecording;
import org.fiducia.platform.studies.StudyAccess;
import org.fiducia.platform.work.Progress;
import org.springframework.stereotype.Service;

/** Proposes a beat in each recording that has none, with the ruler. It stores nothing: a coordinator confirms. */
@Service
public class BeatProposals {
    /** More would be too many to look through at once. */
    public static final int MAX_PROPOSALS = 1_000;

    /** The first two minutes hold enough beats to find a typical one. */
    private static final double SEARCHED_MS = 120_000;

    private static final double PREVIEW_HALF_WIDTH_MS = 2_000;
    private static final int PREVIEW_STEPS = 400;

    /**
     * A proposed beat.
     *
     * @param preview the measuring lead around the beat, which lies in its middle, in mV; NaN where there is no sample
     */
    public record Proposal(
            StoredRecording recording, String lead, double timeMs, boolean lowTWave, List<Double> preview) {}

    /** The sentences name the recordings in which no beat could be proposed. */
    public record Outcome(List<Proposal> proposals, List<String> failures) {}

    private final StudyAccess access;
    private final RecordingStore recordings;

    BeatProposals(StudyAccess access, RecordingStore recordings) {
        this.access = access;
        this.recordings = recordings;
    }

    public Outcome propose(Actor actor, long studyId, Progress progress) {
        var leadName = access.asCoordinator(actor, studyId).settings().lead();
        var waiting = recordings.withoutBeats(studyId, MAX_PROPOSALS);
        var proposals = new ArrayList<Proposal>();
        var failures = new ArrayList<String>();
        for (var recording : waiting) {
            progress.atItem(recording.name(), proposals.size() + failures.size(), waiting.size());
            recording
                    .lead(leadName)
                    .ifPresentOrElse(
                            lead -> best(recording, lead)
                                    .ifPresentOrElse(
                                            proposals::add,
                                            () -> failures.add(recording.name()
                                                    + " has no beat with a measurable QT in lead " + lead + ".")),
                            () -> failures.add(recording.name() + " has no lead " + leadName + "."));
        }
        return new Outcome(proposals, failures);
    }

    private Optional<Proposal> best(StoredRecording recording, String lead) {
        var signal = recordings.read(recording, 0, SEARCHED_MS).signal();
        try {
            var inLead = Ruler.inLead(signal, lead);
            return inLead.bestBeat()
                    .map(beat -> proposal(recording, signal, lead, beat, beat.hasLowTWave()))
                    .or(() -> forGroupTEnd(signal, inLead).map(beat -> proposal(recording, signal, lead, beat, true)));
        } catch (BadInputException notMeasurable) {
            return Optional.empty();
        }
    }

    /** Where the measuring lead shows complexes but no T wave, referees take the T-end from the other leads. */
    private static Optional<MeasuredBeat> forGroupTEnd(Recording signal, Ruler inLead) {
        return Ruler.overAllLeads(signal)
                .bestBeat()
                .filter(beat -> inLead.beatNear(beat.rPeakMs())
                        .filter(shown -> shown.qrsMs().isPresent())
                        .isPresent());
    }

    private static Proposal proposal(
            StoredRecording recording, Recording signal, String lead, MeasuredBeat beat, boolean lowTWave) {
        return new Proposal(recording, lead, beat.rPeakMs(), lowTWave, preview(signal, lead, beat.rPeakMs()));
    }

    private static List<Double> preview(Recording signal, String leadName, double middleMs) {
        var lead = signal.lead(leadName).orElseThrow();
        return IntStream.rangeClosed(0, PREVIEW_STEPS)
                .map(step -> signal.sampleAt(middleMs + PREVIEW_HALF_WIDTH_MS * (2.0 * step / PREVIEW_STEPS - 1)))
                .mapToObj(sample -> sample >= 0 && sample < lead.sampleCount() ? lead.millivoltsAt(sample) : Double.NaN)
                .toList();
    }
}
