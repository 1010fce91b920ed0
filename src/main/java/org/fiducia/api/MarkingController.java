package org.fiducia.api;

import static java.util.stream.Collectors.toMap;

import com.fasterxml.jackson.databind.JsonNode;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.ExampleObject;
import io.swagger.v3.oas.annotations.media.Schema;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.Millis;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.blinding.RefereeTask;
import org.fiducia.platform.marking.MarkSaving;
import org.fiducia.platform.marking.Marking;
import org.fiducia.platform.recordings.Trace;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ResponseEntity;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping({Routes.API, Routes.BROWSER})
class MarkingController {
    record TaskJson(
            long id,
            int round,
            List<String> landmarks,
            BigDecimal windowStartMs,
            BigDecimal windowEndMs,
            int revision,
            boolean feedbackWaits,
            boolean skipped,
            @Schema(type = "object") @Nullable JsonNode marks) {
        static TaskJson of(RefereeTask task) {
            return new TaskJson(
                    task.id(),
                    task.round(),
                    task.landmarks().stream().map(Landmark::key).toList(),
                    task.window().start().toDecimal(),
                    task.window().end().toDecimal(),
                    task.revision(),
                    task.feedbackWaits(),
                    task.skipped(),
                    task.answer() == null ? null : AnswerJson.write(task.answer()));
        }
    }

    record QueueJson(StudyController.StudyJson study, int left, int done, int later, List<TaskJson> tasks) {}

    record BeatJson(
            String lead,
            BigDecimal anchorMs,
            @Nullable BigDecimal rrMs,
            Map<String, BigDecimal> standing,
            Map<String, BigDecimal> calipers,
            @Nullable Long qtDoubtMs,
            String paper,
            Trace trace) {}

    record SavedJson(long id, int revision) {}

    private final Marking marking;
    private final MarkSaving saving;

    MarkingController(Marking marking, MarkSaving saving) {
        this.marking = marking;
        this.saving = saving;
    }

    @Operation(summary = "Referee: your open tasks, one a beat, in your own order")
    @GetMapping("/studies/{id}/tasks")
    List<TaskJson> tasks(@AuthenticationPrincipal Actor actor, @PathVariable long id) {
        return marking.openTasks(actor, id).stream().map(TaskJson::of).toList();
    }

    @Operation(
            summary = "Referee: your answered tasks that can still be changed, then the open ones; up to 1,000 of each")
    @GetMapping("/studies/{id}/queue")
    QueueJson queue(@AuthenticationPrincipal Actor actor, @PathVariable long id) {
        var queue = marking.queue(actor, id);
        return new QueueJson(
                StudyController.StudyJson.of(queue.study()),
                queue.workload().left(),
                queue.workload().done(),
                queue.workload().later(),
                queue.tasks().stream().map(TaskJson::of).toList());
    }

    @Operation(summary = "Referee: the samples in a task's window, in microvolts")
    @GetMapping("/tasks/{id}/beat")
    BeatJson beat(@AuthenticationPrincipal Actor actor, @PathVariable long id) {
        var beat = marking.beat(actor, id);
        var rr = beat.placement().rr();

        return new BeatJson(
                beat.lead(),
                beat.placement().anchor().toDecimal(),
                rr == null ? null : rr.toDecimal(),
                byKey(beat.standing()),
                byKey(beat.calipers().times()),
                Optional.ofNullable(beat.calipers().qtDoubt())
                        .map(doubt -> Math.round(doubt.toDouble()))
                        .orElse(null),
                beat.paper().key(),
                beat.trace());
    }

    private static Map<String, BigDecimal> byKey(Map<Landmark, Millis> times) {
        return times.entrySet().stream()
                .collect(toMap(
                        time -> time.getKey().key(), time -> time.getValue().toDecimal()));
    }

    @Operation(
            summary = "Referee: the task's feedback, once and before marking; 409 where there is none or it was shown")
    @PostMapping("/tasks/{id}/feedback")
    Marking.Showing feedback(@AuthenticationPrincipal Actor actor, @PathVariable long id) {
        return marking.showFeedback(actor, id);
    }

    @Operation(
            summary =
                    "Referee: store the landmarks owed. Safe to repeat; 409 if the revision is stale or the round has closed",
            requestBody =
                    @io.swagger.v3.oas.annotations.parameters.RequestBody(
                            content =
                                    @Content(
                                            schema = @Schema(type = "object"),
                                            examples =
                                                    @ExampleObject(
                                                            "{\"q_onset_ms\": 1340, \"t_end_ms\": \"unmeasurable\", \"group_t_end\": false, \"revision\": 0}"))))
    @PutMapping("/tasks/{id}/marks")
    SavedJson save(@AuthenticationPrincipal Actor actor, @PathVariable long id, @RequestBody JsonNode body) {
        var sent = AnswerJson.read(body);
        return new SavedJson(id, saving.save(actor, id, sent.answer(), sent.revision()));
    }

    @Operation(summary = "Referee: move a task to the end of your queue")
    @PostMapping("/tasks/{id}/skip")
    ResponseEntity<Void> skip(@AuthenticationPrincipal Actor actor, @PathVariable long id) {
        marking.skip(actor, id);
        return ResponseEntity.noContent().build();
    }
}
