package org.fiducia.core.benchmark;

import static java.util.stream.Collectors.toMap;

import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.fiducia.core.BadInputException;
import org.fiducia.core.ecg.Recording;
import org.fiducia.core.formats.RecordNames;
import org.fiducia.core.paper.Digitizer;
import org.fiducia.core.paper.DigitizerSettings;
import org.fiducia.core.paper.image.Png;
import org.fiducia.core.paper.print.Printer;
import org.fiducia.core.paper.print.Wear;
import org.jspecify.annotations.Nullable;

/** A test of repeatability or reproducibility: pictures of one ECG that should all give the same measurements. */
public record Trial(Kind kind, String lead, List<Variant> variants, DigitizerSettings settings) {
    public static final int MOST_PAGE_BYTES = 100 << 20;

    private static final int CROPS = 10;

    /**
     * The most that is cropped from a side, as a share of the longer side. It is about 1.5 mm, which shifts the grid
     * against the pixels and cuts no trace.
     */
    private static final double MAX_CROP_SHARE = 0.005;

    private static final List<Integer> RESOLUTIONS_DPI = List.of(150, 200, 300, 400);
    private static final double MM_PER_INCH = 25.4;
    private static final double PAGE_MS = 10_000;
    private static final long SEED = 2005;

    public enum Kind {
        /** One page, cropped slightly differently each time. */
        REPEATABILITY,
        /** One ECG, at several resolutions and kinds of wear. */
        REPRODUCIBILITY
    }

    /**
     * One picture.
     *
     * @param name usable as a file name
     * @param nominalPixelsPerMm as printed, before any stretch; null where it is not known
     * @param png makes the picture, the same at each call
     */
    public record Variant(String name, @Nullable Double nominalPixelsPerMm, Supplier<byte[]> png) {}

    /** Ten crops of a picture, or of a PDF's first page. */
    public static Trial ofCrops(String fileName, byte[] file, String lead) {
        try {
            return ofCrops(Digitizer.picture(file, 0), lead, DigitizerSettings.AUTOMATIC);
        } catch (BadInputException refused) {
            throw new BadInputException(fileName + ": " + refused.getMessage(), refused);
        }
    }

    /** Ten crops of a recording's first page, printed with the wear of an everyday scan. */
    public static Trial ofCrops(Originals.Original original, String lead) {
        var signal = firstPage(original, lead);
        var settings = ReferencePages.settings(signal, List.of(lead)).withWear(Wear.scanned(SEED));
        return ofCrops(Printer.pictures(signal, settings).get(0), lead, ReferencePages.digitizerSettings(settings));
    }

    /** A recording's first page at four resolutions: clean, scanned and photocopied. */
    public static Trial ofPrints(Originals.Original original, String lead) {
        var signal = firstPage(original, lead);
        var settings = ReferencePages.settings(signal, List.of(lead));
        var variants = new ArrayList<Variant>();
        for (int dpi : RESOLUTIONS_DPI) {
            var scan = Wear.scanned(SEED + dpi);
            var wears = new LinkedHashMap<String, Wear>();
            wears.put("clean", Wear.NONE);
            wears.put("scanned", scan);
            wears.put(
                    "photocopied",
                    new Wear(-scan.tiltDegrees(), scan.blurMm(), scan.noise(), scan.jpegQuality(), true, scan.seed()));
            wears.forEach((name, wear) -> variants.add(new Variant(
                    dpi + "dpi-" + name,
                    dpi / MM_PER_INCH,
                    () -> Printer.png(signal, settings.withDpi(dpi).withWear(wear))
                            .get(0))));
        }
        return new Trial(Kind.REPRODUCIBILITY, lead, variants, ReferencePages.digitizerSettings(settings));
    }

    /** Runs the trial with Fiducia's digitizer. */
    public Steadiness run(Steps steps) {
        return Steadiness.of(this, steps, variant -> {
            var result = Digitizer.digitize(variant.png().get(), settings).get(0);
            return new Steadiness.DigitizedPicture(
                    result.recording(), result.pages().get(0).scale());
        });
    }

    /** Evaluates the signals that another digitizer read from the pictures. Each signal has its picture's name. */
    public Steadiness judge(Signals signals) {
        var byName = signals.signals().stream()
                .collect(toMap(Signals.Signal::name, signal -> signal, (first, second) -> first));
        var names = new RecordNames(byName.keySet());
        return Steadiness.of(this, Steps.UNHEARD, variant -> {
            var signal = names.find(variant.name())
                    .map(byName::get)
                    .orElseThrow(() -> new BadInputException("There is no signal of this name."));
            return new Steadiness.DigitizedPicture(signal.reader().apply(warning -> {}), null);
        });
    }

    private static Trial ofCrops(BufferedImage page, String lead, DigitizerSettings settings) {
        var random = new SplittableRandom(SEED);
        int width = page.getWidth();
        int height = page.getHeight();
        int most = (int) Math.min(MAX_CROP_SHARE * Math.max(width, height), Math.min(width, height) / 4.0);
        var variants = new ArrayList<Variant>();
        for (int crop = 1; crop <= CROPS; crop++) {
            int[] cut = random.ints(4, 0, most + 1).toArray();
            variants.add(new Variant(
                    String.format(Locale.ROOT, "crop-%02d", crop),
                    null,
                    () -> Png.of(cropped(page, cut[0], cut[1], width - cut[0] - cut[2], height - cut[1] - cut[3]))));
        }
        return new Trial(Kind.REPEATABILITY, lead, variants, settings);
    }

    /** Copies the pixels, since some encoders write a sub-image incorrectly. */
    private static BufferedImage cropped(BufferedImage page, int left, int top, int width, int height) {
        var part = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
        var graphics = part.createGraphics();
        graphics.drawImage(page, -left, -top, null);
        graphics.dispose();
        return part;
    }

    private static Recording firstPage(Originals.Original original, String lead) {
        var signal = original.read(0, PAGE_MS).signal();
        if (signal.lead(lead).isEmpty()) {
            throw new BadInputException(
                    "There is no lead " + lead + "; the leads are " + String.join(", ", signal.leadNames()) + ".");
        }
        return signal;
    }
}
