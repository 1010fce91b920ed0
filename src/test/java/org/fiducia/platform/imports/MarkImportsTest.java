package org.fiducia.platform.imports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.fiducia.testing.TestPlatform.service;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;
import org.fiducia.core.BadInputException;
import org.fiducia.core.delphi.Status;
import org.fiducia.core.ecg.Millis;
import org.fiducia.core.formats.marks.MarksTable;
import org.fiducia.core.formats.signal.SignalSource;
import org.fiducia.platform.beats.BeatFilter;
import org.fiducia.platform.beats.Beats;
import org.fiducia.platform.beats.StoredBeat;
import org.fiducia.platform.members.Members;
import org.fiducia.platform.recordings.Recordings;
import org.fiducia.platform.studies.Role;
import org.fiducia.platform.studies.StudySettings;
import org.fiducia.testing.TestStudy;
import org.junit.jupiter.api.Test;

class MarkImportsTest {
    private static final String HEADER = "record,referee,round,q_onset_ms,t_end_ms\n";

    private final MarkImports imports = service(MarkImports.class);
    private final TestStudy study = new TestStudy(StudySettings.DEFAULT, 1, 0);

    private static MarksTable table(String rows) {
        return MarksTable.read("marks.csv", (HEADER + rows).getBytes(StandardCharsets.UTF_8));
    }

    private ImportReport store(String rows) {
        return imports.store(study.actor(), study.id, table(rows), ImportOptions.STRICT);
    }

    private String first(String referee, double qOffsetMs) {
        return "case-1," + referee + ",1," + (study.qOnsetMs(0) + qOffsetMs) + "," + study.tEndMs(0) + "\n";
    }

    private String second(String referee, double qOffsetMs) {
        return "case-1," + referee + ",2," + (study.qOnsetMs(0) + qOffsetMs) + ",\n";
    }

    @Test
    void theSameFileBringsEachRoundAsItOpens() {
        var rows = first("A", 0) + first("B", 2) + first("C", 30) + second("C", 4);

        assertThat(store(rows)).isEqualTo(new ImportReport(6, 0, 0, List.of("A", "B", "C"), 0, 1, 0));
        study.open().close();
        assertThat(store(rows)).isEqualTo(new ImportReport(1, 6, 0, List.of(), 0, 0, 0));

        assertThat(study.close().finished()).isTrue();
        assertThat(study.qOnset(0).status()).isEqualTo(Status.AGREED);
    }

    @Test
    void aPreviewStoresNothing() {
        assertThat(imports.preview(study.actor(), study.id, table(first("A", 0)), ImportOptions.STRICT)
                        .marksStored())
                .isEqualTo(2);
        assertThat(service(Members.class).panel(study.actor(), study.id)).isEmpty();
    }

    @Test
    void everyFaultyRowIsNamedAndNothingIsStored() {
        var rows = first("A", 0) + "nowhere,A,1,1000,1400\ncase-1,B,1," + study.qOnsetMs(0) + ",5990\n";

        assertThatExceptionOfType(BadInputException.class)
                .isThrownBy(() -> store(rows))
                .satisfies(refused -> assertThat(refused.problems())
                        .satisfiesExactly(
                                unknown -> assertThat(unknown)
                                        .isEqualTo("marks.csv, row 3: there is no record \"nowhere\"."),
                                outside -> assertThat(outside)
                                        .startsWith("marks.csv, row 4")
                                        .contains("t_end_ms", "outside the beat's window")));
        assertThat(service(Members.class).panel(study.actor(), study.id)).isEmpty();
    }

    @Test
    void marksOnTheNeighbouringHeartbeatAreRefused() {
        assertThatThrownBy(() -> store("case-1,A,1," + (study.qOnsetMs(0) - 1000) + "," + (study.tEndMs(0) - 1000)))
                .hasMessageContaining("outside case-1, beat 1");
    }

    @Test
    void anotherValueForAStoredMarkIsRefusedUnlessItIsMeantToReplaceIt() {
        store(first("A", 0) + first("B", 0));
        assertThatThrownBy(() -> store(first("a", 4)))
                .hasMessageContaining("row 2")
                .hasMessageContaining("already stored with another value");

        imports.store(study.actor(), study.id, table(first("a", 4)), new ImportOptions(false, true));

        assertThat(study.qOnset(0).value()).isEqualTo(Millis.of(study.qOnsetMs(0) + 2));
    }

    @Test
    void unaskedRemarksAndChangesToAClosedRoundAreRefused() {
        store(first("A", 0) + first("B", 2) + first("C", 30));
        study.open().close();

        assertThatThrownBy(() -> store(second("A", 1))).hasMessageContaining("re-mark that nobody asked for");
        assertThatThrownBy(() -> store(first("D", 1))).hasMessageContaining("round 1 has closed");
        assertThatThrownBy(() ->
                        imports.store(study.actor(), study.id, table(first("A", 1)), new ImportOptions(false, true)))
                .hasMessageContaining("round 1 has closed");
    }

    @Test
    void nobodyImportsInTheNameOfARefereeWithALogin() {
        study.add("Has login", Role.REFEREE);

        assertThatThrownBy(() -> store(first("has login", 0)))
                .hasMessageContaining("nobody else may mark in their name");
    }

    @Test
    void aWindowMadeFromMarksFollowsTheRPeakNotTheMarks() {
        var recordings = service(Recordings.class);
        Stream.of("early", "late")
                .forEach(name -> recordings.add(
                        study.actor(),
                        study.id,
                        name,
                        SignalSource.of(study.ecgs.get(0).recording())));

        store(first("A", -15).replace("case-1", "early") + first("A", 15).replace("case-1", "late"));

        assertThat(service(Beats.class).page(study.actor(), study.id, BeatFilter.ALL, 0, 10))
                .hasSize(3)
                .extracting(StoredBeat::window)
                .containsOnly(study.beats.get(0).window());
    }
}
