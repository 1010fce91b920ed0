package org.fiducia.platform.scans;

import java.lang.ref.SoftReference;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.fiducia.core.paper.Digitizer;
import org.fiducia.core.paper.DigitizerSettings;
import org.fiducia.core.paper.ScanAnalysis;
import org.fiducia.platform.work.WorkRunner;
import org.springframework.stereotype.Component;

/**
 * Keeps the analyses of the last few scans that were opened in the editor, so that an anchor retraces only its
 * lead.
 */
@Component
public class ScanAnalysisCache {
    /** About 50 MB each at 300 dpi. They are also dropped when memory runs short. */
    private static final int CAPACITY = 3;

    private static final int LOCK_COUNT = 64;

    /** Erasing changes a scan's pixels, and so does cutting up its file. */
    private record Key(long scanId, boolean erased, boolean part) {}

    private final Map<Key, SoftReference<ScanAnalysis>> cache = new LinkedHashMap<>();
    /** A second request for a scan waits for the first one's analysis. Scans share these locks by their ids. */
    private final List<Object> locks =
            Stream.generate(Object::new).limit(LOCK_COUNT).toList();

    private final ScanStore scans;
    private final WorkRunner runner;

    ScanAnalysisCache(ScanStore scans, WorkRunner runner) {

        this.scans = scans;
        this.runner = runner;
    }

    ScanAnalysis of(Scan scan, DigitizerSettings settings) {
        var key = new Key(scan.id(), scan.erased(), scan.part());
        return put(key, retraced(key, settings).orElseGet(() -> {
            synchronized (locks.get((int) (scan.id() % LOCK_COUNT))) {
                return put(
                        key,
                        retraced(key, settings)
                                .orElseGet(() ->
                                        runner.onPage(() -> Digitizer.analyse(scans.content(scan.id()), settings))));
            }
        }));
    }

    public synchronized void evict(long scanId) {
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
