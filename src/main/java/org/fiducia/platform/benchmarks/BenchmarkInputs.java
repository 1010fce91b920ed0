package org.fiducia.platform.benchmarks;

import java.util.List;
import org.fiducia.core.benchmark.Part;
import org.fiducia.core.benchmark.ReferencePages;
import org.fiducia.core.formats.reference.Reference;
import org.fiducia.core.formats.signal.SignalFiles;
import org.fiducia.core.formats.signal.SignalFormat;
import org.fiducia.core.formats.table.CsvOutput;
import org.fiducia.platform.StreamedZip;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.releases.ReleaseAccess;
import org.fiducia.platform.work.WorkRunner;
import org.springframework.stereotype.Service;

/** What a developer runs an algorithm on: a release's signals, or pages printed from them. Neither holds a mark, so a seal allows both. */
@Service
public class BenchmarkInputs {
    private static final String LEADS_FILE = "measuring-leads.csv";

    /** A longer recording is given in parts of this length, since each file is made in memory. */
    private static final int PART_SECONDS = 600;

    private final ReleaseAccess releases;
    private final ReleasedData released;
    private final WorkRunner runner;

    BenchmarkInputs(ReleaseAccess releases, ReleasedData released, WorkRunner runner) {

        this.releases = releases;
        this.released = released;
        this.runner = runner;
    }

    /** Each whole recording as a signal table, under the release's name for it. */
    public StreamedZip signals(Actor actor, long releaseId) {
        var release = releases.require(actor, releaseId);
        return zip(released.reference(release), zip -> {
            for (var each : released.recordings(release).entrySet()) {
                var original = released.original(each.getValue());
                for (int from = 0; 1000.0 * from < original.durationMs(); from += PART_SECONDS) {
                    var signal = original.read(1000.0 * from, 1000.0 * (from + PART_SECONDS))
                            .signal();
                    var files = SignalFiles.toBytes(signal, SignalFormat.CSV, "signal");
                    zip.add(
                            new Part(each.getKey(), from).name() + ".csv",
                            files.values().iterator().next());
                }
            }
        });
    }

    /** Printed from the signals, so that nothing of an earlier scan, its header or its markings is on them. */
    public StreamedZip pages(Actor actor, long releaseId) {
        var release = releases.require(actor, releaseId);
        var reference = released.reference(release);
        return zip(reference, zip -> {
            for (var page : new ReferencePages(reference, released.originals(release)).pages()) {
                zip.add(page.name() + ".png", runner.onPage(page.png()));
            }
        });
    }

    private static StreamedZip zip(Reference reference, StreamedZip content) {
        var leads = reference.rows().stream()
                .map(row -> List.of(row.id().record(), row.lead()))
                .distinct()
                .toList();
        return zip -> {
            zip.add(LEADS_FILE, CsvOutput.bytes(List.of("record", "lead"), leads));
            content.addTo(zip);
        };
    }
}
