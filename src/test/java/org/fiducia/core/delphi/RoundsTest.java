package org.fiducia.core.delphi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.fiducia.core.delphi.Panels.ABSTAINS;
import static org.fiducia.core.delphi.Panels.SILENT;
import static org.fiducia.core.delphi.Panels.qOnsets;

import java.util.List;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.Millis;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RoundsTest {
    private static final Protocol ONE_ROUND = Protocol.DEFAULT.withRounds(1);
    private static final double[] SCATTERED = {980, 990, 1000, 1004, 1020};
    private static final double[] ONE_OUTLIER = {998, 999, 1000, 1003, 1020};

    private static List<String> tasks(Outcome outcome) {
        return outcome.tasks().stream()
                .map(task -> task.round() + " " + task.referee() + " "
                        + task.reason().key() + " " + task.feedback().key())
                .toList();
    }

    @Test
    void withoutAQuorumAllMarkAgainAfterPanelFeedback() {
        var outcome = qOnsets(SCATTERED).qOnset();

        assertThat(outcome.status()).isEqualTo(Status.PENDING);
        assertThat(outcome.value()).isEqualTo(Millis.of(1000));
        assertThat(tasks(outcome)).hasSize(5).allMatch(task -> task.matches("2 . no_quorum panel"));
        assertThat(outcome.feedbackFor(outcome.tasks().get(1)))
                .contains(new Feedback(
                        Landmark.Q_ONSET,
                        FeedbackKind.PANEL,
                        Millis.of(1000),
                        List.of(
                                new Feedback.Extreme("A", Millis.of(980), Millis.of(-20)),
                                new Feedback.Extreme("E", Millis.of(1020), Millis.of(20)))));
    }

    @Test
    void inTheDemocraticRoundThoseBeyondD1SeeOnlyTheOthersCentre() {
        var outcome =
                qOnsets(SCATTERED).round(2, 980, ABSTAINS, 1000, 1004, 1020).qOnset();

        assertThat(tasks(outcome))
                .containsExactly(
                        "3 A no_quorum others",
                        "3 B no_quorum panel",
                        "3 C no_quorum panel",
                        "3 D no_quorum panel",
                        "3 E no_quorum others");
        assertThat(outcome.feedbackFor(outcome.tasks().get(0)))
                .contains(new Feedback(Landmark.Q_ONSET, FeedbackKind.OTHERS, Millis.of(1004), List.of()));
    }

    @Test
    void anOutlierGetsFeedbackOnceThenNoneThenItIsDisputed() {
        var panel = qOnsets(ONE_OUTLIER);
        assertThat(tasks(panel.qOnset())).containsExactly("2 E outlier panel");

        var third = panel.round(2, SILENT, SILENT, SILENT, SILENT, 1019).qOnset();
        assertThat(tasks(third)).containsExactly("3 E outlier none");
        assertThat(third.feedbackFor(third.tasks().get(0))).isEmpty();

        var last = panel.round(3, SILENT, SILENT, SILENT, SILENT, 1019).qOnset();
        assertThat(last.status()).isEqualTo(Status.DISPUTED);
        assertThat(last.value()).isEqualTo(Millis.of(1000));
        assertThat(last.tasks()).isEmpty();
    }

    @Test
    void partOfARoundStaysPendingAndItsFeedbackIgnoresTheNewMarks() {
        var outcome =
                qOnsets(SCATTERED).round(2, 1004, 1004, 1004, 1004, SILENT).qOnset();

        assertThat(outcome.status()).isEqualTo(Status.PENDING);
        assertThat(tasks(outcome)).containsExactly("2 E no_quorum panel");
        assertThat(outcome.feedbackFor(outcome.tasks().get(0)).orElseThrow().centre())
                .isEqualTo(Millis.of(1000));
    }

    @Test
    void aMissingFirstMarkIsAFirstTask() {
        assertThat(tasks(qOnsets(1000, SILENT, 1000).qOnset())).containsExactly("1 B first none");
    }

    @Test
    void aRemarkThatNobodyAskedForIsRefused() {
        assertThatThrownBy(() -> qOnsets(ONE_OUTLIER).round(2, 1000).qOnset())
                .hasMessage("r, beat 1: the Q-onset of referee A in round 2 is a re-mark that nobody asked for.");
        assertThatThrownBy(() -> qOnsets(SCATTERED).round(3, 1000).qOnset()).hasMessageContaining("round 3");
        assertThatThrownBy(() -> qOnsets(SCATTERED).round(2, 1000).qOnset(ONE_ROUND))
                .hasMessageContaining("nobody asked");
    }

    @Test
    void marksOutOfOrderOrTwiceAreRefused() {
        assertThatThrownBy(() -> qOnsets(1000, 1400).qOnset()).hasMessageContaining("referee B in round 1, T-end");
        assertThatThrownBy(() -> qOnsets(SCATTERED).round(2, 1500).qOnset())
                .hasMessageContaining("referee A in round 2, T-end");
        assertThatThrownBy(() -> qOnsets(1000, 1000).round(1, 1001).qOnset()).hasMessageContaining("given twice");
    }

    @Test
    void anEarlyCloseKeepsTheStandingMarkOfWhoeverOwesARemark() {
        var outcome = qOnsets(SCATTERED)
                .round(2, 1000, 1000, SILENT, SILENT, SILENT)
                .qOnset(Protocol.DEFAULT, Rulings.NONE.withClosedRound(2));

        assertThat(tasks(outcome)).containsExactly("3 E outlier none");
    }

    @Test
    void anEarlyCloseTakesWhoeverOwesAFirstMarkOffTheWholeBeat() {
        var beat = qOnsets(1000, 1002, 1030, SILENT)
                .consensus(ONE_ROUND, Rulings.NONE.withClosedRound(1))
                .beats()
                .get(0);

        assertThat(beat.marks().panel()).containsExactly("A", "B", "C");
        assertThat(beat.outcome(Landmark.T_END).counted().marks()).hasSize(3);
        assertThat(beat.outcome(Landmark.Q_ONSET).lastRound().verdict()).isInstanceOf(Verdict.Outliers.class);
    }

    @Test
    void aBeatLeftWithOneRefereeOrExcludedStaysOut() {
        var lonely = qOnsets(1000, SILENT).consensus(Protocol.DEFAULT, Rulings.NONE.withClosedRound(1));
        var excluded = qOnsets(1000, 1000).consensus(Protocol.DEFAULT, Rulings.NONE.withExclusion("paced"));

        assertThat(lonely.beats()).isEmpty();
        assertThat(lonely.leftOut().values()).containsExactly("fewer than two referees");
        assertThat(excluded.leftOut().values()).containsExactly("excluded: paced");
    }

    @Test
    void lastOutliersAreDroppedOnlyIfAQuorumRemains() {
        var dropping = ONE_ROUND.withLastOutliers(LastOutliers.DROPPED);

        assertThat(qOnsets(ONE_OUTLIER).qOnset(dropping).value()).isEqualTo(Millis.of(999.5));
        assertThat(qOnsets(ONE_OUTLIER).qOnset(dropping).status()).isEqualTo(Status.DISPUTED);
        assertThat(qOnsets(993, 999, 1000, 1007, 1020).qOnset(dropping).value()).isEqualTo(Millis.of(999.5));
        assertThat(qOnsets(SCATTERED).qOnset(dropping).value()).isEqualTo(Millis.of(1000));
    }

    private static Rulings adjudicating(Millis value) {
        return Rulings.NONE.with(new Adjudication(Landmark.Q_ONSET, value, "notch", false));
    }

    @Test
    void aDisputeCanBeGivenAValueOrDeclaredUnmeasurable() {
        var valued = qOnsets(SCATTERED).qOnset(ONE_ROUND, adjudicating(Millis.of(995)));
        var declared = qOnsets(SCATTERED).qOnset(ONE_ROUND, adjudicating(null));

        assertThat(tuple(valued.status(), valued.value())).isEqualTo(tuple(Status.ADJUDICATED, Millis.of(995)));
        assertThat(tuple(declared.status(), declared.value())).isEqualTo(tuple(Status.UNMEASURABLE, null));
    }

    @Test
    void anAdjudicationMustSettleADisputeAndKeepTheOrder() {
        assertThatThrownBy(() -> qOnsets(1000, 1000).qOnset(ONE_ROUND, adjudicating(Millis.of(995))))
                .hasMessageContaining("this Q-onset is agreed");
        assertThatThrownBy(() -> qOnsets(SCATTERED).qOnset(ONE_ROUND, adjudicating(Millis.of(1500))))
                .hasMessageContaining("must come after");
    }

    @Test
    void aFourthRoundThatMovesAValuePastAnAdjudicationClosesWithoutAQt() {
        var rulings = adjudicating(Millis.of(1390)).withProgramMedian(Landmark.T_END, Millis.of(1300));

        var beat = qOnsets(980, 1020)
                .round(4, Landmark.T_END, 1380, 1380)
                .consensus(ONE_ROUND, rulings)
                .beats()
                .get(0);

        assertThat(beat.outcome(Landmark.T_END).status()).isEqualTo(Status.AGREED);
        assertThat(beat.qt()).isEmpty();
    }

    @Test
    void qtIsTheDifferenceOfTheValuesNotTheMedianOfTheReferees() {
        // The referees' own QTs are 404, 398 and 398.
        var beat = Panels.named("r").round(1, 1000, 1002, 1004).round(1, Landmark.T_END, 1404, 1400, 1402);

        assertThat(beat.consensus(Protocol.DEFAULT, Rulings.NONE).beats().get(0).qt())
                .contains(Millis.of(400));
    }

    @ParameterizedTest
    @CsvSource({"1,false", "2,true", "3,true"})
    void theReferenceIsAGroupTEndWhenAtLeastHalfOfItsMarksAre(int flagged, boolean expected) {
        var plain = qOnsets(1000, 1000, 1000, 1000).beat();
        var marks = plain.marks().stream()
                .map(mark -> new Mark(
                        mark.referee(),
                        mark.landmark(),
                        1,
                        mark.time(),
                        plain.panel().indexOf(mark.referee()) < flagged))
                .toList();
        var consensus =
                Consensus.of(Protocol.DEFAULT, List.of(new BeatMarks(plain.id(), "II", null, plain.panel(), marks)));

        assertThat(consensus.outcomes(Landmark.T_END).get(0).isGroupTEnd()).isEqualTo(expected);
    }

    @Test
    void theFourthRoundAsksThePanelOnlyWhereProgramsLieBeyondD1() {
        var near = Rulings.NONE.withProgramMedian(Landmark.Q_ONSET, Millis.of(1006));
        var far = Rulings.NONE.withProgramMedian(Landmark.Q_ONSET, Millis.of(1007));
        var panel = qOnsets(1000, 1000);
        assertThat(panel.qOnset(ONE_ROUND, near).status()).isEqualTo(Status.AGREED);

        var asked = panel.qOnset(ONE_ROUND, far);
        assertThat(tasks(asked)).containsExactly("4 A programs programs", "4 B programs programs");
        assertThat(asked.feedbackFor(asked.tasks().get(0)).orElseThrow().centre())
                .isEqualTo(Millis.of(1007));

        var answered = panel.round(4, 1004, 1006).qOnset(ONE_ROUND, far);
        assertThat(tuple(answered.status(), answered.value())).isEqualTo(tuple(Status.AGREED, Millis.of(1005)));
    }
}
