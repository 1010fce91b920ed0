package org.fiducia.core.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.fiducia.core.ecg.Landmark.Q_ONSET;
import static org.fiducia.core.ecg.Landmark.T_END;

import java.util.List;
import org.fiducia.core.delphi.Consensus;
import org.fiducia.core.delphi.Panels;
import org.fiducia.core.delphi.PaperPanel;
import org.fiducia.core.delphi.Protocol;
import org.fiducia.core.delphi.Tolerance;
import org.fiducia.core.ecg.BeatId;
import org.fiducia.core.formats.marks.MarksTable;
import org.fiducia.core.formats.marks.SettingsFile;
import org.fiducia.core.formats.table.TextFile;
import org.fiducia.testing.PublicData;
import org.junit.jupiter.api.Test;

class PanelFiguresTest {
    @Test
    void theNumbersOfRemarksMatchThePaper() {
        var consensus = Consensus.of(Protocol.DEFAULT, PaperPanel.beats());

        var second = Remarks.askedIn(consensus, 2, Q_ONSET);

        assertThat(List.of(second.noQuorum().size(), second.withOutliers().size(), second.count()))
                .containsExactly(40, 35, 235);
        assertThat(second.share().known().orElseThrow()).isCloseTo(0.0858, within(0.00005));
        assertThat(Remarks.askedIn(consensus, 2, T_END).count()).isEqualTo(88);
        assertThat(Remarks.askedIn(consensus, 3, Q_ONSET).count()).isEqualTo(41);
        assertThat(Remarks.askedIn(consensus, 3, T_END).count()).isEqualTo(32);
    }

    @Test
    void beatsThatFinishedEarlierCountInLaterRounds() {
        var rounds = new PanelFigures(Consensus.of(Protocol.DEFAULT, PaperPanel.beats()))
                .rounds().stream().filter(round -> round.landmark() == Q_ONSET).toList();

        // Each split beat has two marks 20 ms out, and each outlier is one.
        assertThat(rounds)
                .extracting(round -> Math.round(round.meanMs().known().orElseThrow() * 2740 / 20))
                .containsExactly(115L, 20L, 0L);
        assertThat(rounds)
                .allSatisfy(round -> assertThat(round.beatMeans().beats()).hasSize(548));
    }

    @Test
    void whatIfCountsTheRemarksThatTheEngineWouldAskFor() {
        var beats = table4().beats();
        var tolerances =
                List.of(Tolerance.ofMs(13, 18), Tolerance.ofMs(40, 50), Tolerance.ofMs(10, 60), Tolerance.ofMs(26, 36));

        var whatIf = Remarks.whatIf(Consensus.of(Protocol.DEFAULT.withRounds(1), beats), T_END, tolerances);

        assertThat(whatIf)
                .isEqualTo(tolerances.stream()
                        .map(tolerance -> Remarks.askedIn(
                                Consensus.of(Protocol.DEFAULT.withTolerance(T_END, tolerance), beats), 2, T_END))
                        .toList());
        assertThat(whatIf.get(3).count()).isEqualTo(52);
    }

    @Test
    void eachRealRefereeAgainstTheOtherFour() {
        var figures = new PanelFigures(table4().consensus(SettingsFile.DEFAULT));

        assertThat(figures.referees())
                .extracting(referee -> Math.round(10
                        * figures.qts()
                                .againstOthers(referee)
                                .differences()
                                .rms()
                                .known()
                                .orElseThrow()))
                .containsExactly(95L, 110L, 146L, 142L, 136L);
    }

    @Test
    void aSingleMarkHasNoDeviationAndAnIncompleteBeatIsNotInTheIcc() {
        var beats = List.of(
                Panels.named("a")
                        .round(1, 1000, 1002, 1006)
                        .round(1, T_END, 1400, 1400, 1400)
                        .beat(),
                Panels.named("b")
                        .round(1, 1000, Panels.SILENT, Panels.SILENT)
                        .round(1, T_END, 1400, 1400, 1400)
                        .beat());

        var figures = new PanelFigures(Consensus.of(Protocol.DEFAULT, beats));

        assertThat(figures.deviations("A", Q_ONSET).beats()).containsExactly(new BeatId("a", 1));
        assertThat(figures.deviations("A", Q_ONSET).mean()).isEqualTo(Figure.of(-2.0));
        assertThat(figures.icc().value()).isEqualTo(Figure.missing("needs at least 2 beats"));
    }

    private static MarksTable table4() {
        return MarksTable.read("table4.csv", TextFile.bytes(PublicData.path("christov2006/table4.csv")));
    }
}
