package org.fiducia.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.fiducia.testing.TestPlatform.service;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Route;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.WaitForSelectorState;
import java.util.List;
import java.util.stream.IntStream;
import org.fiducia.core.delphi.Mark;
import org.fiducia.core.delphi.Protocol;
import org.fiducia.core.delphi.Tolerance;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.Lead;
import org.fiducia.core.ecg.Millis;
import org.fiducia.core.ecg.Recording;
import org.fiducia.core.formats.signal.SignalSource;
import org.fiducia.platform.beats.Beats;
import org.fiducia.platform.blinding.RefereeTask;
import org.fiducia.platform.marking.Marking;
import org.fiducia.platform.recordings.Recordings;
import org.fiducia.platform.rounds.Adjudications;
import org.fiducia.platform.studies.Display;
import org.fiducia.platform.studies.StudySettings;
import org.fiducia.platform.tasks.MarkDetails;
import org.fiducia.testing.TestPlatform;
import org.fiducia.testing.TestStudy;
import org.fiducia.testing.Visit;
import org.junit.jupiter.api.Test;

class WorkbenchBrowserTest {
    private static Visit workbench(TestStudy study) {
        return Visit.by(study.referees.get(0), "studies/" + study.id + "/mark").sees("Click the Q-onset");
    }

    private static MarkDetails stored(TestStudy study, Landmark landmark) {
        return service(Adjudications.class)
                .details(study.actor(), study.id, study.beats.get(0).id())
                .marks()
                .stream()
                .filter(details -> details.mark().landmark() == landmark
                        && details.mark().referee().equals("Referee 1"))
                .reduce((earlier, later) -> later)
                .orElseThrow();
    }

    private static double storedMs(TestStudy study, Landmark landmark) {
        return stored(study, landmark).mark().time().toDouble();
    }

    /** Marks whichever beat is shown, from its anchor: 40 ms before, and 350 ms after. */
    private static void markByKeys(Visit visit) {
        visit.sees("Click the Q-onset")
                .keys("q", ",", "Shift+ArrowRight", "t", ".", ".", ".", ".", ".", ".", ".", "Enter");
    }

    @Test
    void theKeyboardAloneMarksOnRealSamplesAndUndoTakesAStepBack() {
        var study = TestStudy.opened(1, 2);
        double anchorMs = study.beats.get(0).placement().anchor().toDouble();

        try (var visit = workbench(study)) {
            var shortcuts = visit.page.getByLabel("Use single letters and signs as shortcuts");
            visit.keys("?").sees("Move it 10 ms");
            shortcuts.uncheck();
            // With them on, this would leave the Q-onset unmeasurable and switch Group T-end on.
            visit.keys("Escape", "n", "g").press("Keys");
            shortcuts.check();
            visit.keys("Escape", "i")
                    .sees("where the QRS complex first leaves the baseline")
                    .keys("Escape");
            visit.keys("Enter")
                    .sees("Mark the Q-onset first")
                    .keys("q", ",", "ArrowRight", "ArrowRight", "ArrowRight", "z");
            visit.keys("t", ".", ".", ".", ".", ".", ".", ".", "g")
                    .sees("396 ms")
                    .keys("Enter")
                    .sees("You have marked every beat")
                    .sees("All marks saved");
        }

        // At 500 Hz a sample is 2 ms.
        assertThat(storedMs(study, Landmark.Q_ONSET)).isEqualTo(anchorMs - 50 + 4);
        assertThat(stored(study, Landmark.T_END)).satisfies(details -> {
            assertThat(details.mark())
                    .isEqualTo(new Mark("Referee 1", Landmark.T_END, 1, Millis.of(anchorMs + 350), true));
            assertThat(tuple(details.method(), details.speedMmPerS(), details.gainMmPerMv(), details.filterHz()))
                    .isEqualTo(tuple("keyboard", 125.0, 20.0, null));
            assertThat(details.tookMs()).isPositive();
        });
    }

    @Test
    void aTPeakHasItsOwnKeyColourAndIntervalAndMustLieBeforeTheTEnd() {
        var protocol = Protocol.DEFAULT.withTolerance(Landmark.T_PEAK, Tolerance.ofMs(10, 20));
        var study = new TestStudy(StudySettings.DEFAULT.with(protocol), 1, 2).open();
        try (var visit = workbench(study)) {
            visit.keys("q", ",")
                    .sees("Click the T peak")
                    .keys("k", ".", ".", ".", ".", ".", ".", "t", ".", ".", ".", ".", ".", "Enter")
                    .sees("T-end must come after T peak")
                    .keys(".", ".", "Shift+ArrowRight")
                    .sees("Tpeak-Tend")
                    .sees("60 ms");

            PlaywrightAssertions.assertThat(visit.page.locator(".marker.own.t_peak"))
                    .hasCSS("color", "rgb(107, 70, 193)");
            visit.keys("Enter").sees("You have marked every beat").sees("All marks saved");
        }

        assertThat(storedMs(study, Landmark.T_PEAK))
                .isEqualTo(study.beats.get(0).placement().anchor().toDouble() + 300);
    }

