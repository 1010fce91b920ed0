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
class ScanAnalysisCache {
    /** About 50 MB each at 300 dpi. They also give way when memory runs short. */
    private static final int CAPACITY = 3;

    /** Erasing changes a scan's pixels, and so does cutting up its file. */
    private record Key(long scanId, boolean erased, boolean part) {}

    private final ScanStore scans;
    private final Map<Key, SoftReference<ScanAnalysis>> cache = new LinkedHashMap<>();
    private final Object wholePages = new Object();

    ScanAnalysisCache(ScanStore scans) {
        this.scans = scans;
    }

    ScanAnalysis of(Scan scan, DigitizerSettings settings) {
        var key = new Key(scan.id(), scan.erased(), scan.part());
        return put(key, retraced(key, settings).orElseGet(() -> {
            // One at a time, so that marking keeps the other cores; whoever went first may have done the work.
            synchronized (wholePages) {
                return put(
                        key,
                        retraced(key, settings).orElseGet(() -> Digitizer.analyse(scans.content(scan.id()), settings)));
            }
        }));
    }

    synchronized void evict(long scanId) {
        cache.keySet().removeIf(key -> key.scanId() == scanId);
    }

    private Optional<ScanAnalysis> retraced(Key key, DigitizerSettings settings) {
        return get(key).filter(
                        known -> known.settings().withHints(settings.hints()).equals(settings))
                .map(known -> known.settings().equals(settings) ? known : known.with(settings));
    }

    private synchronized Optional<ScanAnalysis> get(Key key) {
        return Optional.ofNullable(cache.get(key)).map(SoftReference::get);
    }

    private synchronized ScanAnalysis put(Key key, ScanAnalysis analysis) {
        cache.remove(key);
        cache.put(key, new SoftReference<>(analysis));
        if (cache.size() > CAPACITY) {
            cache.remove(cache.keySet().iterator().next());
        }
        return analysis;
    }
}
