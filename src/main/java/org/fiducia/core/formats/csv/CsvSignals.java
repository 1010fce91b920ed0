package org.fiducia.core.formats.csv;

import java.io.IOException;
import java.util.List;
import org.fiducia.core.formats.channel.Channel;
import org.fiducia.core.formats.channel.StoredSignals;

/** The samples that were read from a table. The buffer's first column is the time, and the others are the leads. */
record CsvSignals(
        double frameRateHz,
        List<Channel> channels,
        List<Double> millivoltsPerUnit,
        RowBuffer rows,
        List<String> warnings)
        implements StoredSignals {
    @Override
    public long frameCount() {
        return rows.rowCount();
    }

    @Override
    public double[][] readFrames(long first, int count) throws IOException {
        var columns = rows.columns(first, count);
        var leads = new double[channels.size()][];
        for (int lead = 0; lead < leads.length; lead++) {
            leads[lead] = columns[lead + 1];
            double unitsPerMillivolt = 1 / millivoltsPerUnit.get(lead);
            for (int i = 0; i < count; i++) {
                leads[lead][i] /= unitsPerMillivolt;
            }
        }
        return leads;
    }
}
