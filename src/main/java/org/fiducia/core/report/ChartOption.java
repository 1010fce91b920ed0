package org.fiducia.core.report;

import org.fiducia.core.report.model.Chart;
import org.fiducia.core.report.rendering.EChartsOption;

/**
 * Converts a chart to an option for ECharts 5, as JSON that suits a light or a dark page. The title and caption are not
 * included. A point that represents a beat has the fields {@code record} and {@code beat}. Tooltips are drawn as text,
 * never as HTML.
 */
public final class ChartOption {
    private ChartOption() {}

    public static String json(Chart chart) {
        return EChartsOption.json(chart);
    }
}
