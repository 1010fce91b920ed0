package org.fiducia.platform.paired;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.fiducia.core.BadInputException;
import org.fiducia.platform.Texts;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.audit.AuditTrail;
import org.fiducia.platform.beats.BatchStore;
import org.fiducia.platform.beats.BeatStore;
import org.fiducia.platform.beats.StoredBeat;
import org.fiducia.platform.recordings.RecordingStore;
import org.fiducia.platform.scans.ProvenanceStore;
import org.fiducia.platform.studies.RepeatSettings;
import org.fiducia.platform.studies.Studies;
import org.fiducia.platform.studies.Study;
import org.fiducia.platform.studies.StudyAccess;
import org.fiducia.platform.studies.StudyProfile;
import org.fiducia.platform.studies.StudyStore;
import org.fiducia.platform.work.Progress;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/**
 * Studies in which the same heartbeats come to the referees from several sources. One is made from another study's picked
 * beats, all in one batch, so that nobody sees feedback on one source before their first marks on every other.
 */
@Service
@Transactional
public class PairedStudies {
    private static final int MAX_SOURCES = 6;
    private static final Duration MAX_WASH_OUT = Duration.ofDays(365);

    /** What a study's picked beats can be compared with. They are themselves the first source. */
    public record AvailableSources(PairedSource first, List<PairedSource> others) {}

    /**
     * A paired study to be made.
     *
     * @param sourceKeys the sources to compare with the picked beats
     * @param washOut the least time between a referee's first marks on two sources of a heartbeat; may be zero
     */
    public record Plan(String name, List<String> sourceKeys, Duration washOut) {}

    /** A paired study that was made, with a sentence for each picked beat that some source lacked. */
    public record Created(long studyId, int pairs, List<String> leftOut) {}

    private final StudyAccess access;
    private final Studies studies;
    private final StudyStore studyStore;
    private final RecordingStore recordings;
    private final ProvenanceStore provenance;
    private final BatchStore batches;
    private final BeatStore beats;
    private final PairCutter cutter;
    private final AuditTrail audit;
    private final PairStore pairStore;

    PairedStudies(
            StudyAccess access,
            Studies studies,
            StudyStore studyStore,
            RecordingStore recordings,
            ProvenanceStore provenance,
            BatchStore batches,
            BeatStore beats,
            PairCutter cutter,
            AuditTrail audit,
            PairStore pairStore) {

        this.access = access;
        this.studies = studies;
        this.studyStore = studyStore;
        this.recordings = recordings;
        this.provenance = provenance;
        this.batches = batches;
        this.beats = beats;
        this.cutter = cutter;
        this.audit = audit;
        this.pairStore = pairStore;
    }

    public AvailableSources availableSources(Actor actor, long studyId) {
        access.asCoordinator(actor, studyId);
        var sources = sources(studyId);
        return new AvailableSources(
                new PairedSource("", sources.firstLabel(), sources.picked().size()), sources.available());
    }

    /** Makes the whole study or none of it. It has this study's settings, fixed, but no hidden repeats and no calipers. */
    public Created create(Actor actor, long studyId, Plan plan, Progress progress) {
        var study = access.asCoordinator(actor, studyId);
        var sources = sources(studyId);
        var chosen = chosen(plan, sources);
        long pairedId = createStudy(actor, study, plan.name());
        var labels = Stream.concat(
                        Stream.of(sources.firstLabel()), chosen.stream().map(PairedSource::label))
                .toList();
        pairStore.addStudy(pairedId, labels, plan.washOut());
        var batch = batches.draft(pairedId);
        var leftOut = new ArrayList<String>();
        int pairs = 0;
        for (var beat : sources.picked()) {
            progress.atItem(
                    beat.name().toString(),
                    pairs + leftOut.size(),
                    sources.picked().size());
            try {
                cutter.add(
                        new PairCutter.Target(pairedId, batch, pairs + 1),
                        beat,
                        copies(beat, labels.get(0), chosen, sources));
                pairs++;
            } catch (BadInputException lacking) {
                leftOut.add(beat.name() + ": " + lacking.getMessage() + ".");
            }
        }
        if (pairs == 0) {
            throw new BadInputException(Stream.concat(Stream.of("No beat was found in every source."), leftOut.stream())
                    .toList());
        }
        pairStore.setBeatsLeftOut(pairedId, leftOut.size());
        var detail = Texts.count(pairs, "heartbeat") + " in " + labels.size() + " sources; " + leftOut.size()
                + " left out; wash-out " + plan.washOut().toMinutes() + " min.";
        audit.record(pairedId, actor, "Paired the sources", "From " + study.name() + ": " + detail);
        audit.record(studyId, actor, "Made a paired study", plan.name() + ": " + detail);
        return new Created(pairedId, pairs, leftOut);
    }

    private long createStudy(Actor actor, Study from, String name) {
        var profile = new StudyProfile(name, from.profile().instructions(), false);
        var settings =
                from.settings().with(RepeatSettings.NONE).withCalipers(false).withPseudonyms(false);
        long id = from.synthetic()
                ? studies.createSynthetic(actor, profile, settings)
                : studies.create(actor, profile, settings);
        studyStore.fixSettings(id);
        return id;
    }

    private SourceFinder sources(long studyId) {
        return new SourceFinder(
                beats.ofStudy(studyId).stream()
                        .filter(beat -> beat.exclusion() == null)
                        .toList(),
                recordings.of(studyId),
                provenance.ofStudy(studyId),
                provenance.latestRecordings(studyId));
    }

    private static List<PairedSource> chosen(Plan plan, SourceFinder sources) {
        if (plan.washOut().isNegative() || plan.washOut().compareTo(MAX_WASH_OUT) > 0) {
            throw new BadInputException("The wash-out must lie between 0 hours and a year.");
        }
        var chosen = sources.available().stream()
                .filter(source -> plan.sourceKeys().contains(source.key()))
                .toList();
        if (chosen.size() != Set.copyOf(plan.sourceKeys()).size()) {
            throw new BadInputException("A chosen source has none of the picked beats.");
        }
        if (chosen.isEmpty() || chosen.size() >= MAX_SOURCES) {
            throw new BadInputException("Choose from 1 to " + (MAX_SOURCES - 1) + " sources to compare with.");
        }
        return chosen;
    }

    private static List<PairCutter.Copy> copies(
            StoredBeat beat, String firstLabel, List<PairedSource> chosen, SourceFinder sources) {
        var copies = new ArrayList<>(List.of(new PairCutter.Copy(firstLabel, sources.recordingOf(beat), false)));
        for (var source : chosen) {
            var recording = sources.find(source.key(), beat)
                    .orElseThrow(() -> new BadInputException(
                            source.label() + " has no recording of this name, or several share the name"));
            copies.add(
                    new PairCutter.Copy(source.label(), recording, source.key().equals(PairedSource.PAPER)));
        }
        return copies;
    }
}
