package org.fiducia.core.report.rendering;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.stream.IntStream;
import org.fiducia.core.FiduciaVersion;
import org.fiducia.core.report.model.Cell;
import org.fiducia.core.report.model.Chart;
import org.fiducia.core.report.model.FigureTable;
import org.fiducia.core.report.model.Report;
import org.fiducia.core.report.model.Section;

/** Builds a report's HTML, with its styles, scripts and chart library inline. */
public final class HtmlPage {
    private static final String ECHARTS = "/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.common.min.js";

    private final StringBuilder page = new StringBuilder();

    private HtmlPage() {}

    public static byte[] of(Report report) {
        var html = new HtmlPage();
        html.page.append(head(report.title(), ""));
        html.opening(report);
        for (int i = 0; i < report.sections().size(); i++) {
            html.section(i, report.sections().get(i));
        }
        html.element(
                "footer",
                "Made with Fiducia " + FiduciaVersion.CURRENT + ", a research tool and not a medical device.");
        html.page.append("<script>\n").append(resource(ECHARTS)).append("\n</script>\n");
        html.page.append("<script>\n").append(resource("report.js")).append("</script>\n</body>\n</html>\n");
        return html.page.toString().getBytes(UTF_8);
    }

    /** The start of a page in the reports' look, up to its body's first element. */
    public static String head(String title, String moreCss) {
        return """
                <!DOCTYPE html>
                <html lang="en">
                <head>
                <meta charset="utf-8">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <link rel="icon" href="data:,">
                <title>%s</title>
                <style>
                %s</style>
                </head>
                <body>
                """.formatted(escaped(title), resource("report.css") + moreCss);
    }

    private void opening(Report report) {
        element("h1", report.title());
        element("p", " class=\"quiet\"", report.subtitle());
        report.cautions().forEach(caution -> element("p", " class=\"caution\"", caution));
        page.append("<nav>\n");
        for (int i = 0; i < report.sections().size(); i++) {
            element(
                    "a",
                    " href=\"#section-" + i + "\"",
                    report.sections().get(i).title());
        }
        page.append("</nav>\n");
    }

    private void section(int index, Section section) {
        page.append("<section id=\"section-").append(index).append("\">\n");
        element("h2", section.title());
        section.paragraphs().forEach(paragraph -> element("p", paragraph));
        section.tables().forEach(this::table);
        page.append("<div class=\"charts\">\n");
        section.charts().forEach(this::chart);
        page.append("</div>\n</section>\n");
    }

    private void table(FigureTable table) {
        var classes = IntStream.range(0, table.headings().size())
                .mapToObj(column -> table.isNumeric(column) ? " class=\"number\"" : "")
                .toList();
        page.append("<div class=\"table\"><table>\n");
        element("caption", table.title());
        page.append("<thead><tr>");
        for (int column = 0; column < classes.size(); column++) {
            element("th", classes.get(column), table.headings().get(column));
        }
        page.append("</tr></thead>\n<tbody>\n");
        for (var row : table.rows()) {
            page.append("<tr>");
            for (int column = 0; column < classes.size(); column++) {
                var why = row.get(column) instanceof Cell.Dash dash ? " title=\"" + escaped(dash.reason()) + "\"" : "";
                element("td", classes.get(column) + why, row.get(column).text());
            }
            page.append("</tr>\n");
        }
        page.append("</tbody></table>\n");
        table.footnote().ifPresent(note -> element("p", " class=\"quiet\"", note));
        page.append("</div>\n");
    }

    private void chart(Chart chart) {
        page.append("<figure><figcaption>");
        element("b", chart.title());
        element("span", " class=\"quiet\"", chart.caption());
        page.append("</figcaption>\n<div class=\"chart\" role=\"img\" aria-label=\"")
                .append(escaped(chart.title()))
                .append("\"></div>\n");
        // In JSON a "<" occurs only inside a string. Escaping it keeps a record's name from closing the script element.
        page.append("<script type=\"application/json\">")
                .append(EChartsOption.json(chart).replace("<", "\\u003c"));
        page.append("</script></figure>\n");
    }

    private void element(String tag, String text) {
        element(tag, "", text);
    }

    private void element(String tag, String attributes, String text) {
        page.append('<')
                .append(tag)
                .append(attributes)
                .append('>')
                .append(escaped(text))
                .append("</")
                .append(tag)
                .append(">\n");
    }

    public static String escaped(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }

    private static String resource(String name) {
        try (var in = requireNonNull(HtmlPage.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
