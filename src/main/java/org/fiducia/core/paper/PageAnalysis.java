package org.fiducia.core.paper;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Stream;
import org.fiducia.core.ecg.Lead;
import org.fiducia.core.ecg.Recording;
import org.fiducia.core.paper.image.DecodedPage;
import org.fiducia.core.paper.layout.LeadArrangement;
import org.fiducia.core.paper.layout.PageStructure;
import org.fiducia.core.paper.text.Header;
import org.fiducia.core.paper.text.HeaderReader;
import org.fiducia.core.paper.text.PageText;
import org.fiducia.core.paper.trace.TraceInkCheck;
import org.jspecify.annotations.Nullable;

/** The result of all stages of the digitizer for one page. Immutable. */
final class PageAnalysis {
    /** The results that do not depend on the lead hints. */
    record Findings(
            PageFacts facts,
            PageStructure structure,
            LeadArrangement arrangement,
            PageCalibration calibration,
            PageNotes notes,
            @Nullable Header header) {}

    /** If the rows extend further than a pulse's width beyond the last column, they hold leads that were not read. */
    private static final double MAX_UNREAD_WIDTH_MM = 12;

    private final Findings findings;
    private final LeadTracer tracer;
    private final List<TracedLead> leads;

    private PageAnalysis(Findings findings, LeadTracer tracer, List<TracedLead> leads) {
        this.findings = findings;
        this.tracer = tracer;
        this.leads = leads;
    }

    static PageAnalysis of(int index, DecodedPage page, DigitizerSettings settings) {
        var notes = new PageNotes();
        var geometry = PageGeometry.of(page, settings, notes);
        var structure = geometry.structure();
        var text = new PageText(structure.ink(), structure.components(), page.text());
        var namer = new LeadNamer(structure, text);
        var arrangement = namer.nameLeads(settings, notes);
        var calibration = new PageCalibration(structure, text, settings, notes);
        if (arrangement.columns().widthBeyondLastColumn() > structure.ink().pixels(MAX_UNREAD_WIDTH_MM)) {
            notes.warn(
                    PageNotes.DOUBTFUL_QUALITY,
                    "The rows go on to the right of the last column; that part was not read.");
        }
        if (structure.beatDimensions().isEmpty()) {
            notes.warn(PageNotes.POOR_QUALITY, "No heartbeats were found in the traces.");
        }
        var facts = new PageFacts(
                index,
                page.picture().width(),
                page.picture().height(),
                geometry.scale(),
                arrangement.layout(),
                settings.layout() != null
                        ? Basis.GIVEN
                        : LeadNamer.basis(arrangement.places().get(0).nameSource()),
                calibration.speed(),
                calibration.gain());
        var header = settings.readHeader()
                ? HeaderReader.read(
                        text, structure.rows().rows().get(0).baseline(), settings.headerRegion(), page.picture())
                : null;
        var findings = new Findings(facts, structure, arrangement, calibration, notes, header);
        var tracer = new LeadTracer(
                structure, arrangement, ClutterMarker.mark(structure, arrangement, namer), page.vectorLines());
        return new PageAnalysis(findings, tracer, List.of()).withHints(settings.hints());
    }

    int placeCount() {
        return findings.arrangement.places().size();
    }

    /** Traces again only the leads whose search region has changed. */
    PageAnalysis withHints(List<LeadHint> hints) {
        var traced = findings.arrangement.places().stream()
                .map(place -> {
                    var region = tracer.searchRegion(place, hints);
                    return leads.stream()
                            .filter(lead -> lead.region().equals(region))
                            .findFirst()
                            .orElseGet(() -> tracer.trace(place, region));
                })
                .toList();
        return new PageAnalysis(findings, tracer, traced);
    }

    Digitization result(DigitizerSettings settings) {
        var ink = findings.structure.ink();
        var inkCheck = new TraceInkCheck(
                ink,
                findings.structure.components(),
                tracer.assignment(),
                leads.stream().map(TracedLead::contour).toList(),
                findings.structure.rows().spacing());
        var signals = leads.stream()
                .map(lead -> new LeadSignal(lead, findings, inkCheck, settings.rateHz()))
                .toList();
        var consistency = new LeadConsistency(signals, settings.rateHz());
        var printed = signals.stream()
                .map(signal -> signal.toPrintedLead(consistency))
                .toList();

        var byName = new LinkedHashMap<String, Lead>();
        double stepMv = settings.stepMicrovolts() / 1000;
        for (var signal : signals) {
            // The rhythm strips come last, and replace the short leads of the same name.
            var millivolts = signal.millivolts().clone();
            Arrays.setAll(millivolts, i -> Math.rint(millivolts[i] / stepMv) * stepMv);
            byName.put(signal.lead(), new Lead(signal.lead(), millivolts));
        }
        var remarks = printed.stream()
                .filter(lead -> lead.remark() != null)
                .map(lead -> "Lead " + lead.lead() + ": " + lead.remark());
        return new Digitization(
                new Recording(settings.rateHz(), List.copyOf(byName.values())),
                List.of(findings.facts),
                printed,
                findings.notes.assumed(),
                Stream.concat(findings.notes.warnings().stream(), remarks).toList(),
                findings.header);
    }
}
