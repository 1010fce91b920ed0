package org.fiducia.core.paper;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.Consumer;
import java.util.function.DoubleBinaryOperator;
import javax.imageio.ImageIO;
import org.fiducia.core.ecg.Lead;
import org.fiducia.core.ecg.Recording;
import org.fiducia.core.numeric.ArrayMath;
import org.fiducia.core.paper.print.PrintSettings;
import org.fiducia.core.paper.print.Printer;
import org.fiducia.demo.SyntheticEcg;

/** Prints a synthetic ECG as pages, and digitizes them. */
final class TestPages {
    static final Recording ECG = SyntheticEcg.of(7).recording();

    /** Coarse, to keep the tests short. */
    static final PrintSettings LOW_DPI = PrintSettings.USUAL.withDpi(150);

    static final BufferedImage PLAIN = picture(LOW_DPI);

    private TestPages() {}

    static BufferedImage picture(PrintSettings settings) {
        return Printer.pictures(ECG, settings).get(0);
    }

    /** BMP is much the quickest to write. */
    static byte[] file(BufferedImage picture) {
        return file(picture, "bmp");
    }

    static byte[] file(BufferedImage picture, String format) {
        var bytes = new ByteArrayOutputStream();
        try {
            assertThat(ImageIO.write(picture, format, bytes)).as(format).isTrue();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    static BufferedImage copy(BufferedImage picture, Consumer<Graphics2D> change) {
        var copy = new BufferedImage(picture.getWidth(), picture.getHeight(), BufferedImage.TYPE_INT_RGB);
        var canvas = copy.createGraphics();
        canvas.drawImage(picture, 0, 0, null);
        change.accept(canvas);
        canvas.dispose();
        return copy;
    }

    static Digitization digitized(BufferedImage picture) {
        return digitized(file(picture), DigitizerSettings.AUTOMATIC);
    }

    static Digitization digitized(byte[] file, DigitizerSettings settings) {
        var results = Digitizer.digitize(file, settings);
        assertThat(results).hasSize(1);
        return results.get(0);
    }

    static double snrDb(Digitization result, PrintSettings printed) {
        return Fidelity.snrDb(Printer.shown(ECG, printed), result.recording());
    }

    static Recording withLeadChanged(String lead, DoubleBinaryOperator byTimeMsAndMillivolts) {
        return new Recording(
                ECG.rateHz(),
                ECG.leads().stream()
                        .map(each -> !each.name().equals(lead)
                                ? each
                                : new Lead(
                                        lead,
                                        ArrayMath.tabulate(
                                                each.sampleCount(),
                                                i -> byTimeMsAndMillivolts.applyAsDouble(
                                                        ECG.timeMs(i), each.millivoltsAt(i)))))
                        .toList());
    }
}
