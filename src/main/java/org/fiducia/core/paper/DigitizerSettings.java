package org.fiducia.core.paper;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.fiducia.core.BadInputException;
import org.fiducia.core.paper.grid.GridMode;
import org.fiducia.core.paper.image.Pixel;
import org.fiducia.core.paper.image.PixelBox;
import org.fiducia.core.paper.layout.Layout;
import org.fiducia.core.paper.layout.LayoutHints;
import org.jspecify.annotations.Nullable;

/**
 * The digitizer's settings. A setting that is null or empty is detected from the page. Jackson reads and writes this
 * record.
 *
 * @param leadNames down one column after another, then the rhythm strips, and page after page; a name with a minus,
 *     such as -aVR, is a lead drawn upside down; an empty name keeps the one that was found
 * @param stepMicrovolts samples are rounded to multiples of this
 * @param readHeader whether to read the patient's details, which identify a person
 * @param headerRegion where the header is; null for everything above the traces
 * @param layoutHints corrections of the rows and columns
 */
public record DigitizerSettings(
        GridMode grid,
        @Nullable Layout layout,
        List<String> leadNames,
        @Nullable Double speedMmPerSecond,
        @Nullable Double gainMmPerMv,
        List<LeadHint> hints,
        double rateHz,
        double stepMicrovolts,
        boolean readHeader,
        @Nullable PixelBox headerRegion,
        LayoutHints layoutHints) {
    public static final DigitizerSettings AUTOMATIC = new DigitizerSettings(
            new GridMode.Automatic(), null, List.of(), null, null, List.of(), 500, 1, false, null);

    public DigitizerSettings {
        leadNames = List.copyOf(leadNames);
        hints = List.copyOf(hints);
        // Settings that were stored by version 1.1 have none.
        layoutHints = Objects.requireNonNullElse(layoutHints, LayoutHints.NONE);
        check(speedMmPerSecond, 5, 200, "The paper speed must be from 5 to 200 mm/s.");
        check(gainMmPerMv, 1, 100, "The gain must be from 1 to 100 mm/mV.");
        check(rateHz, 50, 10_000, "The sampling rate must be from 50 to 10000 Hz.");
        check(stepMicrovolts, 0.1, 100, "The amplitude step must be from 0.1 to 100 uV.");
    }

    public DigitizerSettings(
            GridMode grid,
            @Nullable Layout layout,
            List<String> leadNames,
            @Nullable Double speedMmPerSecond,
            @Nullable Double gainMmPerMv,
            List<LeadHint> hints,
            double rateHz,
            double stepMicrovolts,
            boolean readHeader,
            @Nullable PixelBox headerRegion) {
        this(
                grid,
                layout,
                leadNames,
                speedMmPerSecond,
                gainMmPerMv,
                hints,
                rateHz,
                stepMicrovolts,
                readHeader,
                headerRegion,
                LayoutHints.NONE);
    }

    private static void check(@Nullable Double value, double min, double max, String problem) {
        if (value != null && !(value >= min && value <= max)) {
            throw new BadInputException(problem);
        }
    }

    public DigitizerSettings withGrid(GridMode mode) {
        return new DigitizerSettings(
                mode,
                layout,
                leadNames,
                speedMmPerSecond,
                gainMmPerMv,
                hints,
                rateHz,
                stepMicrovolts,
                readHeader,
                headerRegion,
                layoutHints);
    }

    public DigitizerSettings withLayout(@Nullable Layout given, List<String> names) {
        return new DigitizerSettings(
                grid,
                given,
                names,
                speedMmPerSecond,
                gainMmPerMv,
                hints,
                rateHz,
                stepMicrovolts,
                readHeader,
                headerRegion,
                layoutHints);
    }

    public DigitizerSettings withCalibration(@Nullable Double mmPerSecond, @Nullable Double mmPerMv) {
        return new DigitizerSettings(
                grid,
                layout,
                leadNames,
                mmPerSecond,
                mmPerMv,
                hints,
                rateHz,
                stepMicrovolts,
                readHeader,
                headerRegion,
                layoutHints);
    }

    public DigitizerSettings withHints(List<LeadHint> all) {
        return new DigitizerSettings(
                grid,
                layout,
                leadNames,
                speedMmPerSecond,
                gainMmPerMv,
                all,
                rateHz,
                stepMicrovolts,
                readHeader,
                headerRegion,
                layoutHints);
    }

    /** Returns these settings with one more point that a lead must pass through. */
    public DigitizerSettings withAnchor(String lead, Pixel anchor) {
        return withHints(Stream.concat(hints.stream(), Stream.of(new LeadHint(lead, List.of(anchor), null)))
                .toList());
    }

    public DigitizerSettings withSampling(double samplesPerSecond, double microvolts) {
        return new DigitizerSettings(
                grid,
                layout,
                leadNames,
                speedMmPerSecond,
                gainMmPerMv,
                hints,
                samplesPerSecond,
                microvolts,
                readHeader,
                headerRegion,
                layoutHints);
    }

    public DigitizerSettings withHeader(boolean read, @Nullable PixelBox region) {
        return new DigitizerSettings(
                grid,
                layout,
                leadNames,
                speedMmPerSecond,
                gainMmPerMv,
                hints,
                rateHz,
                stepMicrovolts,
                read,
                region,
                layoutHints);
    }

    public DigitizerSettings withLayoutHints(LayoutHints other) {
        return new DigitizerSettings(
                grid,
                layout,
                leadNames,
                speedMmPerSecond,
                gainMmPerMv,
                hints,
                rateHz,
                stepMicrovolts,
                readHeader,
                headerRegion,
                other);
    }
}
