package org.fiducia.core.formats.reference;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.fiducia.core.ecg.Landmark.P_END;
import static org.fiducia.core.ecg.Landmark.P_ONSET;
import static org.fiducia.core.ecg.Landmark.QRS_END;

import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.fiducia.core.delphi.Protocol;
import org.fiducia.core.delphi.Tolerance;
import org.fiducia.core.formats.marks.MarksTable;
import org.fiducia.core.formats.marks.SettingsFile;
import org.junit.jupiter.api.Test;

class ReferenceTest {
    private static final Protocol ALL_LANDMARKS = Protocol.DEFAULT
            .withRounds(1)
            .withTolerance(P_ONSET, Tolerance.ofMs(10, 12))
            .withTolerance(P_END, Tolerance.ofMs(10, 12))
            .withTolerance(QRS_END, Tolerance.ofMs(10, 12));
    private static final String MARKS = """
            record,referee,rr_ms,group_t_end,p_onset_ms,p_end_ms,q_onset_ms,qrs_end_ms,t_end_ms
            a,A,729,yes,840,940,998,1090,1405
            a,B,729,yes,840,950,1000,1090,1405
            a,C,729,,840,960,1002,1090,1405
            b,A,,,unmeasurable,unmeasurable,1000,1100,1400
            b,B,,,unmeasurable,unmeasurable,1001,1100,1500
            """;

    private final Reference reference = Reference.of(MarksTable.read("m.csv", MARKS.getBytes(UTF_8))
            .consensus(SettingsFile.DEFAULT.withProtocol(ALL_LANDMARKS)));

    @Test
    void aRowHoldsIntervalsCorrectionsSpreadAndFlags() {
        // 405 / 0.729^(1/2) = 474.3416; 405 / 0.729^(1/3) = 405 / 0.9.
        assertThat(cells(0))
                .containsAllEntriesOf(Map.of(
                        "qt_ms",
                        "405",
                        "qtc_bazett_ms",
                        "474.3416",
                        "qtc_fridericia_ms",
                        "450",
                        "q_spread_ms",
                        "2",
                        "q_round",
                        "1",
                        "flags",
                        "group_t_end",
                        "pr_ms",
                        "160",
                        "qrs_ms",
                        "90",
                        "p_duration_ms",
                        "110"));
        assertThat(cells(1))
                .containsAllEntriesOf(Map.of(
                        "q_onset_ms",
                        "1000.5",
                        "t_status",
                        "disputed",
                        "qtc_bazett_ms",
                        "",
                        "pr_ms",
                        "",
                        "p_onset_status",
                        "unmeasurable"));
    }

    @Test
    void whatIsWrittenReadsBackTheSame() {
        assertThat(Reference.read("reference.csv", reference.csv())).isEqualTo(reference);
    }

    @Test
    void aBeatTwiceWithOtherValuesIsRefused() {
        assertThatThrownBy(() -> Reference.read("r.csv", "record,qt\na,400\nA,410\n".getBytes(UTF_8)))
                .hasMessageContaining("r.csv, row 3")
                .hasMessageContaining("row 2");
    }

    private Map<String, String> cells(int row) {
        return reference.columns().stream()
                .collect(Collectors.toMap(
                        ReferenceColumn::name,
                        column -> Objects.toString(column.cell(reference.rows().get(row)), "")));
    }
}
