package org.fiducia.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.fiducia.core.report.HtmlReport;
import org.fiducia.core.report.model.Report;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --json}, {@code --html} and {@code --xlsx}, for any command that has a report. */
final class ReportOptions {
    @Option(names = "--json", description = "Print the figures as JSON.")
    private boolean json;

    @Option(
            names = "--html",
            paramLabel = "FILE",
            description = "Write the report as one HTML file that needs no network.")
    private @Nullable Path html;

    @Option(names = "--xlsx", paramLabel = "FILE", description = "Write the report as an Excel workbook.")
    private @Nullable Path workbook;

    boolean asJson() {
        return json;
    }

    /** @param inputs files that must not be overwritten */
    void write(Supplier<Report> report, Consumer<OutputStream> workbookWriter, List<Path> inputs) throws IOException {
        if (html != null) {
            OutputFolder.write(html, inputs, HtmlReport.of(report.get()));
        }
        if (workbook != null) {
            try (var folder = OutputFolder.containing(workbook, inputs)) {
                folder.add(String.valueOf(workbook.getFileName()), workbookWriter);
                folder.publish();
            }
        }
    }
}
