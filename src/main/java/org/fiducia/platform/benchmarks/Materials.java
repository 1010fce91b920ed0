package org.fiducia.platform.benchmarks;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.fiducia.core.benchmark.Part;
import org.fiducia.core.benchmark.ReferencePages;
import org.fiducia.core.formats.reference.Reference;
import org.fiducia.core.formats.signal.SignalFiles;
import org.fiducia.core.formats.signal.SignalFormat;
import org.fiducia.core.formats.table.CsvOutput;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.releases.ReleaseAccess;
import org.springframework.stereotype.Service;

/** What a developer runs an algorithm on: a release's signals, or pages printed from them. Neither holds a mark, so a seal allows both. */
@Service
public class Materials {
    private static final String LEADS_FILE = "measuring-leads.csv";

    /** A longer recording is given in parts of this length, since each file is made in memory. */
    private static final int PART_SECONDS = 600;

    private final ReleaseAccess releases;
    private final ReleaseContents contents;
    private final PaperWork paper;

    /** Made while it is written, for someone who was found to be allowed it. */
    public interface Zip {
        void writeTo(OutputStream out) throws IOException;
    }

    private interface Content {
        void addTo(ZipOutputStream zip) throws IOException;
    }

    Materials(ReleaseAccess releases, ReleaseContents contents, PaperWork paper) {
        this.releases = releases;
        this.contents = contents;
        this.paper = paper;
    }

    /** Each whole recording as a signal table, under the release's name for it. */
    public Zip signals(Actor actor, long releaseId) {
        var release = releases.require(actor, releaseId);
        return zip(contents.reference(release), zip -> {
            for (var each : contents.recordings(release).entrySet()) {
                var original = contents.original(each.getValue());
                for (int from = 0; 1000.0 * from < original.durationMs(); from += PART_SECONDS) {
                    var signal = original.read(1000.0 * from, 1000.0 * (from + PART_SECONDS))
                            .signal();
                    var files = SignalFiles.toBytes(signal, SignalFormat.CSV, "signal");
                    add(
                            zip,
                            new Part(each.getKey(), from).name() + ".csv",
                            files.values().iterator().next());
                }
            }
        });
    }

    /** Printed from the signals, so that nothing of an earlier scan, its header or its markings is on them. */
    public Zip pages(Actor actor, long releaseId) {
        var release = releases.require(actor, releaseId);
        var reference = contents.reference(release);
        return zip(reference, zip -> {
            for (var page : new ReferencePages(reference, contents.originals(release)).pages()) {
                add(zip, page.name() + ".png", paper.inTurn(page.png()));
            }
        });
    }

    private static Zip zip(Reference reference, Content content) {
        var leads = reference.rows().stream()
                .map(row -> List.of(row.id().record(), row.lead()))
                .distinct()
                .toList();
        return out -> {
            // Not closed on a failure: a zip that lacks its end cannot be taken for a whole one.
            var zip = new ZipOutputStream(out);
            zip.setLevel(Deflater.BEST_SPEED);
            add(zip, LEADS_FILE, CsvOutput.bytes(List.of("record", "lead"), leads));
            content.addTo(zip);
            zip.close();
        };
    }

    /** A record's name may hold anything, and must not lead out of the folder into which the zip is unpacked. */
    private static void add(ZipOutputStream zip, String name, byte[] content) throws IOException {
        zip.putNextEntry(new ZipEntry(
                name.replace('\\', '/').replaceAll("(?<=^|/)\\.\\.?(?=/)", "_").replaceFirst("^(/|[A-Za-z]:)+", "_")));
        zip.write(content);
        zip.closeEntry();
    }
}
