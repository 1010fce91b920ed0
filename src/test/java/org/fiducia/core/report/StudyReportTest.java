package org.fiducia.core.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.fiducia.core.ecg.Landmark.T_END;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.fiducia.core.delphi.BeatMarks;
import org.fiducia.core.delphi.CentreRule;
import org.fiducia.core.delphi.Consensus;
import org.fiducia.core.delphi.Panels;
import org.fiducia.core.delphi.PaperPanel;
import org.fiducia.core.delphi.Protocol;
import org.fiducia.core.delphi.Tolerance;
import org.fiducia.core.ecg.BeatId;
import org.fiducia.core.formats.marks.MarksTable;
import org.fiducia.core.formats.marks.SettingsFile;
import org.fiducia.core.report.model.Cell;
import org.fiducia.core.report.model.Charts;
import org.fiducia.core.report.model.FigureTable;
import org.fiducia.core.report.model.Report;
import org.fiducia.core.stats.Pairs;
import org.fiducia.core.stats.Repeat;
import org.fiducia.core.stats.SimulatedPanel;
import org.junit.jupiter.api.Test;

class StudyReportTest {
    private static final StudyInfo STUDY = StudyInfo.named("Constructed");

    @Test
    void tooFewMarksGiveDashesWithReasons() {
        var nothingYet = Panels.qOnsets(Panels.SILENT, Panels.SILENT).beat();
        for (var beats : List.of(
                List.<BeatMarks>of(),
                List.of(nothingYet),
                List.of(Panels.qOnsets(1000, 1000).beat()))) {
            var consensus = Consensus.of(Protocol.DEFAULT, beats);
            var figures = new StudyReport(consensus, STUDY);
            var report = figures.report(List.of(new Repeat(nothingYet.id(), "A", Map.of(), Map.of())));

            var icc = table(report, "Intraclass correlation of QT");
            assertThat(icc.rows().get(0).get(2)).isInstanceOf(Cell.Dash.class);
            assertThat(icc.footnote()).isPresent();
            assertThat(new String(HtmlReport.of(report), UTF_8).split("</footer>", -1)[0])
                    .doesNotContain("NaN", "Infinity");
            assertThat(new String(figures.summaryJson(), UTF_8)).contains("\"qt\": null");
            new ReleaseFiles(consensus, STUDY).writeWorkbook(OutputStream.nullOutputStream(), report);
        }
    }

    @Test
    void theMethodsFollowTheSettings() {
        var protocol = Protocol.DEFAULT
                .withCentre(CentreRule.MEAN)
                .withRounds(2)
                .withQuorum(3)
                .withTolerance(T_END, Tolerance.ofMs(20, 30));
        var study = new StudyInfo(
                "S", null, null, true, List.of("A"), List.of(new StudyInfo.Setting("Display", "50 mm/s")), List.of());

        var report = new StudyReport(
                        Consensus.of(
                                protocol,
                                List.of(Panels.qOnsets(1000, 1001, 1002, 1003).beat())),
                        study)
                .report(List.of());

        assertThat(report.sections().get(1).paragraphs().get(0))
                .contains(
                        "4 referees (1 of them simulated)",
                        "1 synthetic recording",
                        "the mean of",
                        "3 of 4",
                        "20 and 30 ms for the T-end",
                        "at most 2 rounds, of which 1 was held",
                        "Display: 50 mm/s");
    }

    @Test
    void aLargeStudyIsThinnedButKeepsItsExtremes() throws IOException {
        var pairs = new Pairs.Builder();
        IntStream.range(0, 50_000)
                .forEach(i -> pairs.add(new BeatId("r" + i, 1), i == 12_345 ? 900 : 400 + i % 7, 400));

        var chart = Charts.blandAltman("Title", "QT", pairs.build());

        var option = new ObjectMapper().readTree(ChartOption.json(chart));
        assertThat(option.at("/series/0/data").size()).isBetween(1500, 2010);
        assertThat(option.findValuesAsText("record")).contains("r12345");
        assertThat(option.at("/title/text").asText()).contains("of 50000 beats");
    }

    @Test
    void usersTextIsEscaped() throws IOException {
        var name = "</script><b>=1+1";
        var marks = "record,referee,q,t\n"
                + Stream.of("a", name)
                        .map(record -> record + ",A,1,400\n" + record + "," + name + ",2,410\n")
                        .collect(Collectors.joining());
        var consensus = MarksTable.read("m.csv", marks.getBytes(UTF_8)).consensus(SettingsFile.DEFAULT);

        var html =
                new String(HtmlReport.of(new StudyReport(consensus, StudyInfo.named(name)).report(List.of())), UTF_8);

        assertThat(html).doesNotContain(name).contains("&lt;/script&gt;&lt;b&gt;=1+1", "\\u003c/script>");
    }

    @Test
    void aRefereesOwnReportNamesNobodyElse() {
        var report = new StudyReport(SimulatedPanel.LIKE_THE_PAPER.consensus(20, 1), STUDY)
                .reportFor("simulated-2", List.of(new Repeat(new BeatId("r", 1), "simulated-3", Map.of(), Map.of())));

        assertThat(new String(HtmlReport.of(report), UTF_8))
                .contains("simulated-2")
                .doesNotContainPattern("simulated-[1345]");
    }

    @Test
    void theMatrixIsRowMinusColumn() {
        var beat = Panels.qOnsets(1000, 1001, 1004).beat();

        var matrix = table(
                new StudyReport(Consensus.of(Protocol.DEFAULT, List.of(beat)), STUDY).report(List.of()),
                "Each pair: the row");

        assertThat(matrix.rows())
                .extracting(row -> row.stream().map(Cell::text).collect(Collectors.joining("|")))
                .containsExactly("A||1.00|4.00", "B|-1.00||3.00", "C|-4.00|-3.00|");
        assertThat(matrix.rows().get(0).get(2).beats()).containsExactly(beat.id());
    }

    @Test
    void theWorkbookHasTheReportsTablesAndChartsThatDrawOnItsCells() throws IOException {
        var consensus = Consensus.of(Protocol.DEFAULT, PaperPanel.beats());
        var report = new StudyReport(consensus, STUDY).report(List.of());
        var out = new ByteArrayOutputStream();

        new ReleaseFiles(consensus, STUDY).writeWorkbook(out, report);

        try (var workbook = new XSSFWorkbook(new ByteArrayInputStream(out.toByteArray()))) {
            for (var section : report.sections()) {
                var drawing = workbook.getSheet(section.title()).getDrawingPatriarch();
                assertThat(drawing == null ? List.of() : drawing.getCharts()).hasSameSizeAs(section.charts());
            }
            var means = workbook.getSheet("Rounds")
                    .getDrawingPatriarch()
                    .getCharts()
                    .get(0)
                    .getChartSeries()
                    .get(0)
                    .getSeries(0)
                    .getValuesData();
            assertThat(means.getDataRangeReference()).isEqualTo("'Chart data'!$D$2:$D$4");
            assertThat(workbook.getSheet("Chart data").getRow(1).getCell(3).getNumericCellValue())
                    .isCloseTo(115 * 20 / 2740.0, within(1e-9));
            assertThat(workbook.getSheet("Rounds").getRow(5).getCell(4).getNumericCellValue())
                    .isCloseTo(115 * 20 / 2740.0, within(1e-9));
        }
    }

    private static FigureTable table(Report report, String title) {
        return report.sections().stream()
                .flatMap(section -> section.tables().stream())
                .filter(table -> table.title().startsWith(title))
                .findFirst()
                .orElseThrow();
    }
}
