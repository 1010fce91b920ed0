package org.fiducia.core.report.study;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fiducia.core.delphi.Consensus;
import org.fiducia.core.delphi.Status;
import org.fiducia.core.ecg.BeatId;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.report.model.Cell;
import org.fiducia.core.report.model.FigureTable;
import org.fiducia.core.report.model.RowBuilder;
import org.fiducia.core.report.model.Section;
import org.fiducia.core.stats.Interval;
import org.fiducia.core.stats.QtCorrection;
import org.fiducia.core.stats.Sample;

/** The section with the beats' statuses and the reference's intervals. */
public final class OverviewSection {
    /** Keeps the report short. The reference table lists all beats. */
    private static final int MAX_BEATS_LISTED = 30;

    private OverviewSection() {}

    public static Section of(Consensus consensus) {
        var tables = new ArrayList<>(List.of(statuses(consensus), intervals(consensus)));
        var exceptions = exceptions(consensus);
        if (!exceptions.isEmpty()) {
            var shown = exceptions.subList(0, Math.min(exceptions.size(), MAX_BEATS_LISTED));
            var part = shown.size() < exceptions.size()
                    ? " (the first " + shown.size() + " of " + exceptions.size() + ")"
                    : "";
            tables.add(new FigureTable(
                    "Disputed, adjudicated or left out" + part, List.of("Beat", "What happened"), shown));
        }
        var meaning =
                "Each landmark of each beat is judged on its own. It is agreed when enough marks lie close together"
                        + " and none is an outlier. It is pending while marks are owed, disputed if the rounds ended without"
                        + " agreement, and adjudicated if a coordinator then set its value.";
        return new Section("Overview", List.of(meaning), tables, List.of());
    }

    /** The beats of each status. Every status is a key, even if it has no beats. */
    static Map<Status, List<BeatId>> beatsByStatus(Consensus consensus, Landmark landmark) {
        var beats = new EnumMap<Status, List<BeatId>>(Status.class);
        Stream.of(Status.values()).forEach(status -> beats.put(status, new ArrayList<>()));
        consensus
                .beats()
                .forEach(beat -> requireNonNull(beats.get(beat.outcome(landmark).status()))
                        .add(beat.id()));
        return beats;
    }

    private static FigureTable statuses(Consensus consensus) {
        var rows = consensus.protocol().landmarks().stream()
                .map(landmark -> Stream.concat(
                                Stream.of(Cell.of(landmark.label())),
                                beatsByStatus(consensus, landmark).values().stream()
                                        .map(Cell::count))
                        .toList())
                .toList();
        var names = Stream.of(Status.values())
                .map(status -> status.name().charAt(0) + status.key().substring(1));
        return new FigureTable(
                "Beats by status", Stream.concat(Stream.of("Landmark"), names).toList(), rows);
    }

    private static FigureTable intervals(Consensus consensus) {
        var rows = new ArrayList<List<Cell>>();
        for (var interval : Interval.between(consensus.protocol().landmarks())) {
            rows.add(row(interval.label(), ReferenceValues.of(consensus, interval)));
        }
        var rr = ReferenceValues.rr(consensus);
        if (rr.size() > 0) {
            rows.add(row("RR", rr));
            rows.add(row("QTc (Bazett)", ReferenceValues.qtc(consensus, QtCorrection.BAZETT)));
            rows.add(row("QTc (Fridericia)", ReferenceValues.qtc(consensus, QtCorrection.FRIDERICIA)));
        }
        return new FigureTable(
                "The reference's intervals, in ms",
                List.of("Interval", "Beats", "Mean", "SD", "Shortest", "Longest"),
                rows);
    }

    private static List<Cell> row(String name, Sample values) {
        return RowBuilder.startingWith(name)
                .count(values)
                .meanAndSd(values)
                .extremes(values)
                .build();
    }

    private static List<List<Cell>> exceptions(Consensus consensus) {
        var rows = new ArrayList<List<Cell>>();
        for (var beat : consensus.beats()) {
            for (var outcome : beat.outcomes().values()) {
                if (outcome.adjudication() != null) {
                    rows.add(exception(beat.id(), ProtocolText.ruling(outcome.adjudication())));
                } else if (outcome.status() == Status.DISPUTED) {
                    rows.add(exception(
                            beat.id(),
                            outcome.landmark().label() + " disputed after round "
                                    + outcome.lastRound().number()));
                }
            }
        }
        consensus.leftOut().forEach((beat, reason) -> rows.add(exception(beat, "Left out, " + reason)));
        return rows;
    }

    private static List<Cell> exception(BeatId beat, String what) {
        return List.of(new Cell.Text(beat.toString(), List.of(beat)), Cell.of(what));
    }
}
