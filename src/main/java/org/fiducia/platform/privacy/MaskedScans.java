package org.fiducia.platform.privacy;

import org.fiducia.core.paper.Digitizer;
import org.fiducia.platform.NamedFile;
import org.fiducia.platform.scans.ProvenanceStore;
import org.fiducia.platform.scans.ScanFiles;
import org.fiducia.platform.scans.ScanStore;
import org.fiducia.platform.scans.Tracing;
import org.fiducia.platform.work.WorkRunner;
import org.springframework.stereotype.Component;

/** Makes the pictures of whole scans that may leave the coordinators' hands: pixels only, white but for the traces. */
@Component
public class MaskedScans {
    private final ScanStore scans;
    private final ProvenanceStore provenance;
    private final WorkRunner runner;

    MaskedScans(ScanStore scans, ProvenanceStore provenance, WorkRunner runner) {
        this.scans = scans;
        this.provenance = provenance;
        this.runner = runner;
    }

    /** The paper of a digitized recording: a PNG, or a TIFF if it has several pages. The name has no extension. */
    public NamedFile ofRecording(long recordingId, String name) {
        var source = provenance.tracingOf(recordingId).orElseThrow();
        // A region that was drawn after the page was accepted hides its text from now on.
        var tracing = source.tracing()
                .withHeaderRegion(scans.settings(source.scanId()).headerRegion());
        return runner.onPage(() -> {
            var file = scans.content(source.scanId());
            int pages = Digitizer.pageCount(file);
            return new NamedFile(name + (pages == 1 ? ".png" : ".tiff"), masked(file, pages, tracing));
        });
    }

    /** A file's pages, each masked around its traces. */
    public static byte[] masked(byte[] file, int pageCount, Tracing tracing) {
        return ScanFiles.lossless(pageCount, page -> PaperMask.apply(Digitizer.picture(file, page), tracing, page));
    }
}
