package org.fiducia.core.benchmark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.fiducia.core.delineation.RulerVersion;
import org.fiducia.core.ecg.Recording;
import org.fiducia.core.formats.signal.SignalSource;
import org.fiducia.core.paper.print.PrintSettings;
import org.fiducia.core.paper.print.Printer;
import org.fiducia.core.provenance.Sha256;
import org.fiducia.core.report.SteadinessReport;
import org.fiducia.demo.SyntheticEcg;
import org.junit.jupiter.api.Test;

class TrialTest {
    private static final SyntheticEcg ECG =
            SyntheticEcg.builder(3).heartRateBpm(70).build();
    private static final Originals.Original ORIGINAL = Originals.Original.of(SignalSource.of(ECG.recording()));

    @Test
    void aCleanAndAScannedPrintGiveTheTrueScaleAndTheSameQt() {
        var all = Trial.ofPrints(ORIGINAL, "II");
        var two = new Trial(
                all.kind(),
                all.lead(),
                List.of(all.variants().get(0), all.variants().get(4)),
                all.settings());

        var samples = two.run(Steps.UNHEARD).samples();

        assertThat(all.variants()).hasSize(12);
        assertThat(samples.get(Steadiness.Quantity.SCALE_X_PERCENT)
                        .mean()
                        .known()
                        .orElseThrow())
                .isCloseTo(100, within(0.2));
        assertThat(samples.get(Steadiness.Quantity.QT_MS).size()).isEqualTo(2);
        assertThat(samples.get(Steadiness.Quantity.QT_MS).sd().known().orElseThrow())
                .isLessThan(4);
    }

    @Test
    void cropsDifferAndAnotherDigitizersSignalsAreMatchedByName() {
        var page =
                Printer.png(ECG.recording(), PrintSettings.USUAL.withDpi(100)).get(0);
        var trial = Trial.ofCrops("page.png", page, "II");
        var slower =
                new Recording(ECG.recording().rateHz() / 1.01, ECG.recording().leads());

        var steadiness = trial.judge(Signals.of("theirs", Map.of("crop-01", ECG.recording(), "crop-02", slower)));

        assertThat(trial.variants().stream()
                        .map(variant -> Sha256.of(variant.png().get())))
                .hasSize(10)
                .doesNotHaveDuplicates();
        var rr = steadiness.samples().get(Steadiness.Quantity.RR_MS);
        assertThat(rr.value(1) / rr.value(0)).isCloseTo(1.01, within(0.002));
        assertThat(steadiness.failures()).hasSize(8).first().isEqualTo("crop-03: There is no signal of this name.");
        assertThat(SteadinessReport.of(steadiness, "page.png").cautions()).isEqualTo(steadiness.failures());
        assertThat(steadiness.json()).contains("\"ruler_version\": \"" + RulerVersion.CURRENT + "\"");
        assertThat(steadiness.text()).endsWith(Versions.WITH_RULER.sentence() + "\n");
        assertThat(SteadinessReport.of(steadiness, "page.png").sections())
                .last()
                .extracting(section -> section.paragraphs().get(0))
                .isEqualTo(Versions.WITH_RULER.sentence());
    }
}
