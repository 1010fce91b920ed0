package org.fiducia.core.report.rendering;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fiducia.core.ecg.Millis;
import org.fiducia.core.formats.fields.JsonObject;
import org.fiducia.core.report.model.Chart;

/** Builds the JSON of a chart's ECharts option. */
public final class EChartsOption {
    /** These can be distinguished with any colour vision, and each series also has its own symbol. */
    static final List<String> COLOURS = List.of("#2b87c8", "#d55e00", "#009e73", "#cc79a7", "#b88a00", "#7a828c");

    private static final List<String> SYMBOLS = List.of("circle", "rect", "triangle", "diamond", "roundRect");

    /** A grey with about equal contrast on a light and on a dark page. */
    private static final String TEXT_COLOUR = "#7a828c";

    private static final String GRID_LINE = "rgba(128, 136, 146, 0.2)";

    /** A legend with more series may need two lines. */
    private static final int SERIES_PER_LEGEND_LINE = 4;

    private final Chart chart;

    private EChartsOption(Chart chart) {
        this.chart = chart;
    }

    public static String json(Chart chart) {
        return new EChartsOption(chart).option().compact();
    }

    private JsonObject option() {
        var text = JsonObject.of("color", TEXT_COLOUR).and("fontSize", 12).and("fontWeight", "normal");
        return JsonObject.of("backgroundColor", "transparent")
                .and("animation", false)
                .and("color", COLOURS)
                .and("textStyle", text)
                .and(
                        "title",
                        JsonObject.of("text", chart.thinning()).and("right", 0).and("textStyle", text))
                .and(
                        "legend",
                        JsonObject.of("show", chart.series().size() > 1)
                                .and("right", 0)
                                .and("textStyle", text))
                .and(
                        "tooltip",
                        JsonObject.of("renderMode", "richText")
                                .and("confine", true)
                                .and("formatter", "{b}"))
                .and(
                        "grid",
                        JsonObject.of("left", 56)
                                .and("right", 20)
                                .and("top", chart.series().size() > SERIES_PER_LEGEND_LINE ? 52 : 30)
                                .and("bottom", 44))
                .and("xAxis", xAxis())
                .and("yAxis", yAxis())
                .and("series", IntStream.range(0, chart.series().size()).mapToObj(this::series));
    }

    private JsonObject xAxis() {
        var axis = axis(chart.xLabel(), 26)
                .and("scale", true)
                .and("minInterval", 1)
                .and("splitLine", JsonObject.of("show", false));
        var xs = chart.series().stream()
                .flatMap(series -> series.points().stream())
                .mapToDouble(Chart.Point::x)
                .summaryStatistics();
        if (chart.kind() == Chart.Kind.HISTOGRAM && xs.getCount() > 1) {
            double barWidth = (xs.getMax() - xs.getMin()) / (xs.getCount() - 1);
            axis.and("min", xs.getMin() - barWidth)
                    .and("max", xs.getMax() + barWidth)
                    .and(
                            "axisLabel",
                            JsonObject.of("color", TEXT_COLOUR)
                                    .and("showMinLabel", false)
                                    .and("showMaxLabel", false));
        }
        return axis;
    }

    private JsonObject yAxis() {
        var axis = axis(chart.yLabel(), 42)
                .and("splitLine", JsonObject.of("lineStyle", JsonObject.of("color", GRID_LINE)));
        boolean hasCurve = chart.series().stream().anyMatch(series -> series.look() == Chart.Look.CURVE);
        return chart.kind() == Chart.Kind.HISTOGRAM ? axis.and("minInterval", 1) : axis.and("scale", hasCurve);
    }

    private static JsonObject axis(String name, int gap) {
        return JsonObject.of("type", "value")
                .and("name", name)
                .and("nameLocation", "middle")
                .and("nameGap", gap)
                .and("axisLabel", JsonObject.of("color", TEXT_COLOUR))
                .and("axisLine", JsonObject.of("onZero", false).and("lineStyle", JsonObject.of("color", TEXT_COLOUR)));
    }

    private Stream<JsonObject> guideEnds() {
        // An axis extends only as far as the data, so each horizontal guide gets an invisible point.
        return chart.kind() == Chart.Kind.HISTOGRAM
                ? Stream.empty()
                : chart.guides().stream()
                        .flatMap(guide -> chart.series().get(0).points().stream()
                                .limit(1)
                                .map(point -> JsonObject.of("value", List.of(point.x(), guide.at()))
                                        .and("symbol", "none")));
    }

    private JsonObject series(int index) {
        var series = chart.series().get(index);
        if (series.look() != Chart.Look.USUAL) {
            return (series.look() == Chart.Look.CURVE ? curve(series) : calipers(series)).and("name", series.name());
        }
        var json = switch (chart.kind()) {
            case POINTS ->
                JsonObject.of("type", "scatter").and("symbolSize", 6).and("itemStyle", JsonObject.of("opacity", 0.9));
            case LINES -> JsonObject.of("type", "line").and("symbolSize", 8).and("cursor", "default");
            case HISTOGRAM ->
                JsonObject.of("type", "bar")
                        .and("barCategoryGap", "10%")
                        .and("itemStyle", JsonObject.of("opacity", 0.9));
        };
        var data = series.points().stream().map(this::datum);
        json.and("name", series.name()).and("symbol", SYMBOLS.get(index % SYMBOLS.size()));
        return index == 0
                ? json.and("data", Stream.concat(data, guideEnds())).and("markLine", guides())
                : json.and("data", data);
    }

    private static JsonObject curve(Chart.Series series) {
        return JsonObject.of("type", "line")
                .and("symbol", "none")
                .and("silent", true)
                .and("lineStyle", JsonObject.of("width", 1.5))
                .and(
                        "data",
                        series.points().stream()
                                .map(point -> List.of(
                                        point.x(), Optional.of(point.y()).filter(Double::isFinite))));
    }

    private JsonObject calipers(Chart.Series series) {
        return JsonObject.of("type", "scatter")
                .and("symbol", "triangle")
                .and("symbolSize", 9)
                .and("data", series.points().stream().map(this::datum))
                .and("markLine", lines(series.points().stream().map(point -> JsonObject.of("xAxis", point.x()))));
    }

    private JsonObject datum(Chart.Point point) {
        var values =
                chart.xLabel() + ": " + twoDecimals(point.x()) + "\n" + chart.yLabel() + ": " + twoDecimals(point.y());
        var datum = JsonObject.of("value", List.of(point.x(), point.y()));
        var beat = point.beat();
        if (beat == null) {
            return datum.and("name", values);
        }
        var name = chart.kind() == Chart.Kind.HISTOGRAM ? values + "\nFarthest out: " + beat : beat + "\n" + values;
        return datum.and("name", name).and("record", beat.record()).and("beat", beat.beat());
    }

    private JsonObject guides() {
        var axis = chart.kind() == Chart.Kind.HISTOGRAM ? "xAxis" : "yAxis";
        var lines = chart.guides().stream()
                .map(guide -> JsonObject.of(axis, guide.at())
                        .and(
                                "lineStyle",
                                JsonObject.of("color", COLOURS.get(1))
                                        .and("width", 1.5)
                                        .and("type", guide.stroke().name().toLowerCase(Locale.ROOT))));
        return lines(lines);
    }

    private static JsonObject lines(Stream<JsonObject> lines) {
        return JsonObject.of("silent", true)
                .and("symbol", "none")
                .and("label", JsonObject.of("show", false))
                .and("data", lines);
    }

    private static String twoDecimals(double value) {
        return new Millis(Math.round(value * 100) * 10_000).toString();
    }
}