    @Test
    void anImplausibleQtIsQuestionedAndASavedMarkCanBeDraggedElsewhere() {
        var study = TestStudy.opened(1, 2);

        try (var visit = workbench(study)) {
            visit.clickAt(study.qOnsetMs(0))
                    .clickAt(study.qOnsetMs(0) + 120)
                    .keys("Enter")
                    .sees("unusually short")
                    .press("Save as marked");
            visit.sees("You have marked every beat")
                    .sees("All marks saved")
                    .go("studies/" + study.id + "/mark")
                    .press("Look at my marks again")
                    .sees("You can still change it");
            visit.page.mouse().move(visit.xOf(study.qOnsetMs(0) + 120), visit.paperY());
            visit.page.mouse().down();
            visit.page.mouse().move(visit.xOf(study.tEndMs(0)), visit.paperY());
            visit.page.locator(".loupe").waitFor();
            visit.page.mouse().up();
            visit.keys("Enter").sees("You have marked every beat").sees("All marks saved");
        }

        assertThat(storedMs(study, Landmark.Q_ONSET)).isCloseTo(study.qOnsetMs(0), within(2.0));
        assertThat(storedMs(study, Landmark.T_END)).isCloseTo(study.tEndMs(0), within(2.0));
    }

    @Test
    void skippingUnsureAndNoMeasurablePointAreThreeThings() {
        var study = TestStudy.opened(2, 2);
        long skipped = study.tasks(0).get(0).id();

        try (var visit = workbench(study)) {
            // Its number shows already while a beat is being fetched.
            visit.keys("s").sees("Beat 2").sees("Click the Q-onset").keys("q", ",", "t", "n", "u");
            visit.page.keyboard().type("Flat T; <i>noise</i>");
            visit.keys("Enter").sees("Beat 1").sees("All marks saved");
        }

        assertThat(study.tasks(0)).extracting(RefereeTask::id).containsExactly(skipped);
        assertThat(service(Marking.class)
                        .queue(study.referees.get(0).actor(), study.id)
                        .tasks()
                        .get(0)
                        .answer())
                .satisfies(answer -> {
                    assertThat(tuple(answer.unsure(), answer.comment())).isEqualTo(tuple(true, "Flat T; <i>noise</i>"));
                    assertThat(answer.times()).containsOnlyKeys(Landmark.Q_ONSET);
                });
    }

    @Test
    void marksMadeWithoutANetworkOrALoginAreKeptAndSentLater() {
        var study = TestStudy.opened(2, 2);
        var referee = study.referees.get(0);

        try (var visit = workbench(study)) {
            visit.keys("PageDown")
                    .sees("Beat 2")
                    .sees("Click the Q-onset")
                    .keys("PageUp")
                    .sees("Beat 1");
            visit.page.context().setOffline(true);
            markByKeys(visit);
            visit.sees("No connection: 1 beat kept in this browser")
                    .page
                    .context()
                    .clearCookies();
            markByKeys(visit.sees("Beat 2"));
            visit.sees("2 beats kept").page.context().setOffline(false);
            visit.page.waitForFunction("() => document.body.innerText.match(/Login has expired|Sign in/)");
            assertThat(study.tasks(0)).hasSize(2);

            visit.as(referee)
                    .go("")
                    .page
                    .locator("fiducia-save-state[data-state=saved]")
                    .waitFor(new Locator.WaitForOptions().setState(WaitForSelectorState.ATTACHED));
        }

        assertThat(study.tasks(0)).isEmpty();
    }

    @Test
    void aKeptMarkOverwritesNoNewerOneAndTheRefereeIsToldOfAClosedRound() {
        var study = TestStudy.opened(1, 2);

        try (var visit = workbench(study)) {
            visit.page.context().setOffline(true);
            markByKeys(visit);
            study.mark(0, 1, 1);
            visit.page.context().setOffline(false);
            visit.sees("You have saved newer marks").press("I understand");
            assertThat(storedMs(study, Landmark.Q_ONSET)).isEqualTo(study.qOnsetMs(0) + 1);

            visit.go("studies/" + study.id + "/mark")
                    .press("Look at my marks again")
                    .sees("You can still change it");
            study.close();
            visit.keys("ArrowLeft", "Enter")
                    .sees("its round has closed")
                    .press("I understand")
                    .sees("Nothing to mark just now");
        }
    }

