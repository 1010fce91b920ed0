package org.fiducia.core.benchmark;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import org.fiducia.core.ecg.Recording;

/**
 * Submitted signals, each of which is read on demand.
 *
 * @param source the name of their folder or zip, for messages
 * @param passedOver the files among them that were not read as a recording
 */
public record Signals(String source, List<Signal> signals, List<PassedOver> passedOver) {
    /**
     * One signal.
     *
     * @param name its record's, or that followed by {@code _from_15s} for a part that begins 15 s into it
     * @param reader is given a listener for warnings, and may throw a {@link BadInputException} that names the file
     */
    public record Signal(String name, Function<Consumer<String>, Recording> reader) {}

    /**
     * A file that is not a recording, or that has the same name as another recording.
     *
     * @param name without its extension
     * @param looksLikeSignal whether its extension is that of a signal file
     */
    public record PassedOver(String name, boolean looksLikeSignal, String reason) {}

    public static Signals of(String source, Map<String, Recording> byName) {
        return new Signals(
                source,
                new TreeMap<>(byName)
                        .entrySet().stream()
                                .map(each -> new Signal(each.getKey(), warnings -> each.getValue()))
                                .toList(),
                List.of());
    }
}
