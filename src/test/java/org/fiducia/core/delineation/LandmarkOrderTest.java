package org.fiducia.core.delineation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.fiducia.core.ecg.Lead;
import org.fiducia.core.ecg.Recording;
import org.fiducia.core.formats.signal.SignalFiles;
import org.fiducia.testing.PublicData;
import org.junit.jupiter.api.Test;

class LandmarkOrderTest {
    /** These spikes move a complex's end past the most likely T-end. */
    @Test
    void placesNoTEndWithinAComplex() {
        var record = SignalFiles.read(PublicData.path("ludb/79.hea")).slice(1187, 4933);
        var leads = List.of(
                spiked("II", record.leads().get(2), 1062, 2590, 2906, 2986, 3136, 3305, 3436),
                spiked("III", record.leads().get(9), 153, 464, 1297, 1645, 1962, 2539, 3065, 3293, 3398, 3454, 3537),
                spiked(
                        "aVR",
                        record.leads().get(2),
                        7,
                        464,
                        611,
                        973,
                        1063,
                        1090,
                        1202,
                        1508,
                        1703,
                        1798,
                        1856,
                        2057,
                        2397,
                        2436,
                        2837,
                        2982,
                        3063));
        var recording = new Recording(500, leads);
        assertThat(Stream.concat(
                                Stream.of(Ruler.overAllLeads(recording)),
                                recording.leadNames().stream().map(lead -> Ruler.inLead(recording, lead)))
                        .flatMap(ruler -> ruler.beats().stream()))
                .isNotEmpty()
                .allSatisfy(beat ->
                        assertThat(List.copyOf(beat.landmarksMs().values())).isSorted());
    }

    private static Lead spiked(String name, Lead lead, int... samples) {
        var millivolts = lead.millivolts();
        Arrays.stream(samples).forEach(sample -> millivolts[sample] += 20);
        return new Lead(name, millivolts);
    }
}
