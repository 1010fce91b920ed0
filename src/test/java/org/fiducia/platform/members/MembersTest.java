package org.fiducia.platform.members;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.fiducia.testing.TestPlatform.service;

import java.util.List;
import java.util.UUID;
import org.fiducia.platform.Refusal;
import org.fiducia.platform.accounts.Accounts;
import org.fiducia.platform.accounts.NewAccount;
import org.fiducia.platform.accounts.Password;
import org.fiducia.platform.audit.AuditEntry;
import org.fiducia.platform.marking.Marking;
import org.fiducia.platform.rounds.StudyExports;
import org.fiducia.platform.studies.Role;
import org.fiducia.platform.studies.Studies;
import org.fiducia.platform.studies.StudyAudits;
import org.fiducia.platform.studies.StudySettings;
import org.fiducia.testing.TestPlatform;
import org.fiducia.testing.TestStudy;
import org.junit.jupiter.api.Test;

class MembersTest {
    private final Members members = service(Members.class);
    private final Invitations invitations = service(Invitations.class);

    private static NewAccount newcomer() {
        return new NewAccount("newcomer-" + UUID.randomUUID(), "Newcomer", new Password(TestPlatform.PASSWORD));
    }

    private long refereeId(TestStudy study, int index) {
        return members.panel(study.actor(), study.id).get(index).id();
    }

    @Test
    void anInvitedRefereeFindsTheRoundThatOpenedBeforeTheyAccepted() {
        var study = new TestStudy(StudySettings.DEFAULT, 2, 1);
        var secret = invitations.invite(study.actor(), study.id, "Invited", Role.REFEREE, null, "");
        study.open();

        var account = invitations.accept(secret, newcomer());

        assertThat(service(Marking.class).openTasks(account.actor(), study.id)).hasSize(2);
        assertThatThrownBy(() -> invitations.accept(secret, newcomer())).hasMessageContaining("used or has expired");
    }

    @Test
    void aTakenUsernameDoesNotUseUpTheInvitation() {
        var study = new TestStudy(StudySettings.DEFAULT, 0, 0);
        var secret = invitations.invite(study.actor(), study.id, "Invited", Role.DEVELOPER, null, "");
        var taken =
                new NewAccount(study.coordinator.account().username(), "Invited", new Password(TestPlatform.PASSWORD));

        assertThatThrownBy(() -> invitations.accept(secret, taken)).hasMessageContaining("is taken");
        assertThat(service(Studies.class)
                        .get(invitations.accept(secret, newcomer()).actor(), study.id)
                        .role())
                .isEqualTo(Role.DEVELOPER);
    }

    @Test
    void whoeverHasSeenTheMarksNeverReferees() {
        var study = TestStudy.opened(1, 2);
        var second = study.add("Second coordinator", Role.COORDINATOR);
        members.remove(study.actor(), study.id, second.account().id(), "");
        var secret = invitations.invite(study.actor(), study.id, "In disguise", Role.REFEREE, null, "");

        assertThatThrownBy(() -> members.add(
                        study.actor(), study.id, study.coordinator.account().username(), Role.REFEREE, null, ""))
                .hasMessageContaining("already a coordinator");
        assertThatThrownBy(() ->
                        members.add(study.actor(), study.id, second.account().username(), Role.REFEREE, null, ""))
                .hasMessageContaining("To keep it blind");
        assertThatThrownBy(() -> invitations.acceptAs(study.actor(), secret))
                .hasMessageContaining("already a coordinator");
    }

    @Test
    void aWithdrawnRefereesMarksStandAndTheyCannotComeBackAsCoordinator() {
        var study = TestStudy.opened(2, 3).mark(0, 30, 0, 0);
        var leaver = study.referees.get(0);

        members.withdraw(study.actor(), study.id, refereeId(study, 0), "Moved abroad");

        assertThat(study.consensus().beats())
                .extracting(beat -> beat.marks().panel().size())
                .containsExactly(3, 2);
        assertThat(service(StudyAudits.class).page(study.actor(), study.id, "Withdrew", 0, 10))
                .extracting(AuditEntry::reason)
                .containsExactly("Moved abroad");
        assertThatThrownBy(() -> study.tasks(0)).isInstanceOf(Refusal.class);
        assertThatThrownBy(() ->
                        members.add(study.actor(), study.id, leaver.account().username(), Role.COORDINATOR, null, ""))
                .hasMessageContaining("To keep it blind");
    }

