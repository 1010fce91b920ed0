package org.fiducia.platform.beats;

import static org.fiducia.platform.database.schema.Tables.BEAT;
import static org.fiducia.platform.database.schema.Tables.RECORDING;
import static org.fiducia.platform.database.schema.Tables.TASK;

import org.fiducia.core.BadInputException;
import org.fiducia.platform.recordings.RecordingStore;
import org.fiducia.platform.studies.LeadChanged;
import org.jooq.impl.DSL;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Repository;

/** Beats that went by the study's measuring lead follow it, unless they have marks or cannot be measured in the new one. */
@Repository
class MeasuringLeadUpdater {
    private final RecordingStore recordings;
    private final BeatStore beats;

    MeasuringLeadUpdater(RecordingStore recordings, BeatStore beats) {
        this.recordings = recordings;
        this.beats = beats;
    }

    @EventListener
    void onLeadChanged(LeadChanged change) {
        var unasked = DSL.notExists(DSL.selectFrom(TASK).where(TASK.BEAT_ID.eq(BEAT.ID)));
        for (var beat : beats.find(RECORDING
                .STUDY_ID
                .eq(change.studyId())
                .and(BEAT.LEAD.eq(change.from()))
                .and(unasked))) {
            try {
                beats.setLead(beat, recordings.get(change.studyId(), beat.recordingId()), change.to());
            } catch (BadInputException notInThatLead) {
                // It keeps its own, as any beat may, and the list of beats shows that.
            }
        }
    }
}
