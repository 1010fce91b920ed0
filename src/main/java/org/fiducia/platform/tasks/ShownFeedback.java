package org.fiducia.platform.tasks;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.UnaryOperator;
import org.fiducia.core.delphi.Feedback;

/** A landmark's feedback as its referee gets it: under letters in place of names, if the study says so. */
public record ShownFeedback(String landmark, String kind, BigDecimal centreMs, List<Extreme> extremes) {
    public record Extreme(String referee, BigDecimal timeMs, BigDecimal deviationMs) {}

    public static ShownFeedback of(Feedback feedback, UnaryOperator<String> shownName) {
        var extremes = feedback.extremes().stream()
                .map(extreme -> new Extreme(
                        shownName.apply(extreme.referee()),
                        extreme.time().toDecimal(),
                        extreme.deviation().toDecimal()))
                .toList();
        return new ShownFeedback(
                feedback.landmark().key(),
                feedback.kind().key(),
                feedback.centre().toDecimal(),
                extremes);
    }
}
