package org.fiducia.ui.releases;

import com.vaadin.flow.component.html.Span;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.fiducia.platform.releases.Release;
import org.fiducia.ui.parts.Addresses;
import org.fiducia.ui.parts.PlainTable;
import org.fiducia.ui.parts.Ui;

/** Releases, newest first, each leading to its page. */
final class ReleaseTable {
    private ReleaseTable() {}

    static PlainTable of(List<Release> releases) {
        var table = new PlainTable("Release", "Beats", "Made", "").numbersIn(1, 2);
        releases.stream()
                .sorted(Comparator.comparing(Release::id).reversed())
                .forEach(release -> table.row(
                        Ui.link(release.title(), Addresses.release(release.id())),
                        release.beatCount(),
                        Ui.time(release.releasedAt()),
                        labels(release)));
        return table;
    }

    static Span labels(Release release) {
        var labels = Ui.labels(release.synthetic(), release.simulated());
        if (release.sealed()) {
            labels.add(Ui.badge("Sealed", "pending"));
        }
        Optional.ofNullable(release.notice())
                .ifPresent(
                        notice -> labels.add(Ui.badge(release.isWithdrawn() ? "Withdrawn" : "Superseded", "disputed")));
        return labels;
    }
}
