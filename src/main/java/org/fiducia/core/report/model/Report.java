package org.fiducia.core.report.model;

import java.util.List;

/**
 * A whole report.
 *
 * @param cautions to be shown before any number, such as that the ECGs are synthetic
 */
public record Report(String title, String subtitle, List<String> cautions, List<Section> sections) {
    public Report {
        cautions = List.copyOf(cautions);
        sections = List.copyOf(sections);
    }
}
