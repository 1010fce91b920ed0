package org.fiducia.core.paper.print;

import java.util.List;
import org.fiducia.core.BadInputException;
import org.fiducia.core.ecg.LeadNames;
import org.fiducia.core.paper.layout.Layout;

/**
 * How a recording is printed. The traces are 250 mm long, which is 10 s at 25 mm/s.
 *
 * @param rhythmLeads the leads of the rhythm strips, or for the layout {@code strips} of all rows; empty for the usual
 * @param header lines of text for the top of the page
 */
public record PrintSettings(
        Layout layout,
        List<String> rhythmLeads,
        double speedMmPerSecond,
        double gainMmPerMv,
        double dpi,
        List<String> header,
        PageStyle style,
        Wear wear) {
    public static final PrintSettings USUAL =
            new PrintSettings(Layout.USUAL, List.of(), 25, 10, 300, List.of(), PageStyle.USUAL, Wear.NONE);

    public PrintSettings {
        rhythmLeads = rhythmLeads.stream().map(LeadNames::standard).toList();
        header = List.copyOf(header);
        if (!(speedMmPerSecond >= 5 && speedMmPerSecond <= 200 && gainMmPerMv >= 1 && gainMmPerMv <= 40)) {
            throw new BadInputException("The speed must be from 5 to 200 mm/s, and the gain from 1 to 40 mm/mV.");
        }
        if (!(dpi >= 50 && dpi <= 600)) {
            throw new BadInputException("The resolution must be from 50 to 600 dpi.");
        }
        if (!rhythmLeads.isEmpty()
                && layout.format() != Layout.Format.STRIPS
                && rhythmLeads.size() != layout.rhythmStrips()) {
            throw new BadInputException("The layout " + layout + " has " + layout.rhythmStrips()
                    + " rhythm strips, but " + rhythmLeads.size() + " leads were named for them.");
        }
    }

    public PrintSettings withLayout(Layout other, List<String> strips) {
        return new PrintSettings(other, strips, speedMmPerSecond, gainMmPerMv, dpi, header, style, wear);
    }

    public PrintSettings withScale(double mmPerSecond, double mmPerMv) {
        return new PrintSettings(layout, rhythmLeads, mmPerSecond, mmPerMv, dpi, header, style, wear);
    }

    public PrintSettings withDpi(double other) {
        return new PrintSettings(layout, rhythmLeads, speedMmPerSecond, gainMmPerMv, other, header, style, wear);
    }

    public PrintSettings withHeader(List<String> lines) {
        return new PrintSettings(layout, rhythmLeads, speedMmPerSecond, gainMmPerMv, dpi, lines, style, wear);
    }

    public PrintSettings withStyle(PageStyle other) {
        return new PrintSettings(layout, rhythmLeads, speedMmPerSecond, gainMmPerMv, dpi, header, other, wear);
    }

    public PrintSettings withWear(Wear other) {
        return new PrintSettings(layout, rhythmLeads, speedMmPerSecond, gainMmPerMv, dpi, header, style, other);
    }
}