    @Test
    void aWithdrawnRefereeIsAskedForNoRemark() {
        var study = TestStudy.opened(1, 3).mark(0, -20, 0, 20);
        members.withdraw(study.actor(), study.id, refereeId(study, 0), "Moved abroad");

        assertThat(study.close().nextTasks()).containsOnlyKeys("Referee 2", "Referee 3");
        assertThat(service(StudyExports.class).tasks(study.actor(), study.id).text())
                .contains("Referee 2")
                .doesNotContain("Referee 1");
    }

    @Test
    void aRemovedCoordinatorCannotReturnByALinkThatTheyKept() {
        var study = new TestStudy(StudySettings.DEFAULT, 0, 0);
        var leaver = study.add("Leaver", Role.COORDINATOR);
        var kept = invitations.invite(leaver.actor(), study.id, "Anyone", Role.COORDINATOR, null, "");

        members.remove(study.actor(), study.id, leaver.account().id(), "");

        assertThatThrownBy(() -> invitations.acceptAs(leaver.actor(), kept)).hasMessageContaining("expired");
    }

    @Test
    void aDisabledCoordinatorCannotMakeANewAccountByALinkThatTheyKept() {
        var study = new TestStudy(StudySettings.DEFAULT, 0, 0);
        var leaver = study.add("Leaver", Role.COORDINATOR);
        var kept = invitations.invite(leaver.actor(), study.id, "Anyone", Role.COORDINATOR, null, "");
        invitations.invite(study.actor(), study.id, "Bystander", Role.DEVELOPER, null, "");

        service(Accounts.class).setDisabled(study.actor(), leaver.account().id(), true);

        assertThatThrownBy(() -> invitations.accept(kept, newcomer())).hasMessageContaining("expired");
        assertThat(invitations.pending(study.actor(), study.id))
                .extracting(Invitation::expired)
                .containsExactly(true, false);
    }

    @Test
    void theTrailSaysWhyPeopleWereReplacedOrRemoved() {
        var study = TestStudy.opened(1, 2);
        var successor = TestPlatform.person("Successor", false).account().username();
        var developer = study.add("Developer", Role.DEVELOPER).account();
        long first = refereeId(study, 0);
        long second = refereeId(study, 1);

        members.add(study.actor(), study.id, successor, Role.REFEREE, first, "Retired");
        invitations.invite(study.actor(), study.id, "Locum", Role.REFEREE, second, " On leave ");
        members.remove(study.actor(), study.id, developer.id(), "Left the company");

        assertThat(service(StudyAudits.class).page(study.actor(), study.id, "", 0, 3))
                .extracting(AuditEntry::detail, AuditEntry::reason)
                .containsExactly(
                        tuple(developer.username() + ".", "Left the company"),
                        tuple("Locum as referee, in place of Referee 2.", "On leave"),
                        tuple("Successor (" + successor + ") as referee, in place of Referee 1.", "Retired"));
    }

    @Test
    void aReplacementTakesOnlyTheBeatsThatWereLeftUnmarked() {
        var study = TestStudy.opened(3, 2).mark(0, 0);
        var successor = TestPlatform.person("Successor", false);

        members.add(study.actor(), study.id, successor.account().username(), Role.REFEREE, refereeId(study, 0), "");

        assertThat(study.consensus().beats())
                .extracting(beat -> beat.marks().panel())
                .containsExactly(
                        List.of("Referee 1", "Referee 2"),
                        List.of("Referee 2", "Successor"),
                        List.of("Referee 2", "Successor"));
    }
}
