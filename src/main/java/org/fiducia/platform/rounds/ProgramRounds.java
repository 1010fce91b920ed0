package org.fiducia.platform.rounds;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.fiducia.core.BadInputException;
import org.fiducia.core.delphi.Centre;
import org.fiducia.core.delphi.CentreRule;
import org.fiducia.core.delphi.Consensus;
import org.fiducia.core.delphi.Outcome;
import org.fiducia.core.delphi.Protocol;
import org.fiducia.core.ecg.BeatId;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.platform.Refusal;
import org.fiducia.platform.Texts;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.audit.AuditTrail;
import org.fiducia.platform.beats.Batch;
import org.fiducia.platform.beats.BatchStore;
import org.fiducia.platform.studies.Study;
import org.fiducia.platform.studies.StudyAccess;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Isolation;
import org.springframework.transaction.annotation.Transactional;

/** The optional fourth round, in which the panel looks again where programs disagree with it. */
@Service
@Transactional
public class ProgramRounds {

    private final StudyAccess access;
    private final BatchStore batches;
    private final StudyMarksReader reader;
    private final TaskAssigner assigner;
    private final OutcomeStore outcomes;
    private final AuditTrail audit;
    private final ApplicationEventPublisher events;
    private final RulingStore rulingStore;

    ProgramRounds(
            StudyAccess access,
            BatchStore batches,
            StudyMarksReader reader,
            TaskAssigner assigner,
            OutcomeStore outcomes,
            AuditTrail audit,
            ApplicationEventPublisher events,
            RulingStore rulingStore) {

        this.access = access;
        this.batches = batches;
        this.reader = reader;
        this.assigner = assigner;
        this.outcomes = outcomes;
        this.audit = audit;
        this.events = events;
        this.rulingStore = rulingStore;
    }

    /** How many landmarks of each kind would go back to the panel. It changes nothing. */
    @Transactional(readOnly = true, isolation = Isolation.REPEATABLE_READ)
    public Map<Landmark, Long> preview(Actor actor, long studyId, List<Program> programs) {
        var study = access.asCoordinator(actor, studyId);
        return eligible(studyId).stream()
                .flatMap(batch -> asked(withMedians(study, batch, programs).consensus()))
                .collect(groupingBy(asked -> asked.outcome().landmark(), TreeMap::new, counting()));
    }

    /**
     * Opens round 4 for each released batch that has not had one, and has a value beyond D1 from the programs'
     * median.
     */
    public void open(Actor actor, long studyId, List<Program> programs) {
        var study = access.lockAsCoordinator(actor, studyId);
        var names = programs.stream().map(Program::name).distinct().sorted().toList();
        int landmarks = 0;
        for (var batch : eligible(studyId)) {
            landmarks += open(study, batch, withMedians(study, batch, programs), names);
        }
        if (landmarks == 0) {
            throw Refusal.conflict(
                    "No released value that could still have a fourth round lies beyond D1 from these programs' median.");
        }
        audit.record(
                studyId,
                actor,
                "Opened a round",
                "Round 4, for " + Texts.count(landmarks, "landmark") + ", with the programs " + String.join(", ", names)
                        + ".");
        events.publishEvent(new RoundOpened(actor, studyId));
    }

    private record Asked(BeatId beat, Outcome outcome) {}

    private int open(Study study, Batch batch, StudyMarks marks, List<String> programNames) {
        var consensus = marks.consensus();
        var asked = asked(consensus).toList();
        if (!asked.isEmpty()) {
            long roundId = batches.addRound(batch.id(), Protocol.PROGRAM_ROUND);
            rulingStore.addFourthRound(
                    roundId,
                    programNames,
                    asked.stream()
                            .map(each -> new RulingStore.ProgramMedian(
                                    marks.idOf(each.beat()),
                                    each.outcome().landmark(),
                                    requireNonNull(each.outcome().programMedian())))
                            .toList());
            outcomes.replace(marks, consensus);
            assigner.assignRemarks(study, roundId, marks, consensus);
            batches.open(roundId);
        }
        return asked.size();
    }

    private static Stream<Asked> asked(Consensus consensus) {
        return consensus.beats().stream()
                .flatMap(beat -> beat.outcomes().values().stream()
                        .filter(outcome -> outcome.programMedian() != null)
                        .map(outcome -> new Asked(beat.id(), outcome)));
    }

    private List<Batch> eligible(long studyId) {
        return batches.of(studyId).stream()
                .filter(batch -> batch.state() == Batch.State.FINISHED && batch.round() < Protocol.PROGRAM_ROUND)
                .filter(batch -> batches.isReleased(batch.id()))
                .toList();
    }

    private StudyMarks withMedians(Study study, Batch batch, List<Program> programs) {
        if (programs.isEmpty() || programs.size() > Protocol.LARGEST_PANEL) {
            throw new BadInputException("Choose between 1 and " + Protocol.LARGEST_PANEL + " programs.");
        }
        var marks = reader.asPublished(study, BeatSelection.of(batch));
        var rulings = new HashMap<>(marks.rulings());
        for (var landmark : study.protocol().landmarks()) {
            rulings.replaceAll((beat, ruled) -> {
                var times = programs.stream()
                        .map(program ->
                                program.marks().getOrDefault(beat, Map.of()).get(landmark))
                        .filter(Objects::nonNull)
                        .toList();
                return times.isEmpty()
                        ? ruled
                        : ruled.withProgramMedian(
                                landmark, Centre.of(CentreRule.MEDIAN, times).time());
            });
        }
        return new StudyMarks(marks.protocol(), marks.beats(), rulings, marks.ids(), marks.withdrawn());
    }
}
