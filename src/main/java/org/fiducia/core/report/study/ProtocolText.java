package org.fiducia.core.report.study;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.fiducia.core.delphi.Adjudication;
import org.fiducia.core.delphi.Consensus;
import org.fiducia.core.delphi.LastOutliers;

/** Describes the protocol's settings and rulings in words. */
public final class ProtocolText {
    private ProtocolText() {}

    /** The protocol's settings, as values by their labels, in the order in which they are shown. */
    public static Map<String, String> settings(Consensus consensus) {
        var protocol = consensus.protocol();
        var settings = new LinkedHashMap<String, String>();
        protocol.tolerances()
                .forEach((landmark, tolerance) ->
                        settings.put("D1 / D2, " + landmark.label(), tolerance.d1() + " / " + tolerance.d2() + " ms"));
        settings.put("Quorum", quorum(consensus));
        settings.put("Rounds", "at most " + protocol.rounds());
        settings.put("Centre", protocol.centre().key());
        settings.put(
                "Outliers after the last round",
                protocol.lastOutliers() == LastOutliers.KEPT ? "kept" : "dropped if a quorum remains");
        return settings;
    }

    public static String ruling(Adjudication ruling) {
        var value = ruling.value() == null ? " declared unmeasurable: " : " set to " + ruling.value() + " ms: ";
        return ruling.landmark().label() + value + ruling.reason();
    }

    /** Adds "Referee" to a name that is only a number, so that it reads as a name in a title. */
    static String referee(String name) {
        return name.chars().allMatch(Character::isDigit) ? "Referee " + name : name;
    }

    /** The quorum for each size of panel in the study, such as {@code 4 of 5}. */
    static String quorum(Consensus consensus) {
        var sizes = consensus.beats().stream()
                .map(beat -> beat.marks().panel().size())
                .distinct()
                .sorted()
                .toList();
        return sizes.isEmpty()
                ? "depends on the size of the panel"
                : sizes.stream()
                        .map(size -> consensus.protocol().quorumFor(size) + " of " + size)
                        .collect(Collectors.joining(", or "));
    }
}
