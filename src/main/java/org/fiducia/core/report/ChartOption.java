package org.fiducia.core.report;

import org.fiducia.core.report.model.Chart;
import org.fiducia.core.report.rendering.EChartsOption;

/**
 * A chart as an option for ECharts 5: pure JSON, for a light or a dark page, without its title and caption. A datum
 * that stands for a beat has the fields {@code record} and {@code beat}. Tooltips are drawn as text, never as HTML.
 */
public final class ChartOption {
    private ChartOption() {}

    public static String json(Chart chart) {
        return EChartsOption.json(chart);
    }
}
