package org.fiducia.core.formats.marks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.fiducia.core.ecg.Landmark.P_ONSET;
import static org.fiducia.core.ecg.Landmark.T_END;

import java.util.Map;
import org.fiducia.core.BadInputException;
import org.fiducia.core.delphi.Adjudication;
import org.fiducia.core.delphi.CentreRule;
import org.fiducia.core.delphi.LastOutliers;
import org.fiducia.core.delphi.Protocol;
import org.fiducia.core.delphi.Rulings;
import org.fiducia.core.delphi.Tolerance;
import org.fiducia.core.ecg.BeatId;
import org.fiducia.core.ecg.Millis;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettingsFileTest {
    @Test
    void whatIsWrittenReadsBackTheSame() {
        var protocol = Protocol.DEFAULT
                .withTolerance(P_ONSET, Tolerance.ofMs(10.5, 12))
                .withQuorum(3)
                .withRounds(2)
                .withCentre(CentreRule.MEAN)
                .withLastOutliers(LastOutliers.DROPPED);
        var ruled = Rulings.NONE
                .withClosedRound(1)
                .withClosedRound(2)
                .with(new Adjudication(T_END, Millis.of(1400.25), "a \"U\" wave", false))
                .with(new Adjudication(T_END, null, "flat", true))
                .withProgramMedian(T_END, Millis.of(1440));
        var settings = new SettingsFile(
                protocol, Map.of(new BeatId("a", 2), ruled, new BeatId("b", 1), Rulings.NONE.withExclusion("paced")));

        assertThat(SettingsFile.read("s.json", settings.json())).isEqualTo(settings);
        assertThat(SettingsFile.read("s.json", "\uFEFF{}".getBytes(UTF_8))).isEqualTo(SettingsFile.DEFAULT);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"round": 2}                                           | "round" is not known
            {"rounds": 1.5}                                        | "rounds" must be a whole number from 1 to 3
            {"rounds": 1, "rounds": 2}                             | gives a key twice
            {"version": 2, "new": 1}                               | a later Fiducia
            {"centre": "mode"}                                     | must be median or mean
            {"tolerances": {"t_end": {"d1_ms": 9}}}                | "tolerances.t_end.d2_ms" must be a number
            {"tolerances": {"t_end": {"d1_ms": 9, "d2_ms": 8}}}    | cannot be less than D1
            {"beats": [{"record": "a", "closed": [1]}]}            | "beats[0].closed" is not known
            {"beats": [{"record": "a"}, {"record": "a"}]}          | a second time
            []                                                     | must be an object
            """)
    void mistakesAreNamed(String json, String cause) {
        assertThatThrownBy(() -> SettingsFile.read("s.json", json.getBytes(UTF_8)))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith("s.json")
                .hasMessageContaining(cause);
    }
}
