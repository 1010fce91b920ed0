package org.fiducia.ui.beats;

import static java.util.stream.Collectors.toMap;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Tag;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.fiducia.core.delphi.Centre;
import org.fiducia.core.delphi.Mark;
import org.fiducia.core.delphi.Outcome;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.Millis;
import org.fiducia.platform.recordings.Trace;
import org.fiducia.platform.rounds.Adjudications.BeatDetails;
import org.fiducia.platform.studies.Study;
import org.fiducia.platform.tasks.MarkDetails;
import org.jspecify.annotations.Nullable;

/** The trace of a beat with every mark on it; {@code frontend/console/beat-marks.js} draws it. */
@Tag("fiducia-beat-marks")
final class BeatChart extends Component {
    private record History(
            Trace trace,
            String lead,
            double speedMmPerS,
            double gainMmPerMv,
            double anchorMs,
            @Nullable Double rrMs,
            List<LandmarkHistory> landmarks) {}

    private record LandmarkHistory(
            String landmark,
            @Nullable Double centreMs,
            @Nullable Double valueMs,
            double d1Ms,
            double d2Ms,
            boolean rulable,
            List<Dot> marks) {}

    private record Dot(String referee, int round, @Nullable Double timeMs, boolean standing) {}

    BeatChart(Study study, BeatDetails details, ObjectMapper json) {
        var beat = details.beat();
        var display = study.settings().display();
        var landmarks = study.protocol().landmarks().stream()
                .map(landmark -> history(study, details, landmark))
                .toList();
        var history = new History(
                details.trace(),
                beat.lead(),
                display.speedMmPerS(),
                display.gainMmPerMv(),
                beat.placement().anchor().toDouble(),
                ms(beat.placement().rr()),
                landmarks);
        getElement().callJsFunction("show", json.valueToTree(history).toString());
    }

    /** Calls the listener for each click that proposes a value for the landmark. */
    void onProposal(Landmark landmark, Consumer<Double> listener) {
        getElement()
                .addEventListener(
                        "propose", event -> listener.accept(event.getEventData().getNumber("event.detail.timeMs")))
                .setFilter("event.detail.landmark === '" + landmark.key() + "'")
                .addEventData("event.detail.timeMs");
    }

    void showProposal(Landmark landmark, @Nullable Double timeMs) {
        getElement().callJsFunction("showProposal", landmark.key(), timeMs);
    }

    private static LandmarkHistory history(Study study, BeatDetails details, Landmark landmark) {
        var marks = details.marks().stream()
                .filter(each -> !each.repeated() && each.mark().landmark() == landmark)
                .map(MarkDetails::mark)
                .toList();
        var latestRound = marks.stream().collect(toMap(Mark::referee, Mark::round, Math::max));
        var dots = marks.stream()
                .map(mark -> new Dot(
                        mark.referee(),
                        mark.round(),
                        ms(mark.time()),
                        Objects.equals(latestRound.get(mark.referee()), mark.round())))
                .toList();
        var outcome = details.outcome(landmark);
        var centre = outcome.flatMap(found -> found.lastRound().standing().centre())
                .map(Centre::time)
                .orElse(null);
        var tolerance = study.protocol().tolerance(landmark);
        return new LandmarkHistory(
                landmark.key(),
                ms(centre),
                ms(outcome.map(Outcome::value).orElse(null)),
                tolerance.d1().toDouble(),
                tolerance.d2().toDouble(),
                details.canAdjudicate(landmark),
                dots);
    }

    private static @Nullable Double ms(@Nullable Millis time) {
        return time == null ? null : time.toDouble();
    }
}