    @Test
    void aMarkThatAnotherTabSentCanStillBeChanged() {
        var study = TestStudy.opened(1, 2);

        try (var visit = workbench(study)) {
            visit.page.route("**/marks", Route::abort);
            markByKeys(visit);
            visit.sees("No connection").page.context().newPage().navigate("releases");
            visit.sees("All marks saved").page.unroute("**/marks");
            visit.keys("PageUp")
                    .sees("You can still change it")
                    .keys("ArrowLeft", "Enter")
                    .sees("You have marked every beat")
                    .sees("All marks saved");
        }

        assertThat(storedMs(study, Landmark.Q_ONSET))
                .isEqualTo(study.beats.get(0).placement().anchor().toDouble() - 42);
    }

    @Test
    void aReloadDoesNotBringFeedbackBack() {
        var study = TestStudy.opened(1, 2).mark(0, 0, 20);
        study.close();

        try (var visit = Visit.by(study.referees.get(0))) {
            visit.press("Show the feedback").sees("Rightmost: Referee 2 +10 ms").clickAt(study.qOnsetMs(0));
            assertThat(visit.page.locator(".marker.own").count()).isZero();

            visit.page.reload();

            assertThat(visit.sees("Click the Q-onset").page.content()).doesNotContain("Referee 2");
        }
    }

    @Test
    void aFingerMarksOnACalibratedDenseScreenWithZoomAndFilterOnRecord() {
        var study = new TestStudy(StudySettings.DEFAULT.with(new Display(100, 20, true, 50)), 1, 2).open();
        var referee = study.referees.get(0);

        try (var visit = new Visit(
                TestPlatform.server().address(),
                device -> device.setHasTouch(true).setDeviceScaleFactor(2))) {
            visit.as(referee).go("").sees("Click the Q-onset").press("Calibrate");
            visit.page.getByLabel("Size of the card").fill("4");
            visit.press("Save").press("Zoom in").press("50 Hz filter");
            // 150 mm/s at 4 pixels a millimetre.
            assertThat(visit.xOf(1_000) - visit.xOf(0)).isCloseTo(600, within(0.01));
            assertThat(visit.page
                            .locator("canvas.main-lead")
                            .evaluate("canvas => Math.round(canvas.width / canvas.clientWidth)"))
                    .isEqualTo(2);

            visit.page.touchscreen().tap(visit.xOf(study.qOnsetMs(0)), visit.paperY());
            visit.page.touchscreen().tap(visit.xOf(study.tEndMs(0)), visit.paperY());
            visit.press("Save and go on").sees("You have marked every beat").sees("All marks saved");
        }

        assertThat(storedMs(study, Landmark.T_END)).isCloseTo(study.tEndMs(0), within(2.0));
        assertThat(stored(study, Landmark.T_END))
                .extracting(MarkDetails::speedMmPerS, MarkDetails::gainMmPerMv, MarkDetails::filterHz)
                .containsExactly(150.0, 30.0, 50);
    }

    @Test
    void theTangentMeetsTheBaselineWhereAStraightLimbEndsEvenUnderHumThatTheFilterTakesOut() {
        var study = new TestStudy(StudySettings.DEFAULT.with(new Display(125, 20, false, 50)), 0, 2);
        // Each second, a spike at 500 ms and a triangle that falls from 700 to 860 ms.
        var samples = IntStream.range(0, 6_000)
                .mapToDouble(ms -> Math.max(0, 1.5 - Math.abs(ms % 1000 - 500) / 20.0)
                        + Math.max(0, 0.4 - Math.abs(ms % 1000 - 700) / 400.0)
                        + 0.1 * Math.sin(2 * Math.PI * 0.05 * ms))
                .toArray();
        var recording = service(Recordings.class)
                .add(
                        study.actor(),
                        study.id,
                        "triangles",
                        SignalSource.of(new Recording(1_000, List.of(new Lead("II", samples)))));
        study.beats.add(service(Beats.class).pick(study.actor(), study.id, recording.id(), 2_500, "II"));

        try (var visit = workbench(study.open())) {
            visit.keys("f", "a")
                    .clickAt(2_460)
                    .sees("steepest part")
                    .clickAt(2_780)
                    .keys("Enter")
                    .sees("You have marked every beat")
                    .sees("All marks saved");
            assertThat(storedMs(study, Landmark.T_END)).isCloseTo(2_860, within(2.0));

            // The same limb by the keys, against a baseline 20 µV higher, which it meets 8 ms sooner.
            visit.keys("PageUp")
                    .sees("You can still change it")
                    .keys("t", ",", ",", "Shift+ArrowRight", "ArrowUp", "ArrowUp");
            visit.keys("Enter").sees("You have marked every beat").sees("All marks saved");
        }

        assertThat(storedMs(study, Landmark.T_END)).isCloseTo(2_852, within(2.0));
        assertThat(stored(study, Landmark.T_END).method()).isEqualTo("tangent");
    }
}
