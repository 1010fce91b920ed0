package org.fiducia.core.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.fiducia.core.delphi.Adjudication;
import org.fiducia.core.delphi.Consensus;
import org.fiducia.core.delphi.LastOutliers;

/** The protocol's settings in words. */
final class ProtocolWords {
    private ProtocolWords() {}

    static List<StudyInfo.Setting> settings(Consensus consensus, StudyInfo study) {
        var protocol = consensus.protocol();
        var settings = new ArrayList<StudyInfo.Setting>();
        protocol.tolerances()
                .forEach((landmark, tolerance) -> settings.add(new StudyInfo.Setting(
                        "D1 / D2, " + landmark.label(), tolerance.d1() + " / " + tolerance.d2() + " ms")));
        settings.add(new StudyInfo.Setting("Quorum", quorum(consensus)));
        settings.add(new StudyInfo.Setting("Rounds", "at most " + protocol.rounds()));
        settings.add(new StudyInfo.Setting("Centre", protocol.centre().key()));
        settings.add(new StudyInfo.Setting(
                "Outliers after the last round",
                protocol.lastOutliers() == LastOutliers.KEPT ? "kept" : "dropped if a quorum remains"));
        settings.addAll(study.settings());
        return settings;
    }

    static String ruling(Adjudication ruling) {
        var value = ruling.value() == null ? " declared unmeasurable: " : " set to " + ruling.value() + " ms: ";
        return ruling.landmark().label() + value + ruling.reason();
    }

    /** A bare number does not read as a name at the head of a title. */
    static String referee(String name) {
        return name.chars().allMatch(Character::isDigit) ? "Referee " + name : name;
    }

    /** Such as {@code 4 of 5}, for each size of panel that the study has. */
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
