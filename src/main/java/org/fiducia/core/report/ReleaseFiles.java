package org.fiducia.core.report;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.poi.xddf.usermodel.chart.AxisPosition;
import org.apache.poi.xssf.usermodel.XSSFClientAnchor;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.fiducia.core.BadInputException;
import org.fiducia.core.FiduciaVersion;
import org.fiducia.core.delphi.Consensus;
import org.fiducia.core.delphi.Status;
import org.fiducia.core.ecg.BeatId;
import org.fiducia.core.formats.fields.JsonObject;
import org.fiducia.core.formats.fields.ProtocolJson;
import org.fiducia.core.formats.reference.Reference;
import org.fiducia.core.formats.reference.ReferenceColumn;
import org.fiducia.core.formats.reference.ReferenceRow;
import org.fiducia.core.provenance.Sha256;
import org.fiducia.core.report.model.Report;
import org.fiducia.core.report.release.ReleaseSheets;
import org.fiducia.core.report.rendering.ReportSheets;
import org.fiducia.core.report.rendering.WorkbookOutput;
import org.fiducia.core.report.study.ProtocolText;

/** Writes a consensus as CSV, as JSON and as an Excel workbook. The JSON and the workbook include the CSV's SHA-256. */
public final class ReleaseFiles {
    private static final int FORMAT_VERSION = 1;

    private final Consensus consensus;
    private final StudyInfo study;
    private final Reference reference;
    private final byte[] csv;

    /** Refuses a study that has a release number while marks are still owed. */
    public ReleaseFiles(Consensus consensus, StudyInfo study) {
        this.consensus = consensus;
        this.study = study;
        reference = Reference.of(consensus);
        if (study.release() != null && reference.rows().stream().anyMatch(row -> row.has(Status.PENDING))) {
            throw new BadInputException("A study cannot be released while marks are still owed.");
        }
        csv = reference.csv();
    }

    /**
     * Loads the classes that write a workbook, which takes longer than writing a small one. A short-lived program can
     * run this beside its other work, but must not read or write a workbook until it has returned.
     */
    public static void prepareWorkbooks() {
        try (var workbook = new XSSFWorkbook()) {
            workbook.createCellStyle().setFont(workbook.createFont());
            var sheet = workbook.createSheet();
            sheet.createFreezePane(0, 1);
            sheet.createDrawingPatriarch()
                    .createChart(new XSSFClientAnchor())
                    .createValueAxis(AxisPosition.LEFT)
                    .setTitle("");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public Reference reference() {
        return reference;
    }

    /** The content of {@code reference.csv}. */
    public byte[] csv() {
        return csv.clone();
    }

    /** The SHA-256 of {@link #csv()}, in lower-case hexadecimal. */
    public String sha256() {
        return Sha256.of(csv);
    }

    /** Writes the JSON that {@code exports/release.schema.json} describes. The stream stays open. */
    public void writeJson(OutputStream out) {
        var columns = reference.columns();
        JsonObject.of("format", "fiducia-release")
                .and("format_version", FORMAT_VERSION)
                .and("study", study.name())
                .and("release", study.release())
                .and("released_at", Optional.ofNullable(study.time()).map(Instant::toString))
                .and("reference_csv_sha256", sha256())
                .and("synthetic_ecgs", study.syntheticEcgs())
                .and("simulated_referees", study.simulatedReferees())
                .and("programs", study.programs())
                .and("cautions", study.cautions())
                .and("protocol", ProtocolJson.addTo(new JsonObject(), consensus.protocol()))
                .and(
                        "settings",
                        study.settings().stream()
                                .map(each ->
                                        JsonObject.of("label", each.label()).and("value", each.value())))
                .and("referees", consensus.referees())
                .and("left_out", consensus.leftOut().entrySet().stream().map(ReleaseFiles::leftOut))
                .and("reference", reference.rows().stream().map(row -> json(columns, row)))
                .writePretty(out);
    }

    /** As {@link #writeWorkbook(OutputStream, Report)}, with the study's report without hidden repeats. */
    public void writeWorkbook(OutputStream out) {
        writeWorkbook(out, new StudyReport(consensus, study).report(List.of()));
    }

    /**
     * Writes the reference, every mark by round, the settings and the columns' descriptions, then a report's tables and
     * charts. The stream stays open.
     */
    public void writeWorkbook(OutputStream out, Report report) {
        try (var workbook = new WorkbookOutput(study.title(), study.time(), study.cautions())) {
            new ReleaseSheets(consensus, reference, settingsRows()).addTo(workbook);
            ReportSheets.add(workbook, report);
            workbook.write(out);
        }
    }

    private List<List<?>> settingsRows() {
        var rows = new ArrayList<List<?>>();
        rows.add(List.of("Study", study.name()));
        rows.add(List.of("Release", study.release() == null ? "not a release" : study.release()));
        if (study.time() != null) {
            rows.add(List.of("Time (UTC)", study.time().toString()));
        }
        rows.add(List.of("SHA-256 of reference.csv", sha256()));
        study.cautions().forEach(caution -> rows.add(List.of("Caution", caution)));
        rows.add(List.of("Referees", String.join(", ", consensus.referees())));
        ProtocolText.settings(consensus).forEach((label, value) -> rows.add(List.of(label, value)));
        study.settings().forEach(setting -> rows.add(List.of(setting.label(), setting.value())));
        rows.add(List.of(
                "Use", "Made with Fiducia " + FiduciaVersion.CURRENT + ", a research tool and not a medical device."));
        return rows;
    }

    private static JsonObject json(List<ReferenceColumn> columns, ReferenceRow row) {
        var json = new JsonObject();
        columns.forEach(column -> json.and(column.name(), column.cell(row)));
        return json.and("flags", row.flags().stream().sorted());
    }

    private static JsonObject leftOut(Map.Entry<BeatId, String> beat) {
        return JsonObject.of("record", beat.getKey().record())
                .and("beat", beat.getKey().beat())
                .and("reason", beat.getValue());
    }
}
