package org.fiducia.platform.scans;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.fiducia.core.ecg.Recording;
import org.fiducia.core.paper.Basis;
import org.fiducia.core.paper.Digitization;
import org.fiducia.core.paper.Digitizer;
import org.fiducia.core.paper.DigitizerSettings;
import org.fiducia.core.paper.PageFacts;
import org.fiducia.core.paper.PaperMapping;
import org.fiducia.core.paper.PrintedLead;
import org.fiducia.core.paper.Stretch;
import org.fiducia.core.paper.image.PixelBox;
import org.fiducia.platform.recordings.Trace;
import org.jspecify.annotations.Nullable;

/**
 * What the digitizer made of a scan, as it is stored and as the editor draws it. It holds none of the page's text.
 *
 * @param leads down one column after another, then the rhythm strips, page after page
 * @param headerBoxes where identifying text was read, or was said to stand
 */
public record Tracing(
        String digitizerVersion,
        double quality,
        List<PageFacts> pages,
        List<Place> leads,
        List<String> assumed,
        List<String> warnings,
        List<PixelBox> headerBoxes,
        double rateHz,
        List<Trace.Samples> signal) {
    /**
     * One place where a lead is printed.
     *
     * @param page counted from 0
     * @param trace in pieces, each with x and y in turn, in the picture's pixels
     */
    public record Place(
            String lead,
            int page,
            boolean rhythmStrip,
            double startMs,
            double endMs,
            double quality,
            List<Stretch> stretches,
            List<List<Double>> trace,
            PaperMapping mapping) {
        static Place of(PrintedLead printed) {
            var pieces = printed.trace().stream()
                    .map(piece -> Polyline.simplified(piece).stream()
                            .flatMap(pixel -> Stream.of(tenths(pixel.x()), tenths(pixel.y())))
                            .toList())
                    .toList();
            return new Place(
                    printed.lead(),
                    printed.page(),
                    printed.rhythmStrip(),
                    printed.startMs(),
                    printed.endMs(),
                    printed.quality(),
                    printed.stretches(),
                    pieces,
                    printed.mapping());
        }

        private static double tenths(double pixels) {
            return Math.round(pixels * 10) / 10.0;
        }
    }

    public static Tracing of(Digitization result, DigitizerSettings settings) {
        var header = result.header();
        return new Tracing(
                        Digitizer.VERSION,
                        result.quality(),
                        result.pages(),
                        result.leads().stream().map(Place::of).toList(),
                        result.assumed(),
                        result.warnings(),
                        header == null ? List.of() : header.phrases(),
                        result.recording().rateHz(),
                        result.recording().leads().stream()
                                .map(Trace.Samples::of)
                                .toList())
                .withHeaderRegion(settings.headerRegion());
    }

    /** Adds a region that identifies the patient to the header boxes. */
    public Tracing withHeaderRegion(@Nullable PixelBox region) {
        var boxes = Stream.concat(headerBoxes.stream(), Stream.ofNullable(region))
                .distinct()
                .toList();
        return new Tracing(digitizerVersion, quality, pages, leads, assumed, warnings, boxes, rateHz, signal);
    }

    public Recording recording() {
        return new Recording(rateHz, signal.stream().map(Trace.Samples::toLead).toList());
    }

    /** The place that a lead's samples were read from: its rhythm strip if it has one, and of several rows the nearest in time. */
    public Optional<Place> place(String lead, double timeMs) {
        return leads.stream()
                .filter(place -> place.lead().equalsIgnoreCase(lead))
                .max(Comparator.comparing(Place::rhythmStrip)
                        .thenComparingDouble(place -> Math.min(timeMs - place.startMs(), place.endMs() - timeMs)));
    }

    public PageFacts factsOf(Place place) {
        return pages.stream()
                .filter(facts -> facts.page() == place.page())
                .findFirst()
                .orElseThrow();
    }

    /** The paper speed, if all pages have the same and it was neither assumed nor inferred from the waves. */
    public Optional<Double> knownSpeed() {
        return known(PageFacts::speedMmPerSecond);
    }

    /**
     * The gain, if it is known as in {@link #knownSpeed} and all leads have it. Chest leads are often printed at
     * half.
     */
    public Optional<Double> knownGain() {
        return known(PageFacts::gainMmPerMv)
                .filter(gain -> leads.stream().allMatch(place -> Math.round(2 * gain * millivoltsPerMm(place)) == 2));
    }

    private Optional<Double> known(Function<PageFacts, PageFacts.Setting> setting) {
        var each = pages.stream().map(setting).toList();
        double first = each.get(0).value();
        return each.stream()
                        .allMatch(found -> found.value() == first
                                && found.basis() != Basis.ASSUMED
                                && found.basis() != Basis.WAVES)
                ? Optional.of(first)
                : Optional.empty();
    }

    /** What a millimetre of the paper stands for in that lead. */
    public double millivoltsPerMm(Place place) {
        double middleMs = (place.startMs() + place.endMs()) / 2;
        double pixelsPerMv =
                place.mapping().pixelAt(middleMs, 0).distanceTo(place.mapping().pixelAt(middleMs, 1));
        return factsOf(place).scale().pixelsPerMmY() / pixelsPerMv;
    }
}
