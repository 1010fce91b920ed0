package org.fiducia.platform.beats;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.fiducia.core.ecg.BeatId;
import org.fiducia.core.ecg.LeadNames;
import org.fiducia.core.ecg.Millis;
import org.fiducia.core.formats.table.Column;
import org.fiducia.core.provenance.Sha256;
import org.fiducia.platform.NamedFile;
import org.fiducia.platform.Refusal;
import org.fiducia.platform.Texts;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.audit.AuditTrail;
import org.fiducia.platform.recordings.RecordingNames;
import org.fiducia.platform.recordings.RecordingStore;
import org.fiducia.platform.studies.StudyAccess;
import org.fiducia.platform.tasks.TaskStore;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.interceptor.TransactionAspectSupport;

/** Picks, lists, corrects and excludes a study's beats, for its coordinators. */
@Service
@Transactional
public class Beats {

    private final StudyAccess access;
    private final RecordingStore recordings;
    private final BatchStore batches;
    private final BeatStore beats;
    private final AuditTrail audit;
    private final BeatPicker picker;
    private final TaskStore tasks;
    private final ApplicationEventPublisher events;

    Beats(
            StudyAccess access,
            RecordingStore recordings,
            BatchStore batches,
            BeatStore beats,
            AuditTrail audit,
            BeatPicker picker,
            TaskStore tasks,
            ApplicationEventPublisher events) {

        this.access = access;
        this.recordings = recordings;
        this.batches = batches;
        this.beats = beats;
        this.audit = audit;
        this.picker = picker;
        this.tasks = tasks;
        this.events = events;
    }

    /** Adds the heartbeat at that time to the next batch. */
    public StoredBeat pick(Actor actor, long studyId, long recordingId, double timeMs, String lead) {
        access.lockAsCoordinator(actor, studyId);
        var beat = picker.add(
                batches.draft(studyId), recordings.get(studyId, recordingId), RPeakSearch.around(timeMs), lead, null);
        audit.record(
                studyId,
                actor,
                "Picked beats",
                beat.name() + ", at " + beat.placement().anchor() + " ms in lead " + beat.lead() + ".");
        return beat;
    }

    /** Adds every proposed beat, or none. */
    public void confirm(Actor actor, long studyId, List<BeatProposals.Proposal> proposals) {
        access.lockAsCoordinator(actor, studyId);
        var draft = batches.draft(studyId);
        proposals.forEach(each -> picker.add(
                draft,
                recordings.get(studyId, each.recording().id()),
                RPeakSearch.around(each.timeMs()),
                each.lead(),
                null));
        audit.record(studyId, actor, "Picked beats", Texts.count(proposals.size(), "beat") + " that Fiducia proposed.");
    }

    /** The columns of a table of times. */
    public static List<Column> timeColumns() {
        return BeatTimesTable.COLUMNS;
    }

    /** Runs {@link #pickAll}, and rolls it back. */
    @Transactional(propagation = Propagation.REQUIRES_NEW)
    public int previewPicks(Actor actor, long studyId, NamedFile file, Map<String, String> headingByColumn) {
        TransactionAspectSupport.currentTransactionStatus().setRollbackOnly();
        return pickAll(actor, studyId, file, headingByColumn);
    }

    /** Adds every beat of a table of times, or none. Some of its headings may be chosen by hand. */
    public int pickAll(Actor actor, long studyId, NamedFile file, Map<String, String> headingByColumn) {
        var study = access.lockAsCoordinator(actor, studyId);
        var draft = batches.draft(studyId);
        int count = BeatTimesTable.read(
                file,
                headingByColumn,
                new RecordingNames(recordings.of(studyId)),
                wanted -> picker.add(
                        draft,
                        wanted.recording(),
                        wanted.search(),
                        wanted.lead().isEmpty() ? study.settings().lead() : wanted.lead(),
                        wanted.number()));
        audit.record(
                studyId,
                actor,
                "Picked beats",
                Texts.count(count, "beat") + " from a table with the SHA-256 " + Sha256.of(file.content()) + ".");
        return count;
    }

