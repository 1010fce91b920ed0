package org.fiducia.core.paper;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import org.fiducia.core.BadInputException;
import org.fiducia.core.ecg.Recording;
import org.fiducia.core.formats.signal.SignalFiles;
import org.fiducia.core.numeric.ArrayMath;
import org.fiducia.core.paper.layout.Layout;
import org.fiducia.core.paper.print.PageStyle;
import org.fiducia.core.paper.print.PrintSettings;
import org.fiducia.core.paper.print.Printer;
import org.fiducia.core.paper.print.Wear;
import org.fiducia.testing.PublicData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Prints the figures of docs/digitizer-accuracy.md. Run it with {@code mvn test -Dtest=DigitizerBenchmark}. */
class DigitizerBenchmark {
    private static final DigitizerSettings AUTOMATIC = DigitizerSettings.AUTOMATIC;

    private static double cpuSeconds() {
        return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() / 1e9;
    }

    @ParameterizedTest
    @ValueSource(strings = {"clean", "scanned", "layouts", "devices", "damaged"})
    void publicPages(String set) throws IOException {
        var scores = new Scores();
        try (var files = Files.list(PublicData.path("pages/" + set))) {
            for (var file : files.filter(each -> each.toString().matches(".*\\.(png|pdf)"))
                    .sorted()
                    .toList()) {
                scores.add(PublicPagesTest.truth(set + "/" + file.getFileName()), Files.readAllBytes(file));
            }
        }
        scores.print(set);
    }

    @ParameterizedTest
    @CsvSource({"scanned, 200, false", "photocopied, 200, true", "coarse, 100, false"})
    void randomPageStyles(String title, double dpi, boolean photocopy) {
        var layouts = List.of("3x4+1", "3x4", "3x4+3", "6x2", "6x2+1-cabrera", "12x1", "3x4+1", "3x4+1-cabrera");
        var records = SignalFiles.find(PublicData.path("ptb"));
        var scores = new Scores();
        for (int seed = 0; seed < records.size(); seed++) {
            var recording = SignalFiles.read(records.get(seed).path());
            var wear = Wear.scanned(seed);
            var settings = PrintSettings.USUAL
                    .withDpi(dpi)
                    .withLayout(Layout.parse(layouts.get(seed % layouts.size())), List.of())
                    .withStyle(PageStyle.random(seed))
                    .withWear(new Wear(
                            wear.tiltDegrees(), wear.blurMm(), wear.noise(), wear.jpegQuality(), photocopy, seed));
            scores.add(
                    Printer.shown(recording, settings),
                    TestPages.file(Printer.pictures(recording, settings).get(0)));
        }
        scores.print(title);
    }

    @Test
    void tracingALeadAgain() throws IOException {
        var analysis = Digitizer.analyse(Files.readAllBytes(PublicData.path("pages/clean/s0010_re.png")), AUTOMATIC);
        for (var lead : List.of("V2", "II")) {
            var mapping = analysis.results().get(0).printed(lead).orElseThrow().mapping();
            var seconds = ArrayMath.tabulate(15, i -> {
                double start = cpuSeconds();
                analysis.with(AUTOMATIC.withAnchor(lead, mapping.pixelAt(6000 + 10 * i, 0.5)));
                return cpuSeconds() - start;
            });
            System.out.printf(Locale.ROOT, "%s traced again: median %.0f ms%n", lead, 1000 * ArrayMath.median(seconds));
        }
    }

    private static final class Scores {
        private final DoubleSummaryStatistics snr = new DoubleSummaryStatistics();
        private final DoubleSummaryStatistics snrOfGood = new DoubleSummaryStatistics();
        private final DoubleSummaryStatistics rms = new DoubleSummaryStatistics();
        private final List<Double> seconds = new ArrayList<>();

        void add(Recording truth, byte[] file) {
            double start = cpuSeconds();
            try {
                var result = Digitizer.digitize(file, AUTOMATIC).get(0);
                seconds.add(cpuSeconds() - start);
                double snrDb = Fidelity.snrDb(truth, result.recording());
                snr.accept(snrDb);
                rms.accept(Fidelity.rmsMicrovolts(truth, result.recording()));
                if (result.quality() >= Digitization.GOOD) {
                    snrOfGood.accept(snrDb);
                }
            } catch (BadInputException e) {
                snr.accept(0);
            }
        }

        void print(String title) {
            System.out.printf(
                    Locale.ROOT,
                    "%-12s %2d pages: mean %.1f dB, worst %.1f dB, RMS %.1f uV; %d good, the worst of them %.1f dB; median %.2f s%n",
                    title,
                    snr.getCount(),
                    snr.getAverage(),
                    snr.getMin(),
                    rms.getAverage(),
                    snrOfGood.getCount(),
                    snrOfGood.getMin(),
                    ArrayMath.median(seconds, Double::doubleValue));
        }
    }
}
