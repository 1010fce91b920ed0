package org.fiducia.core.report.study;

import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.fiducia.core.delphi.Consensus;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.formats.fields.JsonObject;
import org.fiducia.core.formats.fields.ProtocolJson;
import org.fiducia.core.stats.Finding;
import org.fiducia.core.stats.Icc;
import org.fiducia.core.stats.PanelFigures;
import org.fiducia.core.stats.Range;
import org.fiducia.core.stats.Remarks;
import org.fiducia.core.stats.RoundDeviations;
import org.fiducia.core.stats.Sample;

/** Builds {@code summary.json}. A figure that cannot be computed is null. */
public final class SummaryJson {
    private SummaryJson() {}

    public static JsonObject of(PanelFigures figures) {
        var consensus = figures.consensus();
        var rounds = new TreeMap<Integer, JsonObject>();
        figures.rounds()
                .forEach(each -> rounds.computeIfAbsent(each.round(), round -> JsonObject.of("round", round))
                        .and(each.landmark().key(), deviations(each)));
        return JsonObject.of("beats", consensus.beats().size())
                .and("left_out", consensus.leftOut().size())
                .and("tasks", consensus.tasks().size())
                .and("protocol", ProtocolJson.addTo(new JsonObject(), consensus.protocol()))
                .and("statuses", byLandmark(new JsonObject(), consensus, landmark -> statuses(consensus, landmark)))
                .and("rounds", rounds.values())
                .and(
                        "remarks",
                        IntStream.rangeClosed(2, figures.lastRoundAsked())
                                .mapToObj(round -> byLandmark(
                                        JsonObject.of("round", round),
                                        consensus,
                                        landmark -> remarks(Remarks.askedIn(consensus, round, landmark)))))
                .and(
                        "referees",
                        figures.referees().stream()
                                .map(name -> byLandmark(
                                        JsonObject.of("name", name),
                                        consensus,
                                        landmark -> referee(figures.deviations(name, landmark)))))
                .and("icc", icc(figures.icc()))
                .and("findings", findings(figures));
    }

    private static JsonObject byLandmark(JsonObject object, Consensus consensus, Function<Landmark, JsonObject> value) {
        consensus.protocol().landmarks().forEach(landmark -> object.and(landmark.key(), value.apply(landmark)));
        return object;
    }

    private static JsonObject statuses(Consensus consensus, Landmark landmark) {
        var counts = new JsonObject();
        OverviewSection.beatsByStatus(consensus, landmark)
                .forEach((status, beats) -> counts.and(status.key(), beats.size()));
        return counts;
    }

    private static JsonObject deviations(RoundDeviations round) {
        return JsonObject.of("n", round.beatMeans().size())
                .and("max_ms", round.maxMs().known())
                .and("mean_ms", round.meanMs().known())
                .and("sd_ms", round.sdMs().known())
                .and("half_width_99_ms", round.beatMeans().halfWidth99().known());
    }

    private static JsonObject remarks(Remarks remarks) {
        return JsonObject.of("no_quorum", remarks.noQuorum().size())
                .and("outlier", remarks.withOutliers().size())
                .and("marks", remarks.count())
                .and("share", remarks.share().known());
    }

    private static JsonObject referee(Sample deviations) {
        return JsonObject.of("n", deviations.size())
                .and("bias_ms", deviations.mean().known())
                .and("sd_ms", deviations.sd().known())
                .and("half_width_99_ms", deviations.halfWidth99().known());
    }

    private static JsonObject icc(Icc icc) {
        return JsonObject.of("qt", icc.value().known())
                .and("qt_low", icc.interval95().known().map(Range::low))
                .and("qt_high", icc.interval95().known().map(Range::high))
                .and("n", icc.ratings().beats().size())
                .and("referees", icc.ratings().raters());
    }

    private static JsonObject findings(PanelFigures figures) {
        var findings = new JsonObject();
        for (var finding : Finding.values()) {
            findings.and(
                    finding.key(),
                    figures.kappa(finding)
                            .known()
                            .map(kappa -> JsonObject.of(
                                            "n", kappa.ratings().beats().size())
                                    .and("agreement", kappa.agreement())
                                    .and("kappa", kappa.kappa().known())
                                    .and("method", kappa.isCohens() ? "cohen" : "fleiss")
                                    .and("ravichandran", kappa.againstEvenChance())));
        }
        return findings;
    }
}
