package org.fiducia.platform.recordings;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fiducia.core.formats.RecordNames;

/** Finds a study's recordings by the names in a table: as uploaded, or by pseudonym. */
public final class RecordingNames {
    private final Map<String, StoredRecording> byName = new HashMap<>();
    private final RecordNames names;

    public RecordingNames(List<StoredRecording> recordings) {
        recordings.forEach(recording -> byName.put(recording.pseudonym(), recording));
        recordings.forEach(recording -> byName.put(recording.name(), recording));
        names = new RecordNames(byName.keySet());
    }

    public Optional<StoredRecording> find(String name) {
        return names.find(name).map(byName::get);
    }

    /** Whether no recording fits the name. A name that fits several is not unknown. */
    public boolean isUnknown(String name) {
        return names.candidates(name).isEmpty();
    }

    /** Says why the name was not found, as the end of a sentence. */
    public String whyNotFound(String name) {
        return names.whyNotFound(name);
    }
}
