package org.fiducia.core.report.rendering;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Function;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.xddf.usermodel.PresetLineDash;
import org.apache.poi.xddf.usermodel.XDDFColor;
import org.apache.poi.xddf.usermodel.XDDFLineProperties;
import org.apache.poi.xddf.usermodel.XDDFNoFillProperties;
import org.apache.poi.xddf.usermodel.XDDFPresetLineDash;
import org.apache.poi.xddf.usermodel.XDDFSolidFillProperties;
import org.apache.poi.xddf.usermodel.chart.AxisCrossBetween;
import org.apache.poi.xddf.usermodel.chart.AxisCrosses;
import org.apache.poi.xddf.usermodel.chart.AxisPosition;
import org.apache.poi.xddf.usermodel.chart.BarDirection;
import org.apache.poi.xddf.usermodel.chart.BarGrouping;
import org.apache.poi.xddf.usermodel.chart.ChartTypes;
import org.apache.poi.xddf.usermodel.chart.LegendPosition;
import org.apache.poi.xddf.usermodel.chart.MarkerStyle;
import org.apache.poi.xddf.usermodel.chart.ScatterStyle;
import org.apache.poi.xddf.usermodel.chart.XDDFBarChartData;
import org.apache.poi.xddf.usermodel.chart.XDDFChartAxis;
import org.apache.poi.xddf.usermodel.chart.XDDFChartData;
import org.apache.poi.xddf.usermodel.chart.XDDFDataSourcesFactory;
import org.apache.poi.xddf.usermodel.chart.XDDFNumericalDataSource;
import org.apache.poi.xddf.usermodel.chart.XDDFScatterChartData;
import org.apache.poi.xssf.streaming.SXSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFClientAnchor;
import org.fiducia.core.report.model.Chart;

/** Draws native Excel charts, which users can restyle. Their data is on one sheet, which is added last. */
final class ExcelCharts {
    private static final String DATA_SHEET = "Chart data";
    private static final double LINE_POINTS = 1.5;

    /** An axis of rounds or other small counts gets a tick at each whole number. */
    private static final int MAX_WHOLE_NUMBER_TICKS = 5;

    /** Excel would start an axis of QTs at zero; it starts at a multiple of this instead. */
    private static final int AXIS_STEP_MS = 50;

    private final List<List<?>> rows = new ArrayList<>();

    void draw(Sheet sheet, CellRangeAddress place, Chart chart) {
        sheet.createDrawingPatriarch();
        var drawn = ((SXSSFSheet) sheet)
                .getDrawingPatriarch()
                .createChart(new XSSFClientAnchor(
                        0,
                        0,
                        0,
                        0,
                        place.getFirstColumn(),
                        place.getFirstRow(),
                        place.getLastColumn(),
                        place.getLastRow()));
        drawn.setTitleText(chart.title());
        drawn.setTitleOverlay(false);
        XDDFChartAxis x = chart.kind() == Chart.Kind.HISTOGRAM
                ? drawn.createCategoryAxis(AxisPosition.BOTTOM)
                : drawn.createValueAxis(AxisPosition.BOTTOM);
        var y = drawn.createValueAxis(AxisPosition.LEFT);
        x.setTitle(chart.xLabel());
        y.setTitle(chart.yLabel());
        x.setCrosses(AxisCrosses.MIN);
        y.setCrosses(AxisCrosses.MIN);
        if (chart.kind() == Chart.Kind.HISTOGRAM) {
            y.setCrossBetween(AxisCrossBetween.BETWEEN);
            drawBars((XDDFBarChartData) drawn.createData(ChartTypes.BAR, x, y), chart);
        } else {
            drawPoints((XDDFScatterChartData) drawn.createData(ChartTypes.SCATTER, x, y), x, chart);
        }
        if (chart.series().size() > 1) {
            drawn.getOrAddLegend().setPosition(LegendPosition.BOTTOM);
        }
    }

    void addData(WorkbookOutput workbook) {
        if (!rows.isEmpty()) {
            workbook.addData(DATA_SHEET, List.of("chart", "series", "x", "y", "record", "beat"), rows.stream());
        }
    }

