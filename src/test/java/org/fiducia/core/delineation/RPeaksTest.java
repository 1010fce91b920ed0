package org.fiducia.core.delineation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.fiducia.core.formats.annotation.AnnotationFiles;
import org.fiducia.core.formats.signal.SignalFiles;
import org.fiducia.testing.PublicData;
import org.junit.jupiter.api.Test;

class RPeaksTest {
    static final double SAME_BEAT_MS = 150;

    /** This record has runs of bigeminy, whose broad early beats come where a T wave could. */
    @Test
    void takesNoVentricularBeatForATWave() {
        double[] found = RPeaks.timesMs(SignalFiles.read(PublicData.path("qtdb/sel223.hea")));
        double[] byEcgpuwave = AnnotationFiles.readWfdb(PublicData.path("qtdb/sel223.pu0")).stream()
                .flatMap(beat -> beat.rPeak().stream())
                .mapToDouble(peak -> peak.toDouble())
                .toArray();
        assertThat(byEcgpuwave).hasSizeGreaterThan(1000);
        assertThat(unmatched(byEcgpuwave, found)).hasSizeLessThan(5);
        assertThat(unmatched(found, byEcgpuwave)).hasSizeLessThan(5);
    }

    static double[] unmatched(double[] timesMs, double[] othersMs) {
        return Arrays.stream(timesMs)
                .filter(ms -> Arrays.stream(othersMs).noneMatch(other -> Math.abs(other - ms) < SAME_BEAT_MS))
                .toArray();
    }
}
