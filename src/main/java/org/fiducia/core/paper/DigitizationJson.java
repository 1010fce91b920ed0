package org.fiducia.core.paper;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import org.fiducia.core.paper.text.Header;

/** Writes the description of a digitized report as the JSON that accompanies its signal file. */
public final class DigitizationJson {
    private static final ObjectMapper JSON = new ObjectMapper();

    private DigitizationJson() {}

    /** The top level describes the first page; {@code pages} describes each. Pages count from 1 here. */
    public static byte[] of(Digitization result) {
        var root = JSON.createObjectNode().put("digitizer_version", Digitizer.VERSION);
        root.put("quality", rounded(result.quality(), 2)).put("verdict", Digitization.verdict(result.quality()));
        describe(result.pages().get(0), root);
        root.put("simultaneous_columns", hasSimultaneousColumns(result));
        root.put("rate_hz", result.recording().rateHz())
                .put("duration_ms", result.recording().durationMs());
        result.assumed().forEach(root.putArray("assumed")::add);
        result.warnings().forEach(root.putArray("warnings")::add);
        var header = result.header();
        if (header != null) {
            describe(header, root.putObject("header"));
        }
        var pages = root.putArray("pages");
        result.pages().forEach(page -> describe(page, pages.addObject().put("page", page.page() + 1)));
        var leads = root.putArray("leads");
        result.leads().forEach(lead -> describe(lead, leads.addObject()));
        try {
            return (JSON.writerWithDefaultPrettyPrinter().writeValueAsString(root) + "\n")
                    .getBytes(StandardCharsets.UTF_8);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static boolean hasSimultaneousColumns(Digitization result) {
        var layout = result.pages().get(0).layout();
        var first = result.leads().get(0);
        return layout.columns() > 1
                && result.leads().get(layout.rows()).startMs() < (first.startMs() + first.endMs()) / 2;
    }

    private static void describe(PageFacts page, ObjectNode node) {
        var scale = page.scale();
        node.putObject("scale")
                .put("x_px_per_mm", rounded(scale.pixelsPerMmX(), 4))
                .put("y_px_per_mm", rounded(scale.pixelsPerMmY(), 4))
                .put("grid_reliability", rounded(scale.gridReliability(), 2))
                .put("both_squares_seen", scale.bothSquaresSeen());
        node.putObject("tilt")
                .put("degrees", rounded(scale.tiltDegrees(), 2))
                .put("quarter_turns", scale.quarterTurns());
        node.put("layout", page.layout().toString())
                .put("speed_mm_per_s", page.speedMmPerSecond().value())
                .put("gain_mm_per_mv", page.gainMmPerMv().value());
        node.putObject("basis")
                .put("scale", scale.basis().key())
                .put("layout", page.layoutBasis().key())
                .put("speed", page.speedMmPerSecond().basis().key())
                .put("gain", page.gainMmPerMv().basis().key());
    }

    private static void describe(PrintedLead lead, ObjectNode node) {
        node.put("lead", lead.lead())
                .put("name_basis", lead.nameBasis().key())
                .put("page", lead.page() + 1)
                .put("rhythm_strip", lead.rhythmStrip())
                .put("start_ms", rounded(lead.startMs(), 1))
                .put("end_ms", rounded(lead.endMs(), 1))
                .put("quality", rounded(lead.quality(), 2))
                .put("remark", lead.remark());
        var stretches = node.putArray("stretches");
        for (var stretch : lead.stretches()) {
            stretches
                    .addObject()
                    .put("start_ms", rounded(stretch.startMs(), 1))
                    .put("end_ms", rounded(stretch.endMs(), 1))
                    .put("quality", rounded(stretch.quality(), 2));
        }
    }

    private static void describe(Header header, ObjectNode node) {
        node.put("id", header.id())
                .put("name", header.name())
                .put("birth_date", header.birthDate())
                .put("sex", header.sex())
                .put("date", header.date())
                .put("qt_ms", header.qtMs())
                .put("rate_bpm", header.rateBpm())
                .put("speed_mm_per_s", header.speedMmPerSecond())
                .put("gain_mm_per_mv", header.gainMmPerMv())
                .put("text", header.text());
        var box = header.box();
        node.putObject("box")
                .put("left", Math.floor(box.left()))
                .put("top", Math.floor(box.top()))
                .put("right", Math.ceil(box.right()))
                .put("bottom", Math.ceil(box.bottom()));
    }

    private static double rounded(double value, int decimals) {
        double scale = Math.pow(10, decimals);
        return Math.round(value * scale) / scale;
    }
}
