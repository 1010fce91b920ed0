package org.fiducia.platform.scans;

import java.lang.ref.SoftReference;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.fiducia.core.paper.Digitizer;
import org.fiducia.core.paper.DigitizerSettings;
import org.fiducia.core.paper.ScanAnalysis;
import org.springframework.stereotype.Component;

/** The last few scans that were opened in the editor, kept analysed so that an anchor traces only its own lead again. */
@Component
class Analyses {
    /** About 50 MB each at 300 dpi. They also give way when memory runs short. */
    private static final int MOST_KEPT = 3;

    /** Erasing changes a scan's pixels, and so does cutting up its file. */
    private record Key(long scanId, boolean erased, boolean part) {}

    private final ScanStore scans;
    private final Map<Key, SoftReference<ScanAnalysis>> kept = new LinkedHashMap<>();
    private final Object wholePages = new Object();

    Analyses(ScanStore scans) {
        this.scans = scans;
    }

    ScanAnalysis of(Scan scan, DigitizerSettings settings) {
        var key = new Key(scan.id(), scan.erased(), scan.part());
        return remember(key, retraced(key, settings).orElseGet(() -> {
            // One at a time, so that marking keeps the other cores; whoever went first may have done the work.
            synchronized (wholePages) {
                return remember(
                        key,
                        retraced(key, settings).orElseGet(() -> Digitizer.analyse(scans.content(scan.id()), settings)));
            }
        }));
    }

    synchronized void forget(long scanId) {
        kept.keySet().removeIf(key -> key.scanId() == scanId);
    }

    private Optional<ScanAnalysis> retraced(Key key, DigitizerSettings settings) {
        return recall(key)
                .filter(known -> known.settings().withHints(settings.hints()).equals(settings))
                .map(known -> known.settings().equals(settings) ? known : known.with(settings));
    }

    private synchronized Optional<ScanAnalysis> recall(Key key) {
        return Optional.ofNullable(kept.get(key)).map(SoftReference::get);
    }

    private synchronized ScanAnalysis remember(Key key, ScanAnalysis analysis) {
        kept.remove(key);
        kept.put(key, new SoftReference<>(analysis));
        if (kept.size() > MOST_KEPT) {
            kept.remove(kept.keySet().iterator().next());
        }
        return analysis;
    }
}
