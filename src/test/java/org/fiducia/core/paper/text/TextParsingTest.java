package org.fiducia.core.paper.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.fiducia.core.paper.image.PixelBox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextParsingTest {
    private static Header header(String text) {
        return HeaderFields.parse(text, PrintedScale.parse(""), new PixelBox(0, 0, 1, 1), List.of());
    }

    @ParameterizedTest
    @CsvSource({
        "25mm/s 10mm/mV 40Hz, 25, 10, 10",
        "'50,0 mm/sec  5,0 mm/mV', 50, 5, 5",
        "Speed: 25 mm/sec Limb: 10 mm/mV Chest: 5.0 mm/mV, 25, 10, 5",
        "12.5 mm/s 10/5 mm/mV, 12.5, 10, 5",
        "2Smm/s l0rnm/mV, 25, 10, 10",
        "BP 125 mmHg, NaN, NaN, NaN"
    })
    void findsSpeedAndGain(String text, double speed, double gain, double chestGain) {
        assertThat(PrintedScale.parse(text)).isEqualTo(new PrintedScale(speed, gain, chestGain));
    }

    @ParameterizedTest
    @CsvSource({"lll, III", "Vl, V1", "-avR, -aVR", "V4r, V4R", "712,"})
    void recognisesLeadNamesDespiteCommonOcrErrors(String read, String name) {
        assertThat(LeadLabels.parseName(read)).isEqualTo(Optional.ofNullable(name));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1D: A-1234/5 Narme: | A-1234/5",
                "j1D; 77_ab._Name: | 77_ab",
                "IU: 4471902 | 4471902",
                "Patient number: 12 | 12",
                "Record\t0012345 | 0012345",
                "XK440192\t12-Mar-2019 | XK440192",
                "Serial 4471902\t25 mm/s |",
                "2019-03-12 10:41 |"
            })
    void findsTheIdDespiteSpecksAndMisreadCaptions(String text, String id) {
        assertThat(header(text).id()).isEqualTo(id);
    }

    @Test
    void votingGivesTheRightTextThoughEveryResultHasAnError() {
        var readings = Stream.of("AB-1Z34", "A8-1234.", "B-1234", "AB 12344", "AB-1284")
                .map(text -> new OcrResult(text, Collections.nCopies(text.length(), 0.9)))
                .toList();

        assertThat(OcrVoting.combine(readings)).isEqualTo("AB-1234");
    }

    @Test
    void readsGermanCaptionsAndIgnoresTheDevicesId() {
        var header = header("Name\tMuster Beispiel\t05.02.2021 13:39:33\nGeräte-ID\tEKG1\tPat.-ID\t120045\n"
                + "Geb.-datum\t01.01.2001\tHF\t63 /min\nGeschlecht\tWeiblich\tQT\t362 ms\tQTcB\t373 ms");

        assertThat(List.of(
                        header.id(),
                        header.name(),
                        header.birthDate(),
                        header.sex(),
                        header.date(),
                        header.qtMs(),
                        header.rateBpm()))
                .containsExactly("120045", "Muster Beispiel", "01.01.2001", "female", "05.02.2021 13:39:33", 362, 63);
    }

    @Test
    void anEmptyFieldDoesNotTakeTheNextCaptionAndQtcIsNotQt() {
        var header = header("Name:\tDate: 1988-04-28\tQTc 431 ms");

        assertThat(header.name()).isNull();
        assertThat(header.qtMs()).isNull();
    }
}
