package org.fiducia.core.benchmark.scoring;

import static java.util.stream.Collectors.joining;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Collects notes by topic. Each becomes one sentence that names the first few of its items. */
public final class NoteList {
    private static final int MAX_ITEMS_NAMED = 5;

    private final Map<String, Set<String>> itemsByTopic = new LinkedHashMap<>();

    public NoteList add(String topic, Object item) {
        itemsByTopic.computeIfAbsent(topic, unused -> new LinkedHashSet<>()).add(item.toString());
        return this;
    }

    public NoteList addAll(String topic, Collection<?> items) {
        items.forEach(item -> add(topic, item));
        return this;
    }

    public List<String> sentences() {
        return itemsByTopic.entrySet().stream()
                .map(each -> sentence(each.getKey(), each.getValue()))
                .toList();
    }

    private static String sentence(String topic, Set<String> items) {
        var named = items.stream().limit(MAX_ITEMS_NAMED).collect(joining("; "));
        var more = items.size() > MAX_ITEMS_NAMED ? "; and " + (items.size() - MAX_ITEMS_NAMED) + " more" : "";
        return topic + " (" + items.size() + "): " + named + more + ".";
    }
}
