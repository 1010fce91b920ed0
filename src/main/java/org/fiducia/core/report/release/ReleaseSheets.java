package org.fiducia.core.report.release;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.fiducia.core.delphi.BeatConsensus;
import org.fiducia.core.delphi.Consensus;
import org.fiducia.core.delphi.Outcome;
import org.fiducia.core.formats.marks.MarksLayout;
import org.fiducia.core.formats.reference.Reference;
import org.fiducia.core.formats.reference.ReferenceColumn;
import org.fiducia.core.report.rendering.WorkbookOutput;
import org.fiducia.core.report.study.ProtocolText;

/** The sheets with a release's reference, marks, rulings, settings and descriptions of columns. */
public record ReleaseSheets(Consensus consensus, Reference reference, List<List<?>> settings) {
    public void addTo(WorkbookOutput workbook) {
        var columns = reference.columns();
        workbook.addData(
                "Reference",
                columns.stream().map(ReferenceColumn::name).toList(),
                reference.rows().stream().map(row -> ReferenceColumn.cells(columns, row)));
        var beats = consensus.beats().stream().map(BeatConsensus::marks).toList();
        var layout = MarksLayout.of(beats);
        workbook.addData("Marks", layout.headings(), layout.rows(beats));
        var rulings = rulings().toList();
        if (!rulings.isEmpty()) {
            workbook.addText("Rulings", List.of("Beat", "Ruling"), rulings.stream());
        }
        workbook.addText("Settings", List.of("Setting", "Value"), settings.stream());
        workbook.addText(
                "Columns",
                List.of("Column", "Meaning"),
                Stream.concat(
                        columns.stream().map(column -> List.of(column.name(), column.meaning())), marksColumns()));
    }

    private Stream<List<String>> rulings() {
        var adjudicated = consensus.beats().stream()
                .flatMap(beat -> beat.outcomes().values().stream()
                        .map(Outcome::adjudication)
                        .filter(Objects::nonNull)
                        .map(ruling -> List.of(beat.id().toString(), ProtocolText.ruling(ruling))));
        var leftOut = consensus.leftOut().entrySet().stream()
                .map(beat -> List.of(beat.getKey().toString(), "Left out, " + beat.getValue()));
        return Stream.concat(adjudicated, leftOut);
    }

    private static Stream<List<String>> marksColumns() {
        return Stream.of(
                List.of(
                        "Marks: round",
                        "The round in which the marks of this row were made. Only a referee's latest mark counts."),
                List.of("Marks: referee", "The referee who made the marks of this row."),
                List.of(
                        "Marks: times",
                        "In ms from the start of the recording. \"unmeasurable\" is an abstention; an empty cell is no mark in that round."),
                List.of(
                        "Marks: group_t_end",
                        "True where the measuring lead shows no T wave, and the latest T-end among all leads was marked."));
    }
}
