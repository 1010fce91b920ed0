package org.fiducia.core.formats.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import org.apache.poi.ss.usermodel.WorkbookFactory;
import org.apache.poi.ss.util.CellRangeAddress;
import org.fiducia.core.BadInputException;
import org.fiducia.core.ecg.Millis;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TableTest {
    private static final Column REFEREE = Column.named("referee", "reader");
    private static final Column ONSET = Column.named("q_onset_ms");
    private static final List<Column> COLUMNS = List.of(REFEREE, ONSET);
    private static final String CLEAN = "referee,q_onset_ms\nMüller,1340.5\nNA,\n";
    private static final List<String> MEANT = List.of("Müller 1340.5", "NA none");

    @ParameterizedTest
    @ValueSource(
            strings = {
                CLEAN,
                "\uFEFFreferee,q_onset_ms\r\nMüller,1340.5\r\nNA,NA\r\n",
                "referee,q_onset_ms\rMüller,1340.5\rNA",
                "Reader;Q-onset (ms)\nMüller;1340,5\nNA;-\n",
                "sep=;\nREADER;Q Onset [s]\nMüller;1,3405\nNA;\n",
                "Study 1, round 2; final\n\nreferee\tqOnsetMs\n\t\n Müller\u00a0\t 1 340,5 \nNA\t#N/A\n",
                "referee, q_onset\n,s\n\"Müller\", \"1.3405\"\n# checked\nreferee,q_onset\nNA,\n",
                "referee,q_onset_ms,\nMu\u0308ller,\"1,340.5\",\nNA,,\n",
                "\"referee\"  q_onset\nMüller 1340.5\n NA  NA\n",
                "```csv\nreferee,q_onset\n-,ms\nMüller,１３４０．５\nNA,\n```\n",
                "note\t\treferee\tq_onset\n\t\t\"Müller\"\t1340.5\n\"a\"\t\tNA\t\n",
                "referee|q_onset\nMüller|1.3405 s\nNA|null\n",
                "| referee | q_onset |\n|---|---:|\n| Müller | 1340.5 |\n| NA | |\n",
                "referee,q_onset_ms\nMüller,'1340.5\nNA,\n",
            })
    void aTableAsPeopleSaveItReadsLikeACleanOne(String text) {
        assertThat(marks(read(text))).isEqualTo(MEANT);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-16", "UTF-16LE", "UTF-16BE", "x-UTF-16LE-BOM", "windows-1252"})
    void theEncodingIsFound(String charset) {
        assertThat(marks(Table.read("m.csv", CLEAN.getBytes(Charset.forName(charset)), COLUMNS)))
                .isEqualTo(MEANT);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aWorkbooksSheetIsChosenByItsColumns(boolean xlsx) throws IOException {
        var out = new ByteArrayOutputStream();
        try (var workbook = WorkbookFactory.create(xlsx)) {
            workbook.createSheet("Notes").createRow(0).createCell(0).setCellValue("referee");
            var sheet = workbook.createSheet("Marks");
            sheet.createRow(0).createCell(0).setCellValue("Our marks");
            sheet.createRow(2).createCell(1).setCellValue("Reader");
            sheet.getRow(2).createCell(2).setCellValue("Q-onset (s)");
            sheet.createRow(3).createCell(1).setCellValue("=1+1");
            sheet.getRow(3).createCell(2).setCellValue(1.1 + 0.245);
            sheet.createRow(4).createCell(2).setCellValue("0,98");
            sheet.addMergedRegion(new CellRangeAddress(3, 4, 1, 1));
            workbook.write(out);
        }

        var table = Table.read("m.csv", out.toByteArray(), COLUMNS);

        assertThat(marks(table)).containsExactly("=1+1 1345", "=1+1 980");
        assertThat(table.rows()).extracting(Row::line).containsExactly(4, 5);
    }

    @ParameterizedTest
    @CsvSource({
        "1251,Петрова,Иванов",
        "1250,Dvořák,Müller",
        "1250,Wałęsa,Nowak",
        "1250,Černý,Kovač",
        "1252,Sørensen,Hélène",
        "1252,Núñez,João"
    })
    void theCodePageIsDetectedFromTheNames(int page, String one, String other) {
        var content =
                ("referee;q_onset\n" + one + ";1\n" + other + ";2\n").getBytes(Charset.forName("windows-" + page));

        assertThat(marks(Table.read("m.csv", content, COLUMNS))).containsExactly(one + " 1", other + " 2");
    }

    @Test
    void allProblemsAreReportedAtOnceWithRowAndColumn() {
        var table = read("referee,Q-onset\n\nA,abc\nB,\"1,340\"\nC,1340,5\nD,1e99\n");
        table.rows().forEach(row -> row.millis(ONSET));

        assertThat(table.problems())
                .satisfiesExactly(
                        first -> assertThat(first)
                                .isEqualTo("m.csv, row 3, column \"Q-onset\": \"abc\" is not a number."),
                        second -> assertThat(second).contains("row 4", "could be 1340 or 1.340"),
                        third -> assertThat(third).contains("row 5", "3 cells under 2 headings"),
                        fourth -> assertThat(fourth).contains("row 6", "too large"));
    }

    @Test
    void otherNumbersResolveAnAmbiguousSeparator() {
        assertThat(marks(read("referee;q_onset\nA;1.340\nB;1.200,5\n"))).containsExactly("A 1340", "B 1200.5");
        assertThat(marks(read("referee;q_onset (s)\nA;1,340\n"))).containsExactly("A 1340");
        assertThat(marks(read("referee;q_onset (s)\nA;1.340\n"))).containsExactly("A 1340");
        assertThatThrownBy(() -> marks(read("referee;q_onset (s)\nA;1.340\nB;1,2\n")))
                .hasMessageContaining("could be");
    }

    @Test
    void timesInSamplesAreNotReadAsMilliseconds() {
        assertThatThrownBy(() -> marks(read("referee,q_onset (samples)\nA,335\n")))
                .hasMessageContaining("is in samples");
    }

    @Test
    void aMissingColumnIsNamedBesideTheHeadingsAndCanBeAssigned() {
        var table = read("referee,Anfang (s)\nA,1.2\n");

        assertThatThrownBy(() -> table.require(REFEREE, ONSET)).hasMessageContainingAll("q_onset_ms", "Anfang (s)");
        assertThat(marks(table.reassigned(Map.of("q_onset_ms", "Anfang (s)")))).containsExactly("A 1200");
    }

    @Test
    void twoHeadingsForOneColumnAreRefused() {
        assertThatThrownBy(() -> marks(read("referee,Q onset,q-onset\nA,1,2\n")))
                .hasMessageContaining("columns 2 and 3");
    }

    @Test
    void anOpenQuotationMarkDoesNotSwallowRows() {
        assertThatThrownBy(() -> read("referee,q_onset\nA,1\n\"B,2\nC,3\n"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("row 3");
    }

    @ParameterizedTest
    @ValueSource(strings = {"=1+1", "'=1+1", "+1", "-A", "@x", "<b>", "a,\"b\"", "a;=1", "O'Neil", "=\"1\"", "a\nb"})
    void formulasAreEscapedAndReadBackAsTyped(String name) {
        var csv = CsvOutput.bytes(List.of("referee", "q_onset_ms"), List.of(List.of(name, Millis.of(-2.5))));

        assertThat(new String(csv, UTF_8)).endsWith(",-2.5\n").doesNotContainPattern("\n\"?[=+@-]");
        assertThat(marks(Table.read("m.csv", csv, COLUMNS))).containsExactly(name + " -2.5");
    }

    @Test
    void rowNumbersWithoutAHeadingAreNamedAsTheCause() {
        assertThatThrownBy(() -> marks(read("\"referee\" \"q_onset\"\n\"1\" \"A\" 1340\n")))
                .hasMessageContaining("row.names = FALSE");
    }

    private static Table read(String text) {
        return Table.read("m.csv", text.getBytes(UTF_8), COLUMNS);
    }

    private static List<String> marks(Table table) {
        var marks = table.require(REFEREE, ONSET).rows().stream()
                .map(row -> row.text(REFEREE) + " "
                        + row.millis(ONSET).map(Millis::toString).orElse("none"))
                .toList();
        table.throwIfProblems();
        return marks;
    }
}
