package org.fiducia.core.formats.marks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.tuple;
import static org.fiducia.core.ecg.Landmark.P_ONSET;
import static org.fiducia.core.ecg.Landmark.Q_ONSET;
import static org.fiducia.core.ecg.Landmark.T_END;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.fiducia.core.BadInputException;
import org.fiducia.core.delphi.BeatMarks;
import org.fiducia.core.delphi.Mark;
import org.fiducia.core.delphi.PaperPanel;
import org.fiducia.core.ecg.BeatId;
import org.fiducia.core.ecg.Millis;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MarksTableTest {
    private static final String HEADER = "record,referee,round,q_onset_ms,t_end_ms\n";

    @Test
    void whatIsWrittenReadsBackTheSame() {
        var odd = new BeatMarks(
                new BeatId("=odd, name", 2),
                "V5",
                Millis.of(812.5),
                List.of("Zoë", "NA", "silent"),
                List.of(
                        Mark.at("Zoë", P_ONSET, 1, Millis.of(900)),
                        Mark.at("Zoë", Q_ONSET, 1, Millis.of(1000.125)),
                        new Mark("Zoë", T_END, 1, Millis.of(1400), true),
                        Mark.abstention("NA", T_END, 1)));
        var beats = new ArrayList<>(PaperPanel.beats());
        beats.add(odd);

        var csv = MarksTable.csv(beats);

        assertThat(MarksTable.read("m.csv", csv).beats()).containsExactlyInAnyOrderElementsOf(beats);
        Collections.reverse(beats);
        assertThat(MarksTable.csv(beats)).isEqualTo(csv);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "id,q1,q2,Q,t1,t2,T", "Record,Q-onset 1,Q-onset 2,Q median,T-end 1 (ms),T-end 2 (ms),T mean",
                "record,1_q_onset_ms,2_q_onset_ms,note,1_t_end_ms,2_t_end_ms,qt_ms",
                        "id,q_onset_ms_1,q_onset_ms_2,x,t_end_ms_1,t_end_ms_2,y"
            })
    void aWideTableHasOneColumnForEachRefereeAndLandmark(String header) {
        assertThat(read(header + "\na,100,102,7,500,,9\n").beats())
                .isEqualTo(read(HEADER + "a,1,1,100,500\na,2,1,102,\n").beats());
    }

    @Test
    void initialsThatCouldBeAUnitAreRefused() {
        assertThatThrownBy(() -> read("id,q_AB,q_MS,t_AB,t_MS\na,1,2,400,400\n"))
                .hasMessageContaining("q_MS");
    }

    @Test
    void bothTimesZeroIsAnAbstentionButOneIsATime() {
        var rows = read(HEADER + "a,A,1,0,0\na,B,1,0,400\n").rows();

        assertThat(rows.get(0).marks())
                .containsExactly(Mark.abstention("A", Q_ONSET, 1), Mark.abstention("A", T_END, 1));
        assertThat(rows.get(1).marks()).contains(Mark.at("B", Q_ONSET, 1, Millis.ZERO));
    }

    @Test
    void namesMatchWithoutRegardToCaseAndARepeatedRowCountsOnce() {
        var beats = read(HEADER + "rec,ann,1,100,500\nREC,Ann,1,100.0,500\nRec,Bo,1,101,501\n")
                .beats();

        assertThat(beats).hasSize(1);
        assertThat(beats.get(0).panel()).containsExactly("Ann", "Bo");
        assertThat(beats.get(0).marks()).hasSize(4);
    }

    @Test
    void everyProblemIsNamedAtOnce() {
        var refused = catchThrowableOfType(BadInputException.class, () -> read(HEADER + """
                a,A,1,500,100
                b,A,1,-4,400
                c,A,7,100,400
                d,,1,100,400
                e,A,1,soon,400
                f,A,1,100,400
                f,A,1,101,400
                """));

        assertThat(refused.problems())
                .satisfiesExactly(
                        problem -> assertThat(problem).contains("m.csv, row 2", "t_end_ms", "must come after"),
                        problem -> assertThat(problem).contains("row 3", "q_onset_ms", "negative"),
                        problem -> assertThat(problem).contains("row 4", "no round 7"),
                        problem -> assertThat(problem).contains("row 5", "referee"),
                        problem -> assertThat(problem).contains("row 6", "soon"),
                        problem -> assertThat(problem).contains("row 8", "q_onset_ms", "twice", "row 7"));
    }

    @Test
    void aRowOfTotalsIsNotABeat() {
        assertThatThrownBy(() -> read("id,q1,t1\na,100,500\nTotal,100,500\n")).hasMessageContaining("row 3");
        assertThat(read("id,lead,q1,t1\nTotal,II,100,500\n").beats()).hasSize(1);
    }

    @Test
    void aBeatHasOneLead() {
        assertThatThrownBy(() -> read("record,referee,lead,q,t\na,A,ii,1,400\na,B,II,1,400\na,C,V5,1,400\n"))
                .hasMessage("m.csv, row 4, lead: the measuring lead of a, beat 1 is V5 here, and II in row 2.");
    }

    @Test
    void secondsAreReadOnlyWhereTheHeadingsSaySo() {
        assertThatThrownBy(() -> read(HEADER + "a,A,1,1.3,1.7\n")).hasMessageContaining("look like seconds");
        assertThat(read("record,referee,q_onset_s,t_end_s\na,A,1.3,1.7\n")
                        .rows()
                        .get(0)
                        .marks())
                .contains(Mark.at("A", T_END, 1, Millis.of(1700)));
    }

    @Test
    void aLaterRoundAloneGivesRowsButNoPanel() {
        var table = read("record,referee,round,t_end_ms\na,A,2,410\n");

        assertThat(table.rows()).extracting(MarksRow::line, MarksRow::round).containsExactly(tuple(2, 2));
        assertThatThrownBy(table::beats).hasMessageContaining("row 2").hasMessageContaining("no round-1 row");
    }

    @Test
    void aRemarkThatNobodyAskedForIsNamedByItsRow() {
        var table = read(HEADER + "a,A,1,100,500\na,B,1,100,500\na,B,2,101,\n");

        assertThatThrownBy(() -> table.consensus(SettingsFile.DEFAULT))
                .hasMessageStartingWith("m.csv, row 4: ")
                .hasMessageContaining("nobody asked for");
    }

    @Test
    void columnsCanBeChosenByHand() {
        var table = MarksTable.read(
                "m.csv",
                "record,who,from,to\na,A,100,500\n".getBytes(UTF_8),
                Map.of("referee", "who", "q_onset_ms", "from", "t_end_ms", "to"));

        assertThat(table.rows()).isEqualTo(read(HEADER + "a,A,1,100,500\n").rows());
    }

    @Test
    void aWideTablesOtherMeasuresAreNotReadAsReferees() {
        var csv = "id,Q onset 1,Q onset 2,T wave end 1,T wave end 2,t_peak_ms,T amplitude\na,100,102,500,504,420,1\n";
        assertThat(MarksTable.read("m.csv", csv.getBytes(UTF_8)).beats())
                .singleElement()
                .satisfies(beat -> {
                    assertThat(beat.panel()).containsExactly("1", "2");
                    assertThat(beat.marks()).hasSize(4);
                });
    }

    private static MarksTable read(String text) {
        return MarksTable.read("m.csv", text.getBytes(UTF_8));
    }
}
