package org.fiducia.core.ecg;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LeadNamesTest {
    @ParameterizedTest
    @CsvSource({
        "ii,II",
        "MLII,II",
        "Lead II,II",
        "ECG lead II,II",
        "DII,II",
        "L II,II",
        "II ECG,II",
        "ECG (II),II",
        "Ableitung aVF,aVF",
        "Ⅱ,II",
        "Lead I (Einthoven),I",
        "AVR,aVR",
        "MDC_ECG_LEAD_AVF,aVF",
        "lead_v1,V1",
        "V 4 R,V4R",
        "-AVR,-aVR",
        "ECG -aVR,-aVR",
        "ECG-aVR,aVR"
    })
    void usualSpellingsBecomeTheStandardOne(String spelling, String standard) {
        assertThat(LeadNames.standard(spelling)).isEqualTo(standard);
    }

    @ParameterizedTest
    @ValueSource(strings = {"ECG2", "ECG", "V2-V3", "CM5", "-II", "D3"})
    void anAmbiguousLeadNameIsUnchanged(String name) {
        assertThat(LeadNames.standard(name)).isEqualTo(name);
    }
}
