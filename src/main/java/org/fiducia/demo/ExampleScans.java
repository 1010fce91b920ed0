package org.fiducia.demo;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.fiducia.core.ecg.Recording;
import org.fiducia.core.formats.signal.SignalSource;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.beats.Beats;
import org.fiducia.platform.members.Members;
import org.fiducia.platform.paired.PairedStudies;
import org.fiducia.platform.paired.Source;
import org.fiducia.platform.recordings.Recordings;
import org.fiducia.platform.rounds.Rounds;
import org.fiducia.platform.scans.ScanEditing;
import org.fiducia.platform.scans.ScanImports;
import org.fiducia.platform.scans.ScanReviews;
import org.fiducia.platform.studies.Studies;
import org.fiducia.platform.studies.StudyProfile;
import org.fiducia.platform.studies.StudySettings;

/** The demo's paper: a study with pages that await review, and a finished paired study made from its accepted ones. */
class ExampleScans {
    private static final int FIRST_CASE = 201;
    private static final int PAIRED_CASES = 8;
    private static final int REFEREES = 3;

    private final Studies studies;
    private final Recordings recordings;
    private final Beats beats;
    private final ScanImports imports;
    private final ScanEditing editing;
    private final ScanReviews reviews;
    private final PairedStudies paired;
    private final Members members;
    private final Rounds rounds;

    ExampleScans(
            Studies studies,
            Recordings recordings,
            Beats beats,
            ScanImports imports,
            ScanEditing editing,
            ScanReviews reviews,
            PairedStudies paired,
            Members members,
            Rounds rounds) {
        this.studies = studies;
        this.recordings = recordings;
        this.beats = beats;
        this.imports = imports;
        this.editing = editing;
        this.reviews = reviews;
        this.paired = paired;
        this.members = members;
        this.rounds = rounds;
    }

    void create(Actor coordinator) {
        long studyId = studies.createSynthetic(
                coordinator, StudyProfile.named("A box of scans (synthetic pages)"), StudySettings.DEFAULT);
        IntStream.range(FIRST_CASE, FIRST_CASE + PAIRED_CASES)
                .mapToObj(ExampleCase::new)
                .forEach(example -> addOriginalAndScan(coordinator, studyId, example));
        finishPairedStudy(coordinator, studyId);
        // These are left to the background jobs, as a visitor's own would be.
        upload(
                coordinator,
                studyId,
                "needs an anchor on the fifth T wave",
                ExamplePages.withPenStroke(new ExampleCase(301)));
        upload(coordinator, studyId, "askew", ExamplePages.askew(new ExampleCase(302)));
        upload(coordinator, studyId, "twelve leads", ExamplePages.twelveLeads(new ExampleCase(303)));
    }

    private void addOriginalAndScan(Actor coordinator, long studyId, ExampleCase example) {
        var ecg = example.ecg();
        var lead = StudySettings.DEFAULT.lead();
        var signal = new Recording(
                ecg.recording().rateHz(), List.of(ecg.recording().lead(lead).orElseThrow()));
        var original = recordings.add(coordinator, studyId, example.name(), SignalSource.of(signal));
        beats.pick(
                coordinator, studyId, original.id(), ExampleCase.markedBeat(ecg).rPeakMs(), lead);
        long scanId = upload(coordinator, studyId, example.name(), ExamplePages.strip(example));
        var queued = editing.draft(coordinator, studyId, scanId);
        reviews.accept(
                coordinator,
                studyId,
                scanId,
                editing.correct(coordinator, studyId, scanId, queued.revision(), queued.settings())
                        .revision());
    }

    private void finishPairedStudy(Actor coordinator, long fromId) {
        var plan = new PairedStudies.Plan(
                "Paired: original and digitized (synthetic ECGs, simulated panel)",
                List.of(Source.DIGITIZER),
                Duration.ZERO);
        long studyId = paired.create(coordinator, fromId, plan, (name, done, total) -> {})
                .studyId();
        SimulatedReferee.ALL
                .subList(0, REFEREES)
                .forEach(referee -> members.addSimulated(coordinator, studyId, referee.name()));
        ExampleStudies.runRounds(rounds, coordinator, studyId);
    }

    private long upload(Actor coordinator, long studyId, String name, byte[] page) {
        return requireNonNull(imports.add(
                        coordinator, studyId, name + ".png", new ByteArrayInputStream(page), ScanImports.Options.USUAL)
                .get(0)
                .scanId());
    }
}
