package org.fiducia.demo;

import java.util.List;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.Lead;
import org.fiducia.core.ecg.Recording;
import org.fiducia.core.paper.Digitizer;
import org.fiducia.core.paper.DigitizerSettings;
import org.fiducia.core.paper.image.Png;
import org.fiducia.core.paper.layout.Layout;
import org.fiducia.core.paper.print.PrintSettings;
import org.fiducia.core.paper.print.Printer;
import org.fiducia.core.paper.print.Wear;

/** Synthetic ECGs on paper. They are small and coarse, so that the demo starts quickly. */
final class ExamplePages {
    private static final PrintSettings STRIP = PrintSettings.USUAL
            .withLayout(Layout.parse("strips"), List.of("II"))
            .withDpi(150);

    private static final double COARSE_DPI = 100;
    private static final double STROKE_DEPTH_MV = 0.5;

    /** How dark the machine's ink is beside the pen's. */
    private static final double FADED_INK = 0.6;

    private ExamplePages() {}

    static byte[] strip(Recording signal) {
        return Printer.png(signal, STRIP).get(0);
    }

    /** What the digitizer reads from a strip of lead II, with no hints. */
    static Recording digitizedStrip(ExampleCase example) {
        return Digitizer.digitize(strip(example.ecg().recording()), DigitizerSettings.AUTOMATIC)
                .get(0)
                .recording();
    }

    static byte[] twelveLeads(ExampleCase example) {
        return Printer.png(
                        example.ecg().recording(),
                        PrintSettings.USUAL
                                .withDpi(COARSE_DPI)
                                .withHeader(List.of("ID: " + example.name(), "Name: No patient")))
                .get(0);
    }

    static byte[] askew(ExampleCase example) {
        return Printer.png(
                        example.ecg().recording(),
                        STRIP.withDpi(COARSE_DPI).withWear(new Wear(1.5, 0, 0, 0, false, example.number())))
                .get(0);
    }

    /** A reader has drawn a pen stroke under one faded T wave. The trace follows the stroke until the wave gets an anchor. */
    static byte[] withPenStroke(ExampleCase example) {
        var ecg = example.ecg();
        var printed = Printer.pictures(ecg.recording(), STRIP).get(0);
        var page = Printer.pictures(strokeForTWave(ecg), STRIP).get(0);
        for (int y = 0; y < page.getHeight(); y++) {
            for (int x = 0; x < page.getWidth(); x++) {
                page.setRGB(x, y, blendFadedInk(page.getRGB(x, y), printed.getRGB(x, y)));
            }
        }
        return Png.of(page);
    }

    private static Recording strokeForTWave(SyntheticEcg ecg) {
        var signal = ecg.recording();
        var beat = ExampleCase.markedBeat(ecg);
        int from = signal.sampleAt(beat.timeMs(Landmark.QRS_END));
        int to = signal.sampleAt(beat.timeMs(Landmark.T_END));
        var millivolts = signal.lead("II").orElseThrow().millivolts();
        for (int i = from + 1; i < to; i++) {
            double share = (double) (i - from) / (to - from);
            millivolts[i] = millivolts[from]
                    + (millivolts[to] - millivolts[from]) * share
                    - STROKE_DEPTH_MV * Math.sin(Math.PI * share);
        }
        return new Recording(signal.rateHz(), List.of(new Lead("II", millivolts)));
    }

    private static int blendFadedInk(int rgb, int fadedRgb) {
        int mixed = 0xFF000000;
        for (int shift = 0; shift <= 16; shift += 8) {
            int level = (rgb >> shift) & 0xFF;
            mixed |= (int) (level - FADED_INK * Math.max(0, level - ((fadedRgb >> shift) & 0xFF))) << shift;
        }
        return mixed;
    }
}
