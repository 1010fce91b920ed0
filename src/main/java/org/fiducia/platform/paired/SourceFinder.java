package org.fiducia.platform.paired;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.fiducia.platform.beats.StoredBeat;
import org.fiducia.platform.recordings.StoredRecording;
import org.fiducia.platform.scans.Provenance;
import org.fiducia.platform.scans.Scan;

/**
 * Finds the other recordings of the ECGs in which a study's beats were picked. They are known by the last part of their
 * names: {@code s0010} goes with the scan {@code box/s0010.png}, and with the upload {@code other-tool/s0010}.
 */
final class SourceFinder {
    private static final String FOLDER = "folder:";
    private static final String DIGITIZER_LABEL = "Fiducia's digitizer";

    private final List<StoredBeat> picked;
    private final Map<Long, StoredRecording> recordings;

    /** The name that each digitized recording's file had. */
    private final Map<Long, String> fileNames = new HashMap<>();

    private final Set<Long> scanned;

    /** By a source's key, and then by the ECG's name. */
    private final Map<String, Map<String, List<StoredRecording>>> candidates = new TreeMap<>();

    /** The recordings with picked beats, by the ECG's name. */
    private final Map<String, Set<String>> pickedPaths;

    SourceFinder(
            List<StoredBeat> picked,
            List<StoredRecording> all,
            List<Provenance> provenance,
            Map<Scan, Long> latestOfScans) {
        this.picked = picked;
        recordings = all.stream().collect(toMap(StoredRecording::id, recording -> recording));
        scanned = provenance.stream().map(Provenance::recordingId).collect(toSet());
        var scans = latestOfScans.keySet().stream().collect(toMap(Scan::id, scan -> scan));
        provenance.forEach(each -> Optional.ofNullable(scans.get(each.scanId()))
                .flatMap(Scan::stem)
                .ifPresent(stem -> fileNames.put(each.recordingId(), stem)));
        pickedPaths =
                picked.stream().map(this::recordingOf).collect(groupingBy(this::ecgName, mapping(this::path, toSet())));
        var latest = Set.copyOf(latestOfScans.values());
        for (var recording : all) {
            int slash = recording.name().indexOf('/');
            if (latest.contains(recording.id())) {
                addCandidate(PairedSource.DIGITIZER, recording);
            } else if (slash > 0 && !scanned.contains(recording.id())) {
                addCandidate(FOLDER + recording.name().substring(0, slash), recording);
            }
        }
    }

    List<StoredBeat> picked() {
        return picked;
    }

    StoredRecording recordingOf(StoredBeat beat) {
        return requireNonNull(recordings.get(beat.recordingId()));
    }

    /** What the recordings with the picked beats are called as a source. */
    String firstLabel() {
        long digitized = picked.stream()
                .filter(beat -> scanned.contains(beat.recordingId()))
                .count();
        return digitized == 0 ? "Original signal" : digitized == picked.size() ? DIGITIZER_LABEL : "As picked";
    }

    /** The sources that hold any of the picked beats. */
    List<PairedSource> available() {
        return Stream.concat(Stream.of(PairedSource.DIGITIZER, PairedSource.PAPER), candidates.keySet().stream())
                .distinct()
                .map(key -> new PairedSource(key, label(key), (int) picked.stream()
                        .filter(beat -> find(key, beat).isPresent())
                        .count()))
                .filter(source -> source.beatCount() > 0)
                .toList();
    }

    /**
     * The source's recording of the beat's ECG; empty if it has none or several. For the paper, the one digitized
     * from it.
     */
    Optional<StoredRecording> find(String key, StoredBeat beat) {
        var own = recordingOf(beat);
        if (key.equals(PairedSource.PAPER)) {
            return scanned.contains(own.id()) ? Optional.of(own) : find(PairedSource.DIGITIZER, beat);
        }
        var named = candidates.getOrDefault(key, Map.of()).getOrDefault(ecgName(own), List.of());
        return named.size() == 1 && !named.contains(own)
                ? Optional.of(named.get(0)).filter(found -> !isAmbiguous(own, found))
                : Optional.empty();
    }

    /** Whether beats were picked in a third recording, such as {@code b/ecg} beside {@code a/ecg}, to which the found one could belong. */
    private boolean isAmbiguous(StoredRecording own, StoredRecording found) {
        return pickedPaths.getOrDefault(ecgName(own), Set.of()).stream()
                .anyMatch(path -> !path.equals(path(own)) && !path.equals(path(found)));
    }

    private void addCandidate(String key, StoredRecording recording) {
        candidates
                .computeIfAbsent(key, unused -> new HashMap<>())
                .computeIfAbsent(ecgName(recording), unused -> new ArrayList<>())
                .add(recording);
    }

    private String path(StoredRecording recording) {
        return fileNames.getOrDefault(recording.id(), recording.name());
    }

    private String ecgName(StoredRecording recording) {
        var name = path(recording);
        return name.substring(name.lastIndexOf('/') + 1).toLowerCase(Locale.ROOT);
    }

    private static String label(String key) {
        return switch (key) {
            case PairedSource.DIGITIZER -> DIGITIZER_LABEL;
            case PairedSource.PAPER -> "The scan itself";
            default -> key.substring(FOLDER.length());
        };
    }
}
