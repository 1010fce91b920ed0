package org.fiducia.platform.studies;

import static java.util.function.Predicate.not;

import java.math.BigDecimal;
import java.time.Clock;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.fiducia.core.report.StudyInfo;
import org.fiducia.core.report.StudyInfo.Setting;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Describes a study and its settings, for reports, releases and the audit trail. */
@Component
public class StudyDescriptions {

    private final RefereeStore referees;
    private final Clock clock;
    private final StudyStore studies;

    StudyDescriptions(RefereeStore referees, Clock clock, StudyStore studies) {

        this.referees = referees;
        this.clock = clock;
        this.studies = studies;
    }

    /** Describes the study as it is now. The release number is null for a report on a study that is under way. */
    public StudyInfo describe(Study study, @Nullable Integer release) {
        var panel = referees.of(study.id());
        var simulated = panel.stream()
                .filter(referee -> referee.kind() == RefereeKind.SIMULATED)
                .map(Referee::name)
                .toList();
        var now = clock.instant().truncatedTo(ChronoUnit.SECONDS);
        var settings = new ArrayList<>(settings(study.settings()));
        var imported = panel.stream()
                .filter(referee -> referee.kind() == RefereeKind.IMPORTED)
                .map(Referee::name)
                .toList();
        if (!imported.isEmpty()) {
            settings.add(new Setting(
                    "Marks made elsewhere",
                    "referees " + String.join(", ", imported) + ", whose display and feedback are not on record"));
        }
        return new StudyInfo(
                study.name(),
                release,
                now,
                study.synthetic(),
                simulated,
                settings,
                studies.fourthRoundPrograms(study.id()));
    }

    /** All of a study's settings on one line, for its audit trail. */
    static String describeSettings(StudyProfile profile, StudySettings settings) {
        return String.join(". ", parts(profile, settings)) + ".";
    }

    /** What differs from the study as it is, and what that was. New instructions are given whole. */
    static String describeChanges(Study study, StudyProfile profile, StudySettings settings) {
        var before = parts(study.profile(), study.settings());
        var after = parts(profile, settings);
        var sentences = new ArrayList<String>();
        after.stream().filter(not(before::contains)).forEach(part -> sentences.add(part + "."));
        before.stream().filter(not(after::contains)).forEach(part -> sentences.add("(Before, " + part + ".)"));
        if (!profile.instructions().equals(study.profile().instructions())) {
            sentences.add("Instructions: " + profile.instructions());
        }
        return String.join(" ", sentences);
    }

    private static List<String> parts(StudyProfile profile, StudySettings settings) {
        var protocol = settings.protocol();
        var parts = new ArrayList<>(List.of(
                "Name: " + profile.name(),
                "Releases open to all: " + (profile.openReleases() ? "yes" : "no"),
                "Lead: " + settings.lead(),
                "Rounds: " + protocol.rounds(),
                "Quorum: " + Objects.toString(protocol.quorum(), "by panel size"),
                "Centre: " + protocol.centre().key(),
                "Last outliers: " + protocol.lastOutliers().key()));
        protocol.tolerances()
                .forEach((landmark, tolerance) ->
                        parts.add(landmark.label() + " D1/D2: " + tolerance.d1() + "/" + tolerance.d2() + " ms"));
        settings(settings).forEach(setting -> parts.add(setting.label() + ": " + setting.value()));
        return parts;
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
                        "Calipers",
                        settings.calipers()
                                ? "placed beforehand by a program, for referees to move"
                                : "none placed beforehand"),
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