    public StoredBeat get(Actor actor, long studyId, long beatId) {
        access.asCoordinator(actor, studyId);
        return beats.get(studyId, beatId);
    }

    /** By its record's name as uploaded, or its pseudonym. */
    public StoredBeat findByName(Actor actor, long studyId, BeatId name) {
        access.asCoordinator(actor, studyId);
        return beats.findByName(studyId, name).orElseThrow(() -> Refusal.notFound("beat"));
    }

    public List<StoredBeat> ofRecording(Actor actor, long studyId, long recordingId) {
        access.asCoordinator(actor, studyId);
        return beats.ofRecording(recordings.get(studyId, recordingId).id());
    }

    public List<StoredBeat> page(Actor actor, long studyId, BeatFilter filter, int offset, int limit) {
        access.asCoordinator(actor, studyId);
        return beats.page(studyId, filter, offset, limit);
    }

    public int count(Actor actor, long studyId, BeatFilter filter) {
        access.asCoordinator(actor, studyId);
        return beats.count(studyId, filter);
    }

    /** The next other beat that matches, starting again from the first after the last. */
    public Optional<StoredBeat> next(Actor actor, long studyId, BeatFilter filter, StoredBeat after) {
        access.asCoordinator(actor, studyId);
        return beats.next(studyId, filter, after);
    }

    public void remove(Actor actor, long studyId, long beatId) {
        access.lockAsCoordinator(actor, studyId);
        var beat = requireWithoutTasks(studyId, beatId, "removed. Exclude it instead");
        beats.delete(beat.id());
        audit.record(studyId, actor, "Removed a beat", beat.name() + ".");
    }

    public void setLead(Actor actor, long studyId, long beatId, String lead) {
        access.lockAsCoordinator(actor, studyId);
        var beat = requireWithoutTasks(studyId, beatId, "given another measuring lead");
        picker.setLead(beat, recordings.get(studyId, beat.recordingId()), lead);
        audit.record(
                studyId,
                actor,
                "Changed a lead",
                beat.name() + ": from " + beat.lead() + " to " + LeadNames.standard(lead) + ".");
    }

    /** Sets the RR; null means that no R peak precedes the beat. Existing releases keep their RR. */
    public void correctRr(Actor actor, long studyId, long beatId, @Nullable Millis rr, String reason) {
        access.lockAsCoordinator(actor, studyId);
        Optional.ofNullable(rr).ifPresent(Placement::requirePossibleRr);
        var beat = beats.get(studyId, beatId);
        beats.setRr(beat.id(), rr);
        audit.record(
                studyId,
                actor,
                "Corrected RR",
                beat.name() + ": from " + Objects.toString(beat.placement().rr(), "none") + " to "
                        + Objects.toString(rr, "none") + " (ms).",
                Texts.reason(reason));
    }

    /** Takes a beat out of the rounds and of later releases, for good. Its marks stay on record. */
    public void exclude(Actor actor, long studyId, long beatId, String reason) {
        access.lockAsCoordinator(actor, studyId);
        var beat = beats.get(studyId, beatId);
        if (beat.exclusion() != null) {
            throw Refusal.conflict(beat.name() + " has already been excluded.");
        }
        beats.exclude(beatId, Texts.reason(reason));
        tasks.cancelUnansweredOfBeat(beatId);
        events.publishEvent(new BeatExcluded(beatId));
        audit.record(studyId, actor, "Excluded a beat", beat.name() + ".", reason.strip());
    }

    private StoredBeat requireWithoutTasks(long studyId, long beatId, String change) {
        var beat = beats.get(studyId, beatId);
        if (tasks.existForBeat(beatId)) {
            throw Refusal.conflict(
                    "Referees have been asked about " + beat.name() + ", so it cannot be " + change + ".");
        }
        return beat;
    }
}
