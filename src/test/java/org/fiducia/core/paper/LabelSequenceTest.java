package org.fiducia.core.paper;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LabelSequenceTest {
    /** A question mark is an illegible label, or a name that the labels do not show. */
    @ParameterizedTest
    @CsvSource({
        "V1 ? V3 ? V5 V6, V1 V2 V3 V4 V5 V6",
        "I I ? -aVR aVL ? V1 V2 V3 V4 V8 V6, I II III aVR aVL aVF V1 V2 V3 V4 V5 V6",
        "aVL I aVR ? aVF III, aVL I -aVR II aVF III",
        "I II ? aVR aVF V1 V5 V6, I II III aVR aVF V1 V5 V6",
        "I II III aVR aVL aVF V1 V2 V3 V7 V8 V9, I II III aVR aVL aVF V1 V2 V3 V7 V8 V9",
        "II ? V5, II ? V5"
    })
    void completesLabelsFromTheUsualOrders(String read, String names) {
        assertThat(LabelSequence.complete(List.of(read.replace("?", "").split(" ", -1))))
                .containsExactly(names.replace("?", "").split(" ", -1));
    }
}
