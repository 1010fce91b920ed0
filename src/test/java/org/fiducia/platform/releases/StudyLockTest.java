package org.fiducia.platform.releases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.fiducia.testing.TestPlatform.service;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.FutureTask;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.Millis;
import org.fiducia.core.provenance.Verification;
import org.fiducia.platform.beats.Beats;
import org.fiducia.platform.members.Invitations;
import org.fiducia.platform.members.Members;
import org.fiducia.platform.rounds.Adjudications;
import org.fiducia.platform.studies.Role;
import org.fiducia.platform.studies.Studies;
import org.fiducia.platform.studies.StudyAccess;
import org.fiducia.platform.studies.StudyProfile;
import org.fiducia.platform.studies.StudySettings;
import org.fiducia.testing.TestPlatform;
import org.fiducia.testing.TestStudy;
import org.jooq.DSLContext;
import org.junit.jupiter.api.Test;
import org.springframework.transaction.support.TransactionTemplate;

/** What waits for a study's lock, and what must not. */
class StudyLockTest {
    private static final Duration LIMIT = Duration.ofSeconds(30);

    private final TestStudy study = TestStudy.opened(1, 2).mark(0, 0, 2);

    StudyLockTest() {
        study.close();
        study.addBeat();
        study.open();
    }

    /** Runs the action on another thread, after the snapshot is read and before the release is stored. */
    private Release releaseWhile(Runnable action) {
        return service(Releases.class)
                .release(study.actor(), study.id, Signature.of(study.coordinator.password()), (step, share) -> {
                    if (step.equals("Writing the files")) {
                        assertThat(CompletableFuture.runAsync(action)).succeedsWithin(LIMIT);
                    }
                });
    }

    private void whileLocked(Runnable action) {
        service(TransactionTemplate.class).executeWithoutResult(status -> {
            service(StudyAccess.class).lockAsCoordinator(study.actor(), study.id);
            action.run();
        });
    }

    @Test
    void refereesMarkAndPeopleAreAddedWhileAReleaseIsWritten() {
        var release = releaseWhile(() -> {
            study.mark(1, 0, 0);
            study.add("Developer", Role.DEVELOPER);
        });

        assertThat(release.beatCount()).isOne();
        assertThat(service(ReleaseVerifier.class).study(study.id)).hasSize(2).allMatch(Verification::isIntact);
    }

    @Test
    void aChangeToWhatIsBeingReleasedStopsTheRelease() {
        long beatId = study.beats.get(0).id();
        var beats = service(Beats.class);
        List<Runnable> changes = List.of(
                () -> beats.correctRr(study.actor(), study.id, beatId, Millis.of(640), "A missed beat"),
                () -> service(Studies.class)
                        .update(study.actor(), study.id, StudyProfile.named("Renamed"), StudySettings.DEFAULT, ""),
                () -> {
                    study.mark(1, 0, 40).close();
                    study.close();
                    study.close();
                },
                () -> service(Adjudications.class)
                        .adjudicate(study.actor(), study.id, study.beats.get(1).id(), Landmark.Q_ONSET, null, "Noise"),
                () -> beats.exclude(study.actor(), study.id, beatId, "Paced"));

        for (var change : changes) {
            assertThatThrownBy(() -> releaseWhile(change)).hasMessageContaining("The study changed");
        }
        assertThat(service(Releases.class).ofStudy(study.actor(), study.id)).isEmpty();
    }

    @Test
    void ofTwoReleasesAtOnceOneIsMade() {
        assertThatThrownBy(() -> releaseWhile(study::release))
                .hasMessageContaining("Release 1 was made in the meantime");

        assertThat(service(Releases.class).ofStudy(study.actor(), study.id)).hasSize(1);
    }

    @Test
    void aRefereeFetchesBeatsWhileACoordinatorHoldsTheLock() {
        var route = "tasks/" + study.taskId(0, 1) + "/beat";

        whileLocked(() -> assertThat(CompletableFuture.supplyAsync(
                        () -> study.referees.get(0).api().get(route).status()))
                .succeedsWithin(LIMIT)
                .isEqualTo(200));
    }

    @Test
    void acceptingAnInvitationWaitsForTheLockAndThenSeesThatItWasWithdrawn() {
        var invitations = service(Invitations.class);
        var link = invitations.invite(study.actor(), study.id, "Invited", Role.REFEREE, null, "");
        long refereeId = invitations.findBySecret(link).refereeId();
        var person = TestPlatform.person("Invited", false);
        var accepting = new FutureTask<>(() -> invitations.acceptAs(person.actor(), link), true);

        whileLocked(() -> {
            new Thread(accepting).start();
            await().atMost(LIMIT)
                    .until(() -> service(DSLContext.class)
                            .fetch(
                                    "select 1 from pg_locks where locktype = 'advisory' and not granted and objid::bigint = ?",
                                    study.id)
                            .isNotEmpty());
            service(Members.class).withdraw(study.actor(), study.id, refereeId, "Invited by mistake");
        });

        assertThatThrownBy(accepting::get).hasMessageContaining("This link has been used or has expired");
        assertThat(service(Studies.class).list(person.actor())).isEmpty();
    }
}
