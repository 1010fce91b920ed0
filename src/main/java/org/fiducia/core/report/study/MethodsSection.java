package org.fiducia.core.report.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fiducia.core.delphi.Consensus;
import org.fiducia.core.delphi.LastOutliers;
import org.fiducia.core.delphi.Protocol;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.report.model.Cell;
import org.fiducia.core.report.model.FigureTable;
import org.fiducia.core.report.model.Section;
import org.fiducia.core.stats.PanelFigures;
import org.fiducia.core.stats.RoundDeviations;

/** A methods paragraph for a paper. It states only what the marks and the settings show. */
public final class MethodsSection {
    private MethodsSection() {}

    /** What the marks and the protocol do not say about a study. Each setting is a label with its value. */
    public record StudyFacts(
            boolean syntheticEcgs,
            List<String> simulatedReferees,
            List<String> programs,
            List<Map.Entry<String, String>> settings) {}

    public static Section of(PanelFigures figures, StudyFacts study) {
        var consensus = figures.consensus();
        var sentences = new ArrayList<>(List.of(material(figures, study), judging(consensus), rounds(figures)));
        if (figures.lastRoundAsked() == Protocol.PROGRAM_ROUND) {
            var programs = study.programs().isEmpty() ? "programs" : list(study.programs());
            sentences.add("In a further round, values beyond D1 from the median of the marks of " + programs
                    + " went back to the whole panel, with that median as feedback.");
        }
        sentences.add("QT is the T-end's value minus the Q-onset's.");
        if (!consensus.leftOut().isEmpty()) {
            sentences.add("Left out: " + counted(consensus.leftOut().size(), "beat") + ".");
        }
        if (!study.settings().isEmpty()) {
            sentences.add(study.settings().stream()
                    .map(setting -> setting.getKey() + ": " + setting.getValue())
                    .collect(Collectors.joining(". ", "", ".")));
        }
        var source = "The procedure follows Christov et al., BioMedical Engineering OnLine 2006, 5:31. The handling of"
                + " abstentions, of panels other than five and of adjudication is Fiducia's own.";
        var settings = Stream.concat(ProtocolText.settings(consensus).entrySet().stream(), study.settings().stream())
                .map(setting -> List.of(Cell.of(setting.getKey()), Cell.of(setting.getValue())))
                .toList();
        return new Section(
                "Methods",
                List.of(String.join(" ", sentences), source),
                List.of(new FigureTable("Settings", List.of("Setting", "Value"), settings)),
                List.of());
    }

    private static String material(PanelFigures figures, StudyFacts study) {
        var beats = figures.consensus().beats();
        long records = beats.stream().map(beat -> beat.id().record()).distinct().count();
        var leads = beats.stream()
                .map(beat -> beat.marks().lead())
                .distinct()
                .sorted()
                .toList();
        long simulated = figures.referees().stream()
                .filter(study.simulatedReferees()::contains)
                .count();
        return "A panel of " + counted(figures.referees().size(), "referee")
                + (simulated == 0 ? "" : " (" + simulated + " of them simulated)") + " marked the "
                + list(figures.consensus().protocol().landmarks().stream()
                        .map(Landmark::label)
                        .toList())
                + " of " + counted(beats.size(), "beat") + " in "
                + counted(records, study.syntheticEcgs() ? "synthetic recording" : "recording")
                + (leads.isEmpty() ? "" : (leads.size() == 1 ? ", in lead " : ", in leads ") + list(leads)) + ".";
    }

    private static String judging(Consensus consensus) {
        var protocol = consensus.protocol();
        var limits = protocol.tolerances().entrySet().stream()
                .map(each -> each.getValue().d1() + " and " + each.getValue().d2() + " ms for the "
                        + each.getKey().label())
                .collect(Collectors.joining("; "));
        return "Each landmark's value is the " + protocol.centre().key()
                + " of the referees' latest marks. It was agreed when a quorum ("
                + ProtocolText.quorum(consensus)
                + ") lay within D1 of that value and no mark lay beyond D2 (D1 and D2: " + limits
                + "). It was unmeasurable when more than half of the panel abstained, or fewer than two placed a mark.";
    }

    private static String rounds(PanelFigures figures) {
        var protocol = figures.consensus().protocol();
        long held = figures.rounds().stream()
                .map(RoundDeviations::round)
                .filter(round -> round <= protocol.rounds())
                .distinct()
                .count();
        var repeated = protocol.rounds() == 1
                ? "There was one round."
                : "Without a quorum the whole panel was asked to mark again, and otherwise those beyond D2, for at most "
                        + protocol.rounds() + " rounds, of which " + held + (held == 1 ? " was" : " were") + " held.";
        var outliers = protocol.lastOutliers() == LastOutliers.KEPT
                ? "with all its marks counted"
                : "without the marks beyond D2 where a quorum remained";
        long adjudicated = figures.consensus().beats().stream()
                .flatMap(beat -> beat.outcomes().values().stream())
                .filter(outcome -> outcome.adjudication() != null)
                .count();
        return repeated + " A landmark that ended without agreement is reported as disputed, " + outliers + "."
                + (adjudicated == 0 ? "" : " A coordinator adjudicated " + counted(adjudicated, "such landmark") + ".");
    }

    private static String counted(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    private static String list(List<String> words) {
        int last = words.size() - 1;
        return last == 0 ? words.get(0) : String.join(", ", words.subList(0, last)) + " and " + words.get(last);
    }
}
