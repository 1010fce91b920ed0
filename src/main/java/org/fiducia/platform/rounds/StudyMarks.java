package org.fiducia.platform.rounds;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.fiducia.core.delphi.BeatConsensus;
import org.fiducia.core.delphi.BeatMarks;
import org.fiducia.core.delphi.Consensus;
import org.fiducia.core.delphi.Protocol;
import org.fiducia.core.delphi.Rulings;
import org.fiducia.core.delphi.Task;
import org.fiducia.core.ecg.BeatId;
import org.fiducia.core.formats.marks.SettingsFile;
import org.jspecify.annotations.Nullable;

/**
 * Beats with all their marks and rulings, as the engine takes them.
 *
 * @param ids each beat's row
 * @param withdrawn the referees who are asked for nothing more
 */
public record StudyMarks(
        Protocol protocol,
        List<BeatMarks> beats,
        Map<BeatId, Rulings> rulings,
        Map<BeatId, Long> ids,
        Set<String> withdrawn) {
    public Consensus consensus() {
        return Consensus.of(protocol, beats, rulings);
    }

    long idOf(BeatId beat) {
        return requireNonNull(ids.get(beat));
    }

    StudyMarks withClosedRound(int round) {
        var closed = new HashMap<>(rulings);
        closed.replaceAll((beat, ruled) -> ruled.withClosedRound(round));
        return new StudyMarks(protocol, beats, closed, ids, withdrawn);
    }

    public StudyMarks without(Set<BeatId> dropped) {
        var keptRulings = new HashMap<>(rulings);
        var keptIds = new HashMap<>(ids);
        keptRulings.keySet().removeAll(dropped);
        keptIds.keySet().removeAll(dropped);
        return new StudyMarks(
                protocol,
                beats.stream().filter(beat -> !dropped.contains(beat.id())).toList(),
                keptRulings,
                keptIds,
                withdrawn);
    }

    /**
     * The tasks of the rounds that have opened. The engine also lists those of the next round, once all marks are
     * in.
     */
    public List<Task> owed() {
        return consensus().tasks().stream()
                .filter(task -> !withdrawn.contains(task.referee()))
                .filter(task -> task.round() == 1
                        || task.round() == Protocol.PROGRAM_ROUND
                        || rulings.getOrDefault(task.beat(), Rulings.NONE)
                                .closedRounds()
                                .contains(task.round() - 1))
                .toList();
    }

    /** The settings, with the rulings that change the result. A closed round is listed only if it left tasks open. */
    public SettingsFile settingsFile(Consensus consensus) {
        var judged = consensus.beats().stream().collect(toMap(BeatConsensus::id, beat -> beat));
        var decisive = new TreeMap<BeatId, Rulings>();
        for (var beat : beats) {
            var ruled = rulings.getOrDefault(beat.id(), Rulings.NONE);
            var early = ruled.closedRounds().stream()
                    .filter(round -> leftTasksOpen(round, beat, judged.get(beat.id())))
                    .collect(toSet());
            var kept = new Rulings(early, ruled.adjudications(), ruled.programMedians(), ruled.exclusion());
            if (!kept.equals(Rulings.NONE)) {
                decisive.put(beat.id(), kept);
            }
        }
        return new SettingsFile(protocol, decisive);
    }

    private boolean leftTasksOpen(int round, BeatMarks beat, @Nullable BeatConsensus judged) {
        if (round == 1) {
            return beat.marks().stream().filter(mark -> mark.round() == 1).count()
                    < (long) beat.panel().size() * protocol.tolerances().size();
        }
        return judged != null
                && judged.outcomes().values().stream()
                        .flatMap(outcome -> outcome.rounds().stream())
                        .anyMatch(each ->
                                each.number() == round && !each.unanswered().isEmpty());
    }
}
