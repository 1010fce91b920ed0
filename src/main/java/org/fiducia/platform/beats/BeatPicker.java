package org.fiducia.platform.beats;

import java.util.Arrays;
import org.fiducia.core.BadInputException;
import org.fiducia.core.ecg.Millis;
import org.fiducia.platform.Refusal;
import org.fiducia.platform.recordings.RecordingStore;
import org.fiducia.platform.recordings.StoredRecording;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Finds a heartbeat in a recording, checks that it can be marked, and stores it. Its callers hold the study's lock. */
@Component
public class BeatPicker {
    private final RecordingStore recordings;
    private final BeatStore beats;

    BeatPicker(RecordingStore recordings, BeatStore beats) {
        this.recordings = recordings;
        this.beats = beats;
    }

    /** Adds a beat to a draft batch. Without a number it takes the recording's next. */
    public StoredBeat add(
            Batch draft,
            StoredRecording recording,
            RPeakSearch search,
            String leadName,
            @Nullable Integer wantedNumber) {
        var lead = requireLead(recording, leadName);
        if (search.expectedMs() < -search.rangeAfterMs() || search.expectedMs() > recording.durationMs()) {
            throw new BadInputException("The beat lies outside " + recording.name() + ", which lasts "
                    + Millis.of(recording.durationMs()) + " ms.");
        }
        return place(draft, recording, locate(recording, search), lead, wantedNumber);
    }

    public Placement locate(StoredRecording recording, RPeakSearch search) {
        return Placement.find(
                recording,
                recordings.read(
                        recording,
                        search.expectedMs() - Placement.CONTEXT_MS,
                        search.expectedMs() + Placement.CONTEXT_MS),
                search);
    }

    /** As {@link #add}, for a beat whose place is known. The lead is in the recording's own spelling. */
    public StoredBeat place(
            Batch draft, StoredRecording recording, Placement placement, String lead, @Nullable Integer wantedNumber) {
        requireSamples(recording, lead, placement.anchor());
        var siblings = beats.ofRecording(recording.id());
        int number = wantedNumber != null
                ? wantedNumber
                : 1
                        + siblings.stream()
                                .mapToInt(beat -> beat.name().beat())
                                .max()
                                .orElse(0);
        siblings.forEach(sibling -> refuseClash(sibling, number, placement, lead));
        return beats.add(draft, recording, number, lead, placement);
    }

    void setLead(StoredBeat beat, StoredRecording recording, String leadName) {
        if (beats.isPaired(beat.id())) {
            throw Refusal.conflict(
                    "All sources of a heartbeat are measured in one lead, so this one cannot have another.");
        }
        var lead = requireLead(recording, leadName);
        requireSamples(recording, lead, beat.placement().anchor());
        beats.ofRecording(recording.id()).stream()
                .filter(sibling -> sibling.id() != beat.id())
                .forEach(sibling -> refuseClash(sibling, beat.name().beat(), beat.placement(), lead));
        beats.setLead(beat.id(), lead);
    }

    private static String requireLead(StoredRecording recording, String name) {
        return recording
                .lead(name)
                .orElseThrow(() -> new BadInputException(recording.name() + " has no lead " + name + "; it has "
                        + String.join(", ", recording.leadNames()) + "."));
    }

    private void requireSamples(StoredRecording recording, String lead, Millis at) {
        double reachMs = Placement.MIN_RR.toDouble();
        var near = recordings
                .read(recording, at.toDouble() - reachMs, at.toDouble() + reachMs)
                .signal();
        if (Arrays.stream(near.lead(lead).orElseThrow().millivolts()).allMatch(Double::isNaN)) {
            throw new BadInputException("Lead " + lead + " of " + recording.name() + " has no samples at " + at
                    + " ms. Choose another beat or lead.");
        }
    }

    /** The same heartbeat may be picked in several leads, and again once it is excluded. */
    private static void refuseClash(StoredBeat sibling, int number, Placement placement, String lead) {
        if (sibling.name().beat() == number) {
            throw new BadInputException(sibling.name() + " has already been picked.");
        }
        if (sibling.exclusion() == null
                && sibling.lead().equals(lead)
                && Math.abs(sibling.placement()
                                .anchor()
                                .minus(placement.anchor())
                                .nanos())
                        < Placement.MIN_RR.nanos()) {
            throw new BadInputException("This heartbeat has already been picked, as " + sibling.name() + ".");
        }
    }
}
