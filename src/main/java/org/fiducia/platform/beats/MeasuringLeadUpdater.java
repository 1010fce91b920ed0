package org.fiducia.platform.beats;

import org.fiducia.core.BadInputException;
import org.fiducia.platform.recordings.RecordingStore;
import org.fiducia.platform.studies.LeadChanged;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/** Gives a study's new measuring lead to the beats that had the old one, unless they have tasks or lack the new lead. */
@Component
class MeasuringLeadUpdater {

    private final RecordingStore recordings;
    private final BeatStore beats;
    private final BeatPicker picker;

    MeasuringLeadUpdater(RecordingStore recordings, BeatStore beats, BeatPicker picker) {

        this.recordings = recordings;
        this.beats = beats;
        this.picker = picker;
    }

    @EventListener
    void onLeadChanged(LeadChanged change) {
        for (var beat : beats.withoutTasks(change.studyId(), change.from())) {
            try {
                picker.setLead(beat, recordings.get(change.studyId(), beat.recordingId()), change.to());
            } catch (BadInputException notInThatLead) {
                // The beat keeps its lead, which the list of beats shows.
            }
        }
    }
}
