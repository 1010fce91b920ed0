package org.fiducia.demo;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.fiducia.core.BadInputException;
import org.fiducia.core.formats.signal.SignalFiles;
import org.fiducia.platform.Texts;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.beats.BeatProposals;
import org.fiducia.platform.beats.Beats;
import org.fiducia.platform.imports.ImportOptions;
import org.fiducia.platform.imports.MarkImports;
import org.fiducia.platform.members.Members;
import org.fiducia.platform.recordings.Recordings;
import org.fiducia.platform.rounds.Rounds;
import org.fiducia.platform.studies.Role;
import org.fiducia.platform.studies.Studies;
import org.fiducia.platform.studies.StudyProfile;
import org.fiducia.platform.studies.StudySettings;
import org.fiducia.platform.work.Progress;
import org.springframework.transaction.support.TransactionTemplate;

/** A study of the visitor's own files, with the demo's referee on its panel. */
class UserFilesStudy {
    private final Studies studies;
    private final Recordings recordings;
    private final MarkImports imports;
    private final Members members;
    private final Rounds rounds;
    private final TransactionTemplate transaction;
    private final BeatProposals proposals;
    private final Beats beats;

    UserFilesStudy(
            Studies studies,
            Recordings recordings,
            MarkImports imports,
            Members members,
            Rounds rounds,
            TransactionTemplate transaction,
            BeatProposals proposals,
            Beats beats) {
        this.studies = studies;
        this.recordings = recordings;
        this.imports = imports;
        this.members = members;
        this.rounds = rounds;
        this.transaction = transaction;
        this.proposals = proposals;
        this.beats = beats;
    }

    /** Makes the whole study or none of it, and only once. */
    List<String> add(Actor coordinator, UserFiles files, Consumer<String> warnings) {
        if (studies.list(coordinator).stream().anyMatch(study -> study.name().equals(files.studyName()))) {
            return List.of("The study \"" + files.studyName() + "\" is there from an earlier run, and stays as it is.");
        }
        return requireNonNull(transaction.execute(status -> create(coordinator, files, warnings)));
    }

    private List<String> create(Actor coordinator, UserFiles files, Consumer<String> warnings) {
        long studyId = studies.create(coordinator, StudyProfile.named(files.studyName()), StudySettings.DEFAULT);
        for (var file : SignalFiles.find(files.records())) {
            try {
                recordings
                        .add(coordinator, studyId, file.name(), SignalFiles.open(file.path()))
                        .warnings()
                        .forEach(warning -> warnings.accept("Warning: " + warning));
            } catch (BadInputException refused) {
                warnings.accept("Refused: " + refused.getMessage());
            }
        }
        var messages = new ArrayList<>(List.of("Added the study \"" + files.studyName() + "\", with "
                + Texts.count(recordings.count(coordinator, studyId), "recording") + "."));
        members.add(coordinator, studyId, Demo.REFEREE, Role.REFEREE, null, "");
        members.add(coordinator, studyId, Demo.DEVELOPER, Role.DEVELOPER, null, "");
        if (files.marks() == null) {
            var proposed = proposals.propose(coordinator, studyId, Progress.IGNORED);
            proposed.failures().forEach(warnings);
            beats.confirm(coordinator, studyId, proposed.proposals());
            messages.add("  Fiducia picked " + Texts.count(proposed.proposals().size(), "beat")
                    + ". Sign in as the coordinator to add a second referee and open round 1.");
            return messages;
        }
        var report = imports.store(coordinator, studyId, files.marks(), new ImportOptions(true, false));
        if (report.newBeats() == 0) {
            throw new BadInputException(files.marks().source() + ": none of its records is among the recordings in "
                    + files.records() + ".");
        }
        report.lines().forEach(line -> messages.add("  " + line + "."));
        rounds.openFirstRound(coordinator, studyId);
        return messages;
    }
}
