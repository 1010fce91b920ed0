package org.fiducia.core.paper;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Stream;
import org.fiducia.core.ecg.Lead;
import org.fiducia.core.ecg.Recording;
import org.fiducia.core.paper.image.Page;
import org.fiducia.core.paper.layout.Arrangement;
import org.fiducia.core.paper.layout.Survey;
import org.fiducia.core.paper.text.Header;
import org.fiducia.core.paper.text.HeaderReader;
import org.fiducia.core.paper.text.PageText;
import org.fiducia.core.paper.trace.InkCheck;
import org.jspecify.annotations.Nullable;

/** One page taken through every stage. Immutable once made. */
final class PageAnalysis {
    /** What does not change with the hints. */
    record Findings(
            PageFacts facts,
            Survey survey,
            Arrangement arrangement,
            Calibration calibration,
            Notes notes,
            @Nullable Header header) {}

    /** A page that is wider than its columns by this much has leads that were not read. */
    private static final double MOST_BEYOND_MM = 12;

    private final Findings findings;
    private final LeadTracer tracer;
    private final List<TracedLead> leads;

    private PageAnalysis(Findings findings, LeadTracer tracer, List<TracedLead> leads) {
        this.findings = findings;
        this.tracer = tracer;
        this.leads = leads;
    }

    static PageAnalysis of(int index, Page page, DigitizerSettings settings) {
        var notes = new Notes();
        var geometry = PageGeometry.of(page, settings, notes);
        var survey = geometry.survey();
        var text = new PageText(survey.ink(), survey.blots(), page.text());
        var naming = new Naming(survey, text);
        var arrangement = naming.settle(settings, notes);
        var calibration = new Calibration(survey, text, settings, notes);
        if (arrangement.columns().beyond() > survey.ink().pixels(MOST_BEYOND_MM)) {
            notes.warn(Notes.DOUBTFUL, "The rows go on to the right of the last column; that part was not read.");
        }
        if (survey.waves().isEmpty()) {
            notes.warn(Notes.SUSPECT, "No heartbeats were found in the traces.");
        }
        var facts = new PageFacts(
                index,
                page.picture().width(),
                page.picture().height(),
                geometry.scale(),
                arrangement.layout(),
                settings.layout() != null
                        ? Basis.GIVEN
                        : Naming.basis(arrangement.places().get(0).naming()),
                calibration.speed(),
                calibration.gain());
        var header = settings.readHeader()
                ? HeaderReader.read(
                        text, survey.rows().rows().get(0).baseline(), settings.headerRegion(), page.picture())
                : null;
        var findings = new Findings(facts, survey, arrangement, calibration, notes, header);
        var tracer = new LeadTracer(survey, arrangement, Clutter.claims(survey, arrangement, naming), page.lines());
        return new PageAnalysis(findings, tracer, List.of()).withHints(settings.hints());
    }

    int placeCount() {
        return findings.arrangement.places().size();
    }

    /** Traces only the leads whose course is new. */
    PageAnalysis withHints(List<LeadHint> hints) {
        var traced = findings.arrangement.places().stream()
                .map(place -> {
                    var course = tracer.course(place, hints);
                    return leads.stream()
                            .filter(lead -> lead.course().equals(course))
                            .findFirst()
                            .orElseGet(() -> tracer.trace(place, course));
                })
                .toList();
        return new PageAnalysis(findings, tracer, traced);
    }

    Digitization result(DigitizerSettings settings) {
        var ink = findings.survey.ink();
        var inkCheck = new InkCheck(
                ink,
                findings.survey.blots(),
                tracer.claims(),
                leads.stream().map(TracedLead::contour).toList(),
                findings.survey.rows().spacing());
        var signals = leads.stream()
                .map(lead -> new LeadSignal(lead, findings, inkCheck, settings.rateHz()))
                .toList();
        var agreement = new Agreement(signals, settings.rateHz());
        var printed = signals.stream().map(signal -> signal.report(agreement)).toList();

        var byName = new LinkedHashMap<String, Lead>();
        double stepMv = settings.stepMicrovolts() / 1000;
        for (var signal : signals) {
            // The strips come last, and take the place of their short twins.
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
