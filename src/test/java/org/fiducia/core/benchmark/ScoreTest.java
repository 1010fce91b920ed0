package org.fiducia.core.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.List;
import org.fiducia.core.ecg.BeatId;
import org.fiducia.core.formats.entry.Entry;
import org.fiducia.core.formats.reference.Reference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScoreTest {
    private static final String REFERENCE = """
            record,beat,lead,q_onset_ms,t_end_ms,q_status,t_status
            p1/a,1,II,1000,1400,agreed,agreed
            p1/a,2,II,2000,2400,agreed,disputed
            p2/b,1,II,1000,1380,agreed,agreed
            p3/c,1,II,1000,1420,agreed,agreed
            p4/d,1,II,,,unmeasurable,unmeasurable
            """;
    private static final String HEADER = "record,beat,lead,q_onset_ms,t_end_ms\n";

    @Test
    void beatsAreMatchedByOnsetAndNotByNumber() {
        var score =
                score(HEADER + "A,1,II,200,600\nA,2,II,1002,1405\nA,3,II,2004,2400\nb,1,II,1151,1531\nc,1,II,0,0\n");

        // The QT errors are +3 and -4, on two of four beats.
        var qt = score.summary(Measure.QT).orElseThrow();
        assertThat(qt.pairs().measured().beats()).containsExactly(new BeatId("p1/a", 1), new BeatId("p1/a", 2));
        assertThat(List.of(qt.coverage(), qt.biasMs(), qt.maeMs(), qt.rmsMs()))
                .containsExactly(0.5, -0.5, 3.5, Math.sqrt(12.5));
        assertThat(qt.limitsOfAgreementMs().known().orElseThrow().high())
                .isCloseTo(-0.5 + 1.96 * Math.sqrt(24.5), within(1e-9));
        assertThat(score.challengeScoreMs()).contains(2 * Math.sqrt(12.5));
        assertThat(score.disputed()).containsOnlyKeys(Measure.QT, Measure.T_END);
        assertThat(score.disputed().get(Measure.QT).biasMs()).isEqualTo(-4);
        assertThat(score.undisputed().get(Measure.QT).biasMs()).isEqualTo(3);
        assertThat(score.notes())
                .satisfiesExactly(
                        note -> assertThat(note).contains("does not measure", "p3/c"),
                        note -> assertThat(note).contains("150 ms", "p2/b"));
    }

    @Test
    void theWindowIncludesItsEdgeAndTheReferencesLeadComesFirst() {
        var score = score(HEADER + "b,1,V2,1000,1380\nb,1,ii,1150,1540\n");

        assertThat(score.summary(Measure.Q_ONSET).orElseThrow().biasMs()).isEqualTo(150);
    }

    @Test
    void aTableOfQtsIsMatchedByRecord() throws IOException {
        var score = score("Record;QT (ms)\nb;390,5\nnowhere;400\n");

        var json = new ObjectMapper().readTree(score.json());
        assertThat(json.at("/qt/bias_ms").asDouble()).isEqualTo(10.5);
        assertThat(json.at("/qt/sd_ms").isNull()).isTrue();
        assertThat(json.at("/t_end").isNull()).isTrue();
        assertThat(json.at("/unknown_records/0").asText()).isEqualTo("nowhere");
        assertThat(score.notes().get(0)).contains("nowhere (row 3)");
    }

    @Test
    void theChallengeFormIsMatchedByRecordWhateverBeatItChose() {
        var score = score("# remark\np1/a\np2/b  9000\t9385\n");

        assertThat(score.summaries()).containsOnlyKeys(Measure.QT);
        assertThat(score.summary(Measure.QT).orElseThrow().biasMs()).isEqualTo(5);
    }

    @Test
    void severalBeatsAgainstOneQtAreScoredByTheirMedian() {
        var entry = Entry.read("e.csv", (HEADER + "a,1,,100,500\na,2,,1100,1510\na,3,,2100,2600\n").getBytes(UTF_8));

        var score = Score.of(entry, Reference.read("r.csv", "record,qt_ms\na,404\n".getBytes(UTF_8)));

        assertThat(score.summary(Measure.QT).orElseThrow().biasMs()).isEqualTo(6);
        assertThat(score.notes()).singleElement().asString().contains("median");
    }

    @Test
    void timesInSamplesGetANote() {
        var score = score(HEADER + "b,1,II,500,690\n");

        assertThat(score.challengeScoreMs()).isEmpty();
        assertThat(score.notes().get(0)).contains("look like samples");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            record,qt/b,0.38            | look like seconds
            record,qt/b,380/B,390       | row 3: p2/b is also in row 2
            record,qt/x,380             | none of its records is in the reference
            record,q,t/b,1380,1000      | must come after
            record,rr/b,1000            | there is no column for q_onset_ms, t_end_ms
            record,qt                   | no rows
            """)
    void whatCannotBeScoredIsRefused(String lines, String cause) {
        assertThatThrownBy(() -> score(lines.replace('/', '\n')))
                .hasMessageStartingWith("e.csv")
                .hasMessageContaining(cause);
    }

    private static Score score(String entry) {
        return Score.of(Entry.read("e.csv", entry.getBytes(UTF_8)), Reference.read("r.csv", REFERENCE.getBytes(UTF_8)));
    }
}
