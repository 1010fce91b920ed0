package org.fiducia.demo;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fiducia.core.ecg.Lead;
import org.fiducia.core.ecg.Recording;
import org.fiducia.core.formats.signal.SignalSource;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.beats.Beats;
import org.fiducia.platform.members.Members;
import org.fiducia.platform.paired.PairedSource;
import org.fiducia.platform.paired.PairedStudies;
import org.fiducia.platform.recordings.Recordings;
import org.fiducia.platform.rounds.Rounds;
import org.fiducia.platform.scans.ScanEditing;
import org.fiducia.platform.scans.ScanFilter;
import org.fiducia.platform.scans.ScanImports;
import org.fiducia.platform.scans.ScanReviews;
import org.fiducia.platform.scans.Scans;
import org.fiducia.platform.studies.Studies;
import org.fiducia.platform.studies.StudyProfile;
import org.fiducia.platform.studies.StudySettings;
import org.fiducia.platform.work.Progress;

/**
 * Creates the demo's study of scans that await review, and a finished paired study made from its accepted scan.
 */
class ExampleScans {
    private static final String NAME = "eight-qts";
    private static final int BEATS = 8;
    private static final int RR_MS = 1_250;
    private static final int BEFORE_R_MS = 400;
    private static final int SHORTEST_QTC_MS = 370;
    private static final int QTC_STEP_MS = 18;
    private static final int REFEREES = 3;
    private static final long MAX_WAIT_MS = 60_000;
    private static final long POLL_INTERVAL_MS = 200;

    private final Studies studies;
    private final Recordings recordings;
    private final Beats beats;
    private final ScanImports imports;
    private final ScanEditing editing;
    private final ScanReviews reviews;
    private final PairedStudies paired;
    private final Members members;
    private final Rounds rounds;
    private final Scans scans;

    ExampleScans(
            Studies studies,
            Recordings recordings,
            Beats beats,
            ScanImports imports,
            ScanEditing editing,
            ScanReviews reviews,
            PairedStudies paired,
            Members members,
            Rounds rounds,
            Scans scans) {
        this.studies = studies;
        this.recordings = recordings;
        this.beats = beats;
        this.imports = imports;
        this.editing = editing;
        this.reviews = reviews;
        this.paired = paired;
        this.members = members;
        this.rounds = rounds;
        this.scans = scans;
    }

    void create(Actor coordinator) {
        long studyId = studies.createSynthetic(
                coordinator, StudyProfile.named("A box of scans (synthetic pages)"), StudySettings.DEFAULT);
        addOriginalAndScan(coordinator, studyId);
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

    void awaitPages(Actor coordinator) throws InterruptedException {
        for (long waited = 0; waited < MAX_WAIT_MS && isDigitizing(coordinator); waited += POLL_INTERVAL_MS) {
            Thread.sleep(POLL_INTERVAL_MS);
        }
    }

    private boolean isDigitizing(Actor coordinator) {
        return studies.list(coordinator).stream()
                .anyMatch(study -> scans.counts(coordinator, study.id()).of(ScanFilter.DIGITIZING) > 0);
    }

    /** One strip in which each beat has a longer QT than the last: a page for each would slow the demo's start. */
    private static Recording lengtheningQt() {
        var beats = IntStream.range(0, BEATS)
                .mapToObj(beat -> {
                    var ecg = SyntheticEcg.builder(301)
                            .heartRateBpm(60_000.0 / RR_MS)
                            .qtcMs(SHORTEST_QTC_MS + beat * QTC_STEP_MS)
                            .noise(SyntheticEcg.Noise.NONE)
                            .build();
                    int first =
                            ecg.recording().sampleAt(ExampleCase.markedBeat(ecg).rPeakMs() - BEFORE_R_MS);
                    return ecg.recording().slice(first, first + ecg.recording().sampleAt(RR_MS));
                })
                .toList();
        var millivolts = beats.stream()
                .flatMapToDouble(
                        beat -> Arrays.stream(beat.lead("II").orElseThrow().millivolts()))
                .toArray();
        return new Recording(beats.get(0).rateHz(), List.of(new Lead("II", millivolts)));
    }

    private void addOriginalAndScan(Actor coordinator, long studyId) {
        var signal = lengtheningQt();
        var original = recordings.add(coordinator, studyId, NAME, SignalSource.of(signal));
        IntStream.range(0, BEATS)
                .forEach(beat -> beats.pick(coordinator, studyId, original.id(), BEFORE_R_MS + beat * RR_MS, "II"));
        long scanId = upload(coordinator, studyId, NAME, ExamplePages.strip(signal));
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
                List.of(PairedSource.DIGITIZER),
                Duration.ZERO);
        long studyId =
                paired.create(coordinator, fromId, plan, Progress.IGNORED).studyId();
        SimulatedReferee.ALL
                .subList(0, REFEREES)
                .forEach(referee -> members.addSimulated(coordinator, studyId, referee.name()));
        ExampleStudies.runRounds(rounds, coordinator, studyId);
    }

    private long upload(Actor coordinator, long studyId, String name, byte[] page) {
        return requireNonNull(imports.add(
                        coordinator,
                        studyId,
                        name + ".png",
                        new ByteArrayInputStream(page),
                        ScanImports.Options.DEFAULT)
                .get(0)
                .scanId());
    }
}
