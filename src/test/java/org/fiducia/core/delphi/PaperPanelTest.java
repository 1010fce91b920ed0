package org.fiducia.core.delphi;

import static org.assertj.core.api.Assertions.assertThat;

import org.fiducia.core.ecg.Landmark;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PaperPanelTest {
    @ParameterizedTest
    @CsvSource({"Q_ONSET,2,235", "T_END,2,88", "Q_ONSET,3,41", "T_END,3,32"})
    void theEngineAsksForThePapersRemarks(Landmark landmark, int round, int remarks) {
        var beforeTheRound = PaperPanel.beats().stream()
                .map(beat -> new BeatMarks(
                        beat.id(),
                        beat.lead(),
                        null,
                        beat.panel(),
                        beat.marks().stream()
                                .filter(mark -> mark.round() < round)
                                .toList()))
                .toList();

        assertThat(Consensus.of(Protocol.DEFAULT, beforeTheRound).tasks())
                .filteredOn(task -> task.landmark() == landmark && task.round() == round)
                .hasSize(remarks);
    }

    @Test
    void nothingIsOwedAfterThePapersRemarks() {
        assertThat(Consensus.of(Protocol.DEFAULT, PaperPanel.beats()).tasks()).isEmpty();
    }
}
