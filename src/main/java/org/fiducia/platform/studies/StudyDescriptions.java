package org.fiducia.platform.studies;

import java.math.BigDecimal;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import org.fiducia.core.report.StudyInfo;
import org.fiducia.core.report.StudyInfo.Setting;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Repository;

/** Says of a study what its releases and reports must tell beyond its marks. */
@Repository
public class StudyDescriptions {
    private final RefereeStore referees;
    private final Clock clock;

    StudyDescriptions(RefereeStore referees, Clock clock) {
        this.referees = referees;
        this.clock = clock;
    }

    /** As of now; with no release number for a report on a study that is under way. */
    public StudyInfo describe(Study study, @Nullable Integer release) {
        var simulated = referees.of(study.id()).stream()
                .filter(referee -> referee.kind() == RefereeKind.SIMULATED)
                .map(Referee::name)
                .toList();
        var now = clock.instant().truncatedTo(java.time.temporal.ChronoUnit.SECONDS);
        var settings = new ArrayList<>(settings(study.settings()));
        var imported = referees.of(study.id()).stream()
                .filter(referee -> referee.kind() == RefereeKind.IMPORTED)
                .map(Referee::name)
                .toList();
        if (!imported.isEmpty()) {
            settings.add(new Setting(
                    "Marks made elsewhere",
                    "referees " + String.join(", ", imported) + ", whose display and feedback are not on record"));
        }
        return new StudyInfo(study.name(), release, now, study.synthetic(), simulated, settings, List.of());
    }

    private static List<Setting> settings(StudySettings settings) {
        var display = settings.display();
        var repeats = settings.repeats();
        return List.of(
                new Setting(
                        "Display",
                        "%s mm/s, %s mm/mV, %s, %s"
                                .formatted(
                                        plain(display.speedMmPerS()),
                                        plain(display.gainMmPerMv()),
                                        display.zoomAllowed() ? "zoom allowed" : "no zoom",
                                        display.mainsFilterHz() == null
                                                ? "no filter"
                                                : display.mainsFilterHz() + " Hz filter allowed")),
                new Setting(
                        "Feedback",
                        "shown once for " + settings.feedback().seconds() + " s, with "
                                + (settings.feedback().named() ? "referees' names" : "shuffled letters for names")),
                new Setting(
                        "Hidden repeats",
                        repeats.percent() == 0
                                ? "none"
                                : repeats.percent() + "% of beats, after "
                                        + plain(Math.round(repeats.washOut().toMinutes() / 0.6) / 100.0) + " h"),
                new Setting("Record names", settings.pseudonyms() ? "pseudonyms" : "as uploaded"));
    }

    private static String plain(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }
}
