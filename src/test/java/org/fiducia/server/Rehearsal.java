package org.fiducia.server;

import org.fiducia.core.formats.marks.MarksTable;
import org.fiducia.core.formats.signal.SignalSource;
import org.fiducia.demo.SyntheticEcg;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.accounts.ApiTokens;
import org.fiducia.platform.accounts.NewAccount;
import org.fiducia.platform.accounts.Password;
import org.fiducia.platform.beats.Beats;
import org.fiducia.platform.imports.ImportOptions;
import org.fiducia.platform.imports.MarkImports;
import org.fiducia.platform.members.Invitations;
import org.fiducia.platform.recordings.Recordings;
import org.fiducia.platform.rounds.Rounds;
import org.fiducia.platform.studies.Role;
import org.fiducia.platform.studies.Studies;
import org.fiducia.platform.studies.StudyProfile;
import org.fiducia.platform.studies.StudySettings;
import org.fiducia.platform.work.Progress;
import org.fiducia.testing.TestPlatform;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Profile;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** Routes for a server under test, by which a test does from outside what a coordinator does on the pages. */
@Profile("rehearsal")
@RestController
@RequestMapping("/api/v1/rehearsal")
class Rehearsal {
    static final int BEATS = 4;
    static final int IMPORTED_REFEREES = 3;

    @Autowired
    private ConfigurableApplicationContext services;

    @PostMapping("/studies")
    long study(@AuthenticationPrincipal Actor actor) {
        long study =
                services.getBean(Studies.class).create(actor, StudyProfile.named("Rehearsal"), StudySettings.DEFAULT);
        for (int beat = 0; beat < BEATS; beat++) {
            var ecg = SyntheticEcg.builder((int) study * BEATS + beat)
                    .seconds(6)
                    .heartRateBpm(60)
                    .build();
            var recording = services.getBean(Recordings.class)
                    .add(actor, study, "case-" + beat, SignalSource.of(ecg.recording()));
            services.getBean(Beats.class)
                    .pick(actor, study, recording.id(), ecg.beats().get(2).rPeakMs(), "II");
        }
        return study;
    }

    /** Answers with the new referee's token. */
    @PostMapping("/studies/{study}/referee")
    String referee(@AuthenticationPrincipal Actor actor, @PathVariable long study) {
        var invitations = services.getBean(Invitations.class);
        var account = invitations.accept(
                invitations.invite(actor, study, "Referee", Role.REFEREE, null, ""),
                new NewAccount("referee-" + study, "Referee", new Password(TestPlatform.PASSWORD)));
        return services.getBean(ApiTokens.class).create(account.actor(), "test");
    }

    @PostMapping("/studies/{study}/import")
    void importMarks(@AuthenticationPrincipal Actor actor, @PathVariable long study, @RequestBody byte[] table) {
        services.getBean(MarkImports.class)
                .store(actor, study, MarksTable.read("marks.csv", table), ImportOptions.STRICT);
    }

    @PostMapping("/studies/{study}/open")
    void open(@AuthenticationPrincipal Actor actor, @PathVariable long study) {
        services.getBean(Rounds.class).openFirstRound(actor, study);
    }

    @PostMapping("/studies/{study}/close")
    void close(@AuthenticationPrincipal Actor actor, @PathVariable long study) {
        var rounds = services.getBean(Rounds.class);
        rounds.close(actor, study, rounds.batches(actor, study).get(0).roundId(), Progress.IGNORED);
    }
}
