package org.fiducia.ui.scans;

import com.vaadin.flow.component.html.Span;
import java.util.Locale;
import org.fiducia.core.paper.Digitization;
import org.fiducia.platform.scans.Scan;
import org.fiducia.platform.scans.ScanFilter;
import org.fiducia.platform.scans.ScanState;
import org.fiducia.ui.parts.Ui;

/** How scans are described to people. */
final class ScanLabels {
    private ScanLabels() {}

    static String of(ScanFilter filter) {
        return switch (filter) {
            case REVIEW -> "To review";
            case FAILED -> "Not digitized";
            case HEADERS -> "Headers to confirm";
            default -> Ui.label(filter);
        };
    }

    static Span badges(Scan scan) {
        var badges = Ui.styled("labels", new Span());
        var quality = scan.quality();
        if (quality != null) {
            var kind = quality >= Digitization.GOOD ? "agreed" : quality >= Digitization.POOR ? "caution" : "disputed";
            // Rounded down, so that a page shown as 0.80 is one that "0.80 or more" accepts.
            badges.add(Ui.badge(
                    String.format(
                            Locale.ROOT, "%.2f %s", Math.floor(quality * 100) / 100, Digitization.verdict(quality)),
                    kind));
        }
        if (scan.state() != ScanState.REVIEW) {
            badges.add(Ui.badge(
                    scan.state() == ScanState.RUNNING ? "Being digitized" : Ui.label(scan.state()),
                    scan.state() == ScanState.FAILED ? "disputed" : "pending"));
        }
        if (scan.openReports() > 0) {
            badges.add(Ui.badge("Reported by a referee", "disputed"));
        }
        if (scan.headerToConfirm()) {
            badges.add(Ui.badge("Header to confirm", "plain"));
        }
        if (scan.erased()) {
            badges.add(Ui.badge("Identity erased", "plain"));
        }
        return badges;
    }
}
