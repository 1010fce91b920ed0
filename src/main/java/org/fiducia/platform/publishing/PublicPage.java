package org.fiducia.platform.publishing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.fiducia.core.FiduciaVersion;
import org.fiducia.core.report.rendering.HtmlPage;
import org.fiducia.platform.Texts;
import org.fiducia.platform.benchmarks.BoardTable;
import org.fiducia.platform.benchmarks.LeaderboardRow;
import org.fiducia.platform.benchmarks.ScoredPart;
import org.fiducia.platform.releases.Release;

/** Writes the HTML of a published release. It has no script, and loads nothing. */
final class PublicPage {
    private static final String STYLE = """
            body { max-width: 72rem; }
            p, li { max-width: 60rem; overflow-wrap: anywhere; }
            .typed { white-space: pre-line; }
            pre { padding: 0.6em 0.9em; border: 1px solid var(--rule); font-size: 0.87em; white-space: pre-wrap; overflow-wrap: anywhere; }
            h3 { margin: 1.2em 0 0; }
            .table { margin: 0.6em 0; }
            """;

    private final StringBuilder html = new StringBuilder();

    private PublicPage() {}

    /** The remarks say why a file is not given out, or differs from the release's. */
    static byte[] of(
            Citation citation,
            List<PublicFile> downloads,
            List<String> remarks,
            Map<ScoredPart, List<LeaderboardRow>> leaderboards) {
        var page = new PublicPage();
        page.opening(citation);
        page.downloads(citation.release(), downloads, remarks);
        leaderboards.forEach(page::leaderboard);
        page.terms(citation);
        page.element(
                "footer",
                "",
                "Made with Fiducia " + FiduciaVersion.CURRENT + ", a research tool and not a medical device.");
        return page.html.append("</body>\n</html>\n").toString().getBytes(UTF_8);
    }

    private void opening(Citation citation) {
        var release = citation.release();
        html.append(HtmlPage.head(release.title(), STYLE));
        element("h1", "", release.title());
        element(
                "p",
                "quiet",
                "A reference for the QT interval: " + Texts.count(release.beatCount(), "beat") + ", released on "
                        + citation.date() + ".");
        release.cautions().forEach(caution -> element("p", "caution typed", caution));
        element("p", "typed", citation.publication().description());
    }

    private void downloads(Release release, List<PublicFile> files, List<String> remarks) {
        element("h2", "", "Downloads");
        html.append("<ul>\n");
        files.forEach(file -> html.append("<li>")
                .append(link(file.name()))
                .append(" – ")
                .append(escaped(file.description()))
                .append("</li>\n"));
        html.append("</ul>\n");
        element("p", "", "SHA-256 of the release's reference.csv: " + release.sha256());
        remarks.forEach(remark -> element("p", "", remark));
    }

    private void leaderboard(ScoredPart part, List<LeaderboardRow> rows) {
        element("h2", "", part.title());
        element(
                "p",
                "quiet",
                (rows.isEmpty() ? "No entry is ranked yet." : BoardTable.introduction(rows))
                        + (part == ScoredPart.FINAL ? "" : " Handing in an entry takes an account with the study."));
        if (LeaderboardRow.mixRulers(rows)) {
            element(
                    "p",
                    "caution",
                    "Different rulers measured these entries, so a difference between two may come from the rulers.");
        }
        BoardTable.of(rows).forEach(this::board);
    }

    private void board(BoardTable board) {
        var columns = board.columns();
        element("h3", "", board.board().title());
        element("p", "quiet", board.explanation());
        html.append("<div class=\"table\" tabindex=\"0\"><table>\n<thead><tr>");
        Stream.of("Rank", "Entry", "Versions").forEach(heading -> element("th", "", heading));
        columns.keySet().forEach(heading -> element("th", "number", heading));
        html.append("</tr></thead>\n<tbody>\n");
        for (var row : board.rows()) {
            html.append("<tr>");
            element("td", "", String.valueOf(row.rank()));
            element(
                    "td",
                    "",
                    row.submission().name()
                            + BoardTable.caveat(row)
                                    .map(caveat -> " (" + caveat.toLowerCase(Locale.ROOT) + ")")
                                    .orElse(""));
            element("td", "quiet", row.submission().versions().label());
            columns.values().forEach(column -> element("td", "number", column.apply(row)));
            html.append("</tr>\n");
        }
        html.append("</tbody></table></div>\n");
    }

    private void terms(Citation citation) {
        element("h2", "", "Licence");
        element("p", "typed", citation.licence());
        element("h2", "", "Citation");
        if (!citation.terms().citation().isEmpty()) {
            element("p", "typed", citation.terms().citation());
        }
        element("pre", "", citation.bibtex());
        html.append("<p>")
                .append(link(Citation.BIBTEX_FILE))
                .append(" · ")
                .append(link(Citation.CFF_FILE))
                .append("</p>\n");
    }

    private void element(String tag, String classes, String text) {
        html.append('<')
                .append(tag)
                .append(classes.isEmpty() ? "" : " class=\"" + classes + "\"")
                .append('>')
                .append(escaped(text))
                .append("</")
                .append(tag)
                .append(">\n");
    }

    private static String link(String fileName) {
        return "<a href=\"%1$s\" download>%1$s</a>".formatted(escaped(fileName));
    }

    private static String escaped(String text) {
        return HtmlPage.escaped(text);
    }
}
