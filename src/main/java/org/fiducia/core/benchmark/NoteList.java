package org.fiducia.core.benchmark;

import static java.util.stream.Collectors.joining;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Sentences that each name a few of the things that they are about. */
final class NoteList {
    private static final int MOST_NAMED = 5;

    private final Map<String, Set<String>> itemsByTopic = new LinkedHashMap<>();

    NoteList add(String topic, Object item) {
        itemsByTopic.computeIfAbsent(topic, unused -> new LinkedHashSet<>()).add(item.toString());
        return this;
    }

    NoteList addAll(String topic, Collection<?> items) {
        items.forEach(item -> add(topic, item));
        return this;
    }

    List<String> sentences() {
        return itemsByTopic.entrySet().stream()
                .map(each -> sentence(each.getKey(), each.getValue()))
                .toList();
    }

    private static String sentence(String topic, Set<String> items) {
        var named = items.stream().limit(MOST_NAMED).collect(joining("; "));
        var more = items.size() > MOST_NAMED ? "; and " + (items.size() - MOST_NAMED) + " more" : "";
        return topic + " (" + items.size() + "): " + named + more + ".";
    }
}
