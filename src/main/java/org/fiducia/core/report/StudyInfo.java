package org.fiducia.core.report;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.fiducia.core.report.study.MethodsSection;
import org.jspecify.annotations.Nullable;

/**
 * The facts about a study that a release or a report states in addition to its marks and protocol.
 *
 * @param release null for a study that is under way, and for a table of marks
 * @param time when it was released, or when the report was made; null to state none
 * @param simulatedReferees under the names that their marks carry
 * @param settings those that the engine does not know, such as the display scale, in the order to show them
 * @param programs those whose marks a fourth round showed to the panel
 */
public record StudyInfo(
        String name,
        @Nullable Integer release,
        @Nullable Instant time,
        boolean syntheticEcgs,
        List<String> simulatedReferees,
        List<Setting> settings,
        List<String> programs) {
    public StudyInfo {
        simulatedReferees = simulatedReferees.stream().sorted().toList();
        settings = List.copyOf(settings);
        programs = List.copyOf(programs);
    }

    /** Such as {@code Display} and {@code 125 mm/s, 20 mm/mV, no filter}. */
    public record Setting(String label, String value) {}

    /** A study of which only the name is known. */
    public static StudyInfo named(String name) {
        return new StudyInfo(name, null, null, false, List.of(), List.of(), List.of());
    }

    /** The cautions that must be shown with any of the study's numbers. */
    public List<String> cautions() {
        var cautions = new ArrayList<String>();
        if (syntheticEcgs) {
            cautions.add("The ECGs of this study are synthetic: they come from no patient.");
        }
        if (!simulatedReferees.isEmpty()) {
            cautions.add("These referees are simulated, and a program made their marks: "
                    + String.join(", ", simulatedReferees) + ".");
        }
        if (!programs.isEmpty()) {
            cautions.add("The panel saw the median of these programs' marks, which may have influenced the values: "
                    + String.join(", ", programs) + ".");
        }
        return cautions;
    }

    /** The cautions for a referee, who is not told who else is on the panel. */
    List<String> cautionsWithoutNames() {
        var cautions = new StudyInfo(name, release, time, syntheticEcgs, List.of(), settings, programs).cautions();
        if (!simulatedReferees.isEmpty()) {
            cautions.add("The panel includes simulated referees, whose marks a program made.");
        }
        return cautions;
    }

    MethodsSection.StudyFacts facts() {
        return new MethodsSection.StudyFacts(
                syntheticEcgs,
                simulatedReferees,
                programs,
                settings.stream()
                        .map(setting -> Map.entry(setting.label(), setting.value()))
                        .toList());
    }

    String title() {
        return release == null ? name : name + ", release " + release;
    }
}
