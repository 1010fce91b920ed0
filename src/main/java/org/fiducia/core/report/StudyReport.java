package org.fiducia.core.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.fiducia.core.delphi.Consensus;
import org.fiducia.core.report.model.Report;
import org.fiducia.core.report.model.Section;
import org.fiducia.core.report.study.AgreementSection;
import org.fiducia.core.report.study.FindingsSection;
import org.fiducia.core.report.study.MethodsSection;
import org.fiducia.core.report.study.OverviewSection;
import org.fiducia.core.report.study.RefereesSection;
import org.fiducia.core.report.study.RepeatsSection;
import org.fiducia.core.report.study.RoundsSection;
import org.fiducia.core.report.study.SecondEstimateSection;
import org.fiducia.core.report.study.SummaryJson;
import org.fiducia.core.report.study.WhatIfSection;
import org.fiducia.core.stats.PanelFigures;
import org.fiducia.core.stats.Repeat;

/** A study's figures, as the model that pages, the HTML file and the workbook show, and as {@code summary.json}. */
public final class StudyReport {
    /** The title of the section on other thresholds. */
    public static final String WHAT_IF = WhatIfSection.TITLE;

    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern(
                    "d MMMM uuuu, HH:mm 'UTC'", Locale.ENGLISH)
            .withZone(ZoneOffset.UTC);

    private final PanelFigures figures;
    private final StudyInfo study;

    /** The report shows everyone's marks, so it must not be given to a referee while any marks are owed. */
    public StudyReport(Consensus consensus, StudyInfo study) {
        this.figures = new PanelFigures(consensus);
        this.study = study;
    }

    public PanelFigures figures() {
        return figures;
    }

    /** The whole report. It has a section on hidden repeats if there are any. */
    public Report report(List<Repeat> repeats) {
        var consensus = figures.consensus();
        var parts = new ArrayList<Supplier<Section>>(List.of(
                () -> OverviewSection.of(consensus),
                () -> MethodsSection.of(figures, study.facts()),
                () -> RoundsSection.of(figures),
                () -> RefereesSection.of(figures, figures.referees()),
                () -> AgreementSection.of(figures),
                () -> FindingsSection.of(figures)));
        if (!repeats.isEmpty()) {
            parts.add(() -> RepeatsSection.of(consensus.protocol(), repeats));
        }
        parts.add(() -> WhatIfSection.of(consensus));
        parts.add(() -> SecondEstimateSection.of(consensus));
        var sections = parts.parallelStream().map(Supplier::get).toList();
        return new Report(study.title(), subtitle("Study report"), cautions(), sections);
    }

    /**
     * One referee's report: their marks against the panel's centres, and their own repeats. It names no other referee,
     * but it reveals the centres, so it must cover only released beats.
     */
    public Report reportFor(String referee, List<Repeat> repeats) {
        var sections = new ArrayList<>(
                List.of(RefereesSection.of(figures, List.of(referee)), AgreementSection.ofReferee(figures, referee)));
        var own = repeats.stream()
                .filter(repeat -> repeat.referee().equals(referee))
                .toList();
        if (!own.isEmpty()) {
            sections.add(RepeatsSection.of(figures.consensus().protocol(), own));
        }
        return new Report(study.title(), subtitle("Report for " + referee), study.cautionsWithoutNames(), sections);
    }

    /** The content of {@code summary.json}. */
    public byte[] summaryJson() {
        return SummaryJson.of(figures).pretty().getBytes(UTF_8);
    }

    private String subtitle(String kind) {
        return study.time() == null ? kind : kind + ", " + TIME.format(study.time());
    }

    private List<String> cautions() {
        var cautions = new ArrayList<>(study.cautions());
        int owed = figures.consensus().tasks().size();
        if (owed > 0) {
            cautions.add(
                    "The figures are provisional: " + owed + (owed == 1 ? " mark is" : " marks are") + " still owed.");
        }
        return cautions;
    }
}
