package org.fiducia.core.formats.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.apache.poi.xssf.streaming.SXSSFWorkbook;
import org.junit.jupiter.api.Test;

class TableBenchmark {
    private static final int ROWS = 500_000;
    private static final List<String> HEADINGS = List.of("record", "referee", "q_onset_ms", "t_end_ms");
    private static final List<Column> COLUMNS =
            HEADINGS.stream().map(Column::named).toList();

    @Test
    void csv() {
        var rows = IntStream.range(0, ROWS)
                .mapToObj(i -> List.of("r" + i / 5, "R" + i % 5, 1000.5, 1400))
                .toList();

        measure("CSV", CsvOutput.bytes(HEADINGS, rows));
    }

    @Test
    void xlsx() throws IOException {
        var out = new ByteArrayOutputStream();
        try (var workbook = new SXSSFWorkbook()) {
            var sheet = workbook.createSheet();
            var header = sheet.createRow(0);
            HEADINGS.forEach(
                    heading -> header.createCell(HEADINGS.indexOf(heading)).setCellValue(heading));
            for (int i = 0; i < ROWS; i++) {
                var row = sheet.createRow(i + 1);
                row.createCell(0).setCellValue("r" + i / 5);
                row.createCell(1).setCellValue("R" + i % 5);
                row.createCell(2).setCellValue(1000.5);
                row.createCell(3).setCellValue(1400);
            }
            workbook.write(out);
        }

        measure("xlsx", out.toByteArray());
    }

    private static void measure(String kind, byte[] content) {
        long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
        double sumOfQts = Table.read("marks", content, COLUMNS).rows().stream()
                .map(row -> row.millis(COLUMNS.get(3))
                        .orElseThrow()
                        .minus(row.millis(COLUMNS.get(2)).orElseThrow()))
                .mapToDouble(qt -> qt.toDouble())
                .sum();
        double seconds = (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start) / 1e9;

        assertThat(sumOfQts).isEqualTo(399.5 * ROWS);
        System.out.printf(Locale.ROOT, "%s: %d rows in %.1f s of CPU%n", kind, ROWS, seconds);
    }
}
