package org.fiducia.core.formats.csv;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.fiducia.core.formats.channel.CommonRateSignals;
import org.fiducia.core.formats.table.CsvOutput;
import org.jspecify.annotations.Nullable;

/**
 * Writes {@code time_s} and then a column for each lead, in mV with six decimals. A missing sample is an empty cell.
 */
public final class CsvSignalWriter {
    private static final int MILLIVOLT_DECIMALS = 6;

    /** Enough to distinguish 360 Hz from 360.0001 Hz in one second of signal. */
    private static final int SECOND_DECIMALS = 9;

    private static final double LARGEST_SCALED = 1e18;

    private CsvSignalWriter() {}

    public static void write(CommonRateSignals signals, OutputStream out) throws IOException {
        var headings = new ArrayList<>(List.of("time_s"));
        headings.addAll(signals.leadNames());
        try (var csv = new CsvOutput(out, headings)) {
            signals.forEachBlock((first, block) -> {
                var cells = new ArrayList<@Nullable BigDecimal>();
                for (int sample = 0; sample < block.sampleCount(); sample++) {
                    cells.clear();
                    cells.add(rounded((first + sample) / block.rateHz(), SECOND_DECIMALS));
                    for (var lead : block.leads()) {
                        cells.add(rounded(lead.millivoltsAt(sample), MILLIVOLT_DECIMALS));
                    }
                    csv.row(cells);
                }
            });
        }
    }

    private static @Nullable BigDecimal rounded(double value, int decimals) {
        if (!Double.isFinite(value)) {
            return null;
        }
        double scaled = value * Math.pow(10, decimals);
        return Math.abs(scaled) < LARGEST_SCALED
                ? BigDecimal.valueOf(Math.round(scaled), decimals)
                : BigDecimal.valueOf(value);
    }
}