    private void drawBars(XDDFBarChartData data, Chart chart) {
        data.setBarDirection(BarDirection.COL);
        data.setBarGrouping(BarGrouping.CLUSTERED);
        data.setGapWidth(10);
        data.setVaryColors(false);
        add(data, chart, chart.series().get(0)).setFillProperties(colour(0));
    }

    private void drawPoints(XDDFScatterChartData data, XDDFChartAxis x, Chart chart) {
        data.setStyle(ScatterStyle.LINE_MARKER);
        data.setVaryColors(false);
        for (int i = 0; i < chart.series().size(); i++) {
            var own = chart.series().get(i);
            boolean curve = own.look() == Chart.Look.CURVE;
            var drawn = own.points().stream()
                    .filter(point -> Double.isFinite(point.y()))
                    .toList();
            var series = addPoints(
                    data, chart, new Chart.Series(own.name(), drawn), curve ? MarkerStyle.NONE : MarkerStyle.CIRCLE);
            series.setLineProperties(
                    curve || chart.kind() == Chart.Kind.LINES
                            ? line(i)
                            : new XDDFLineProperties(new XDDFNoFillProperties()));
        }
        var xs = chart.series().stream()
                .flatMap(series -> series.points().stream())
                .mapToDouble(Chart.Point::x)
                .summaryStatistics();
        if (xs.getMax() <= MAX_WHOLE_NUMBER_TICKS) {
            x.setMajorUnit(1);
        } else if (chart.kind() == Chart.Kind.POINTS) {
            x.setMinimum(AXIS_STEP_MS * Math.floor(xs.getMin() / AXIS_STEP_MS));
        }
        for (var guide : chart.guides()) {
            var ends = List.of(
                    new Chart.Point(xs.getMin(), guide.at(), null), new Chart.Point(xs.getMax(), guide.at(), null));
            var line = line(1);
            line.setPresetDash(new XDDFPresetLineDash(
                    guide.stroke() == Chart.Stroke.SOLID ? PresetLineDash.SOLID : PresetLineDash.DASH));
            addPoints(data, chart, new Chart.Series(guide.name(), ends), MarkerStyle.NONE)
                    .setLineProperties(line);
        }
    }

    private XDDFScatterChartData.Series addPoints(
            XDDFChartData data, Chart chart, Chart.Series series, MarkerStyle marker) {
        var added = (XDDFScatterChartData.Series) add(data, chart, series);
        added.setSmooth(false);
        added.setMarkerStyle(marker);
        return added;
    }

    private XDDFChartData.Series add(XDDFChartData data, Chart chart, Chart.Series series) {
        var added = data.addSeries(source(series, 'C', Chart.Point::x), source(series, 'D', Chart.Point::y));
        added.setTitle(series.name(), null);
        added.plot();
        for (var point : series.points()) {
            var beat = point.beat();
            rows.add(
                    beat == null || chart.kind() == Chart.Kind.HISTOGRAM
                            ? List.of(chart.title(), series.name(), point.x(), point.y())
                            : List.of(chart.title(), series.name(), point.x(), point.y(), beat.record(), beat.beat()));
        }
        return added;
    }

    /** The range that this series will occupy on the data sheet, below the header and the rows so far. */
    private XDDFNumericalDataSource<Double> source(
            Chart.Series series, char column, Function<Chart.Point, Double> value) {
        var cells = "'" + DATA_SHEET + "'!$" + column + "$" + (rows.size() + 2) + ":$" + column + "$"
                + (rows.size() + 1 + series.points().size());
        return XDDFDataSourcesFactory.fromArray(
                series.points().stream().map(value).toArray(Double[]::new), cells);
    }

    private static XDDFLineProperties line(int colour) {
        var line = new XDDFLineProperties(colour(colour));
        line.setWidth(LINE_POINTS);
        return line;
    }

    private static XDDFSolidFillProperties colour(int index) {
        var hex =
                EChartsOption.COLOURS.get(index % EChartsOption.COLOURS.size()).substring(1);
        return new XDDFSolidFillProperties(XDDFColor.from(HexFormat.of().parseHex(hex)));
    }
}
