package org.fiducia.core.paper;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fiducia.core.ecg.Lead;
import org.fiducia.core.ecg.Recording;
import org.fiducia.core.paper.image.DecodedPage;
import org.fiducia.core.paper.layout.ColumnTiming;
import org.fiducia.core.paper.layout.Layout;
import org.fiducia.core.paper.layout.LeadArrangement;
import org.fiducia.core.paper.layout.PageStructure;
import org.fiducia.core.paper.text.HandheldReport;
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
            @Nullable Header header,
            boolean continuesPreviousPage) {}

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
        var text = new PageText(geometry.structure().ink(), geometry.structure().components(), page.text());
        var chosen = settings.layout() == null ? LayoutChoice.of(geometry.structure(), text) : geometry.structure();
        var namer = new LeadNamer(chosen, text);
        var timing = ColumnTiming.of(
                chosen.ink(),
                namer.nameLeads(settings, notes),
                settings.layoutHints().simultaneousColumns());
        var arrangement = timing.arrangement();
        var structure = chosen.with(arrangement);
        var calibration = PageCalibration.of(structure, text, settings, notes);
        LayoutChoice.noteWhatIsLeftOut(structure, timing, notes);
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
                calibration.gain().setting());
        ScaleChecks.statePrecision(facts, notes);
        var header = settings.readHeader()
                ? HeaderReader.read(
                        text, structure.rows().rows().get(0).baseline(), settings.headerRegion(), page.picture())
                : null;
        var findings = new Findings(
                facts,
                structure,
                arrangement,
                calibration,
                notes,
                header,
                HandheldReport.of(text.knownText()).continuesPreviousPage());
        var tracer = new LeadTracer(
                structure, arrangement, ClutterMarker.mark(structure, timing, namer), page.vectorLines());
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

    ReportAssembler.Page result(DigitizerSettings settings) {
        var ink = findings.structure.ink();
        var inkCheck = new TraceInkCheck(
                ink,
                findings.structure.components(),
                tracer.assignment(),
                leads.stream().map(TracedLead::contour).toList(),
                findings.structure.rows().spacing());
        var zeroLines = isContinued()
                ? RowJoints.zeroLines(leads, ink.pixelsPerMm())
                : leads.stream()
                        .mapToDouble(lead -> findings.calibration.gain().zeroY(lead.place()))
                        .toArray();
        var signals = IntStream.range(0, leads.size())
                .mapToObj(i -> new LeadSignal(leads.get(i), findings, inkCheck, settings.rateHz(), zeroLines[i]))
                .toList();
        var consistency = new LeadConsistency(signals, settings.rateHz());
        var printed = signals.stream()
                .map(signal -> signal.toPrintedLead(consistency))
                .toList();

        var byName = new LinkedHashMap<String, Lead>();
        double stepMv = settings.stepMicrovolts() / 1000;
        for (var signal : signals) {
            // A rhythm strip replaces the short lead of its name, and a row that continues another adds to it.
            var earlier = isContinued() ? byName.get(signal.lead()) : null;
            var millivolts = signal.millivolts().clone();
            Arrays.setAll(
                    millivolts,
                    i -> earlier != null && Double.isNaN(millivolts[i])
                            ? earlier.millivoltsAt(i)
                            : Math.rint(millivolts[i] / stepMv) * stepMv);
            byName.put(signal.lead(), new Lead(signal.lead(), millivolts));
        }
        var remarks = printed.stream()
                .filter(lead -> lead.remark() != null)
                .sorted(Comparator.comparingDouble(PrintedLead::quality))
                .map(lead -> "Lead " + lead.lead() + ": " + lead.remark());
        var result = new Digitization(
                new Recording(settings.rateHz(), List.copyOf(byName.values())),
                List.of(findings.facts),
                printed,
                findings.notes.assumed(),
                Stream.concat(findings.notes.warnings().stream(), remarks).toList(),
                findings.header);
        return new ReportAssembler.Page(result, findings.continuesPreviousPage);
    }

    private boolean isContinued() {
        return findings.arrangement.layout().format() == Layout.Format.CONTINUED;
    }
}
