package org.fiducia.core.report;

import org.fiducia.core.report.model.Report;
import org.fiducia.core.report.rendering.HtmlPage;

/** Writes a report as one HTML file that needs no network and can be printed. */
public final class HtmlReport {
    private HtmlReport() {}

    public static byte[] of(Report report) {
        return HtmlPage.of(report);
    }
}
