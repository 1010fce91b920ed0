package org.fiducia.demo;

import java.util.HashMap;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.fiducia.core.ecg.Recording;
import org.fiducia.core.formats.signal.SignalSource;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.beats.Beats;
import org.fiducia.platform.members.Members;
import org.fiducia.platform.recordings.Recordings;
import org.fiducia.platform.releases.Releases;
import org.fiducia.platform.releases.Signature;
import org.fiducia.platform.rounds.Rounds;
import org.fiducia.platform.studies.Role;
import org.fiducia.platform.studies.Studies;
import org.fiducia.platform.studies.StudyProfile;
import org.fiducia.platform.studies.StudySettings;
import org.fiducia.platform.work.Progress;

/** The demo's two studies: one that is released, and one that waits for the visitor as its fifth referee. */
class ExampleStudies {
    private static final String VISITORS_INSTRUCTIONS = """
            You are the fifth referee. The ECGs are synthetic, and the other four referees are simulated.

            When you have marked all beats, sign in as the coordinator and close the round. Come back as the \
            referee for feedback and your re-marks, then release as the coordinator.

            """ + StudyProfile.DEFAULT_INSTRUCTIONS;

    static final String RELEASED = "Example reference (synthetic ECGs, simulated panel)";
    private static final int RELEASED_CASES = 30;

    private final Studies studies;
    private final Recordings recordings;
    private final Beats beats;
    private final Members members;
    private final Rounds rounds;
    private final Releases releases;
    private final ExampleEntries entries;

    ExampleStudies(
            Studies studies,
            Recordings recordings,
            Beats beats,
            Members members,
            Rounds rounds,
            Releases releases,
            ExampleEntries entries) {
        this.studies = studies;
        this.recordings = recordings;
        this.beats = beats;
        this.members = members;
        this.rounds = rounds;
        this.releases = releases;
        this.entries = entries;
    }

    void create(Actor coordinator, Actor developer, Signature signature) {
        createReleased(coordinator, developer, signature);
        var profile = new StudyProfile(
                "Be the fifth referee (synthetic ECGs, simulated panel)", VISITORS_INSTRUCTIONS, false);
        long studyId = prepare(coordinator, profile, IntStream.rangeClosed(101, 110), 4, (name, signal) -> {});
        members.add(coordinator, studyId, Demo.REFEREE, Role.REFEREE, null, "");
        rounds.openFirstRound(coordinator, studyId);
    }

    void scoreDigitizer(Actor developer) {
        releases.visible(developer).stream()
                .filter(release -> release.studyName().equals(RELEASED))
                .findFirst()
                .filter(release -> !release.sealed())
                .ifPresent(release -> entries.submitDigitized(
                        developer,
                        release.id(),
                        IntStream.rangeClosed(1, RELEASED_CASES).mapToObj(ExampleCase::new)));
    }

    private void createReleased(Actor coordinator, Actor developer, Signature signature) {
        var profile = new StudyProfile(RELEASED, StudyProfile.DEFAULT_INSTRUCTIONS, true);
        var signals = new HashMap<String, Recording>();
        long studyId = prepare(coordinator, profile, IntStream.rangeClosed(1, RELEASED_CASES), 5, signals::put);
        runRounds(rounds, coordinator, studyId);
        entries.submit(
                developer,
                releases.release(coordinator, studyId, signature, Progress.IGNORED)
                        .id(),
                signals);
    }

    /** From opening round 1 to closing the last, in a study whose referees are all simulated. */
    static void runRounds(Rounds rounds, Actor coordinator, long studyId) {
        rounds.openFirstRound(coordinator, studyId);
        boolean finished = false;
        while (!finished) {
            finished = rounds.close(
                            coordinator,
                            studyId,
                            rounds.batches(coordinator, studyId).get(0).roundId(),
                            Progress.IGNORED)
                    .finished();
        }
    }

    private long prepare(
            Actor coordinator,
            StudyProfile profile,
            IntStream caseNumbers,
            int simulatedReferees,
            BiConsumer<String, Recording> added) {
        long studyId = studies.createSynthetic(coordinator, profile, StudySettings.DEFAULT);
        caseNumbers.mapToObj(ExampleCase::new).forEach(example -> {
            var ecg = example.ecg();
            added.accept(example.name(), ecg.recording());
            var recording = recordings.add(coordinator, studyId, example.name(), SignalSource.of(ecg.recording()));
            beats.pick(
                    coordinator,
                    studyId,
                    recording.id(),
                    ExampleCase.markedBeat(ecg).rPeakMs(),
                    StudySettings.DEFAULT.lead());
        });
        SimulatedReferee.ALL
                .subList(0, simulatedReferees)
                .forEach(referee -> members.addSimulated(coordinator, studyId, referee.name()));
        members.add(coordinator, studyId, Demo.DEVELOPER, Role.DEVELOPER, null, "");
        return studyId;
    }
}
