package org.fiducia.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fiducia.testing.TestPlatform.service;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.WaitForSelectorState;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.formats.signal.SignalFiles;
import org.fiducia.demo.SyntheticEcg;
import org.fiducia.platform.NamedFile;
import org.fiducia.platform.accounts.Accounts;
import org.fiducia.platform.benchmarks.Submissions;
import org.fiducia.testing.Api;
import org.fiducia.testing.TestPlatform;
import org.fiducia.testing.TestStudy;
import org.fiducia.testing.Visit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CoordinatorBrowserTest {
    private static final String TRICKY_NAME = "<b>=1+1</b>";

    private final SyntheticEcg ecg = SyntheticEcg.builder(21).heartRateBpm(60).build();
    private final SyntheticEcg.Beat beat = ecg.beats().get(3);

    @TempDir
    Path folder;

    @Test
    void aStudyGoesFromUploadThroughADisputeToAScoredRelease() throws IOException {
        try (var visit = Visit.by(TestPlatform.person("Coordinator", true))) {
            visit.sees("No study yet")
                    .follow("New study")
                    .press("Create the study")
                    .sees("The study's name cannot be empty.");
            visit.type("Name", TRICKY_NAME);
            visit.page.locator("vaadin-select").first().click();
            visit.page
                    .getByRole(
                            AriaRole.OPTION,
                            new Page.GetByRoleOptions().setName("1").setExact(true))
                    .click();
            visit.press("Create the study").sees("Before round 1").sees(TRICKY_NAME);

            uploadAndPick(visit);
            importOneReferee(visit);
            visit.follow("People")
                    .press("Add a referee…")
                    .page
                    .getByLabel("Their name")
                    .fill("Invited referee");
            visit.keys("Enter");
            var invitation = visit.page
                    .getByLabel("Link", new Page.GetByLabelOptions().setExact(true))
                    .inputValue();
            visit.press("Close")
                    .follow("Rounds")
                    .press("Open round 1…")
                    .press("Open round 1")
                    .sees("Round 1 is open")
                    .sees("1 left");

            acceptAndMark(invitation);

            visit.page
                    .getByText("1 left")
                    .waitFor(new Locator.WaitForOptions().setState(WaitForSelectorState.DETACHED));
            visit.button("Close round 1…").press("Enter");
            visit.sees("No further round follows")
                    .hasFocusInDialog()
                    .keys("Escape")
                    .hasFocusOn("Close round 1…");
            visit.keys("Enter")
                    .press("Close round 1")
                    .follow("Adjudicate 1 beat")
                    .sees("Q-onset, enlarged");
            visit.type("Q-onset value", String.valueOf(qOnsetMs()))
                    .press("Adjudicate")
                    .sees("The reason cannot be empty.");
            visit.type("Reason", "The first deflection is a notch")
                    .press("Adjudicate")
                    .sees("Adjudicated");
            visit.follow("No other dispute: go on to the release")
                    .press("Release…")
                    .press("Release")
                    .sees("not your current password")
                    .type("Your password, to sign it off", TestPlatform.PASSWORD)
                    .press("Release")
                    .press("Upload a table…");
            visit.upload(Files.writeString(folder.resolve("entry.csv"), "record,qt_ms\nrec,many\n"))
                    .sees("entry.csv, row 2");
            visit.upload(Files.writeString(
                            folder.resolve("entry2.csv"),
                            "record,q_onset_ms,t_end_ms\nrec," + (qOnsetMs() + 3) + "," + (qOnsetMs() + 400) + "\n"))
                    .sees("1 measured beat in 1 record")
                    .press("Score it")
                    .sees("Challenge score")
                    .sees("3.00");
        }
    }

    private double qOnsetMs() {
        return Math.rint(beat.timeMs(Landmark.Q_ONSET));
    }

    private void uploadAndPick(Visit visit) throws IOException {
        SignalFiles.write(ecg.recording(), folder.resolve("rec.hea"));
        visit.follow("Upload recordings").sees("No recordings yet").press("Upload recordings…");
        visit.upload(
                folder.resolve("rec.hea"),
                folder.resolve("rec.dat"),
                Files.write(folder.resolve("lonely.dat"), new byte[600]));
        visit.page.waitForFunction("() => document.querySelector('vaadin-upload').files.every(file => file.complete)");
        visit.press("Read the files")
                .sees("1 recording can be added, 1 refused")
                .sees("lonely.dat")
                .sees("500 Hz, 10.0 s")
                .press("Add to the study");
        visit.follow("Pick beats")
                .sees("Dots mark the detected")
                .page
                .locator(".paper")
                .press("ArrowRight");
        visit.sees("Enter picks")
                .keys("Enter")
                .press("Unpick")
                .sees("Click a typical")
                .clickAt(beat.rPeakMs() + 100)
                .sees("Picked:");
    }

    private void importOneReferee(Visit visit) throws IOException {
        var table = "record,who,q_onset_ms,t_end_ms\nrec,Elsewhere," + (qOnsetMs() - 20) + "," + (qOnsetMs() + 400)
                + "\nunknown,Elsewhere,1000,1400\n";
        visit.follow("Beats")
                .press("Import marks…")
                .upload(Files.writeString(folder.resolve("marks.csv"), table))
                .sees("no column for referee");
        visit.page.getByText("Columns: record").click();
        visit.page
                .locator("vaadin-select", new Page.LocatorOptions().setHasText("referee"))
                .click();
        visit.page
                .getByRole(AriaRole.OPTION, new Page.GetByRoleOptions().setName("who"))
                .click();
        visit.sees("marks.csv, row 3");
        visit.page.getByLabel("Leave out rows whose record is not in the study").check();
        visit.sees("1 row had no recording").press("Import").sees("2 marks imported");
    }

    private void acceptAndMark(String invitation) {
        var username = "invited-" + UUID.randomUUID();
        try (var visit = Visit.anonymous()) {
            visit.go(invitation)
                    .type("Username", username)
                    .type("New password", TestPlatform.PASSWORD)
                    .type("New password again", TestPlatform.PASSWORD);
            visit.press("Create my account")
                    .sees("Your password is set")
                    .turnTo(invitation)
                    .sees("This link has been used");
            visit.signIn(username, TestPlatform.PASSWORD).sees("Click the Q-onset in lead II");
            visit.clickAt(qOnsetMs() + 10)
                    .clickAt(qOnsetMs() + 400)
                    .keys("Enter")
                    .sees("You have marked every beat")
                    .sees("All marks saved");
        }
    }

    @Test
    void aSubmissionFarFromThePanelOpensAFourthRoundAndAPlotsPointOpensItsBeat() {
        var study = TestStudy.opened(2, 2).mark(0, 0, 2).mark(1, 0, 4);
        study.close();
        var entry = "record,q_onset_ms,t_end_ms\ncase-1," + (study.qOnsetMs(0) + 20) + "," + study.tEndMs(0) + "\n";
        service(Submissions.class)
                .submitTable(study.actor(), study.release().id(), "Late starter", NamedFile.ofText("entry.csv", entry));

        try (var visit = Visit.by(study.coordinator, "studies/" + study.id + "/figures")) {
            visit.follow("What if").type("Q-onset D1", "3").sees("2 re-marks (50%) in round 2");
            visit.follow("QT agreement")
                    .sees("QT against the others")
                    .page
                    .locator("fiducia-plot svg path[fill-opacity][transform]")
                    .first()
                    .click();
            visit.sees("Q-onset, enlarged");

            visit.follow("Releases")
                    .press("Fourth round…")
                    .page
                    .getByLabel("Late starter")
                    .check();
            visit.sees("Back to the panel: 1 Q-onset.").press("Open round 4").sees("Round 4 is open");
        }
    }

    @Test
    void aDialogThatClosesInTheFrameOfItsOpeningLeavesThePageToScreenReaders() {
        try (var visit = Visit.by(TestPlatform.person("Coordinator", true), "account")) {
            visit.press("New token…").hasFocusInDialog().press("Cancel").hasFocusOn("New token…");

            visit.page.evaluate("""
                    async () => {
                      const dialog = document.body.appendChild(document.createElement("vaadin-dialog"));
                      dialog.opened = true;
                      await new Promise(requestAnimationFrame);
                      dialog.opened = false;
                      await new Promise(done => setTimeout(done));
                    }""");

            assertThat(visit.page.locator("[aria-hidden=true] main").count()).isZero();
        }
    }

    @Test
    void aRefereeGetsNoneOfTheCoordinatorsPages() {
        var study = TestStudy.opened(1, 2).mark(0, 0, 7);
        var beatId = study.beats.get(0).id();

        try (var visit = Visit.by(study.referees.get(0), "studies")) {
            for (var page : List.of(
                    "",
                    "/audit",
                    "/recordings",
                    "/recordings/" + study.beats.get(0).recordingId(),
                    "/beats",
                    "/beats/" + beatId,
                    "/people",
                    "/figures",
                    "/releases",
                    "/settings")) {
                visit.turnTo("studies/" + study.id + page).sees("Only the study's coordinators can do that.");
                assertThat(visit.page.content()).doesNotContain("case-1", "Referee 2");
            }
            visit.turnTo("people")
                    .sees("Only an administrator")
                    .turnTo("no/such/page")
                    .sees("There is nothing at this address.");
        }
    }

    @Test
    void aTokenIsShownOnceAndAResetLinkSetsANewPassword() {
        var forgetful = TestPlatform.person("Forgetful " + UUID.randomUUID(), false);
        String link;
        try (var visit = Visit.by(TestPlatform.person("Administrator", true), "account")) {
            visit.press("New token…").type("What is it for?", "script").press("Make the token");
            var api = new Api(
                    forgetful.api().base(),
                    visit.page
                            .getByLabel("Token", new Page.GetByLabelOptions().setExact(true))
                            .inputValue());
            assertThat(api.get("studies").status()).isEqualTo(200);
            visit.press("Close")
                    .follow("Accounts")
                    .page
                    .locator(
                            "tr",
                            new Page.LocatorOptions()
                                    .setHasText(forgetful.account().displayName()))
                    .getByText("Reset password…")
                    .click();
            link = visit.page
                    .getByLabel("Link", new Page.GetByLabelOptions().setExact(true))
                    .inputValue();
            visit.press("Close").press("Sign out").sees("Sign in");
            visit.turnTo(link)
                    .type("New password", "a brand new one")
                    .type("New password again", "a brand new one")
                    .press("Set my password")
                    .sees("Your password is set");
        }
        assertThat(service(Accounts.class).signIn(forgetful.account().username(), "a brand new one"))
                .isPresent();
    }
}
