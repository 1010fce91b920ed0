package org.fiducia.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.fiducia.testing.TestPlatform.service;

import java.io.IOException;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.fiducia.core.delphi.Mark;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.demo.Demo;
import org.fiducia.demo.UserFiles;
import org.fiducia.platform.beats.BeatFilter;
import org.fiducia.platform.beats.Beats;
import org.fiducia.platform.blinding.RefereeTask;
import org.fiducia.platform.marking.Marking;
import org.fiducia.platform.rounds.Adjudications;
import org.fiducia.platform.studies.Studies;
import org.fiducia.platform.tasks.MarkDetails;
import org.fiducia.testing.Chromium;
import org.fiducia.testing.Person;
import org.fiducia.testing.PublicData;
import org.fiducia.testing.TestPlatform;
import org.fiducia.testing.Visit;
import org.junit.jupiter.api.Test;

/** The PTB records with Christov et al.'s five referees, and the demo's referee as a sixth, up to a workbook. */
class RealStudyBrowserTest {
    private final Person coordinator = TestPlatform.demo("coordinator");
    private final Person referee = TestPlatform.demo("referee");
    private long studyId;

    @Test
    void aSixthRefereeTakesTheStudyThroughFeedbackToADownloadedWorkbook() throws IOException {
        var files = UserFiles.read(PublicData.path("ptb"), PublicData.path("christov2006/table4.csv"));
        Chromium.browser();
        var told = service(Demo.class).addStudy(files, warning -> {});
        assertThat(String.join("\n", told)).contains("16 recordings", "160 new marks", "533 rows had no recording");
        studyId = service(Studies.class).list(coordinator.actor()).stream()
                .filter(study -> study.name().contains("table4"))
                .findFirst()
                .orElseThrow()
                .id();

        try (var marking = Visit.by(referee);
                var steering = Visit.by(coordinator, "studies/" + studyId)) {
            marking.page.clock().install();
            markWhatIsOwed(marking, 30);
            steering.sees("16 of 16")
                    .press("Close round 1…")
                    .sees("Round 2 opens at once for")
                    .press("Close round 1")
                    .sees("Round 2 is open");
            assertThat(markWhatIsOwed(marking, 0)).as("feedback showings").isEqualTo(16);
            steering.press("Close round 2…")
                    .sees("Their earlier marks will count")
                    .press("Close round 2")
                    .sees("Round 3 is open");
            steering.press("Close round 3…")
                    .sees("No further round follows")
                    .press("Close round 3")
                    .sees("The rounds are over");
            steering.follow("Go on to the release")
                    .press("Release…")
                    .type("Your password, to sign it off", coordinator.password())
                    .press("Release")
                    .sees("SHA-256");
        }

        try (var developing = Visit.by(TestPlatform.demo("developer"))) {
            developing.follow("Your recordings: ptb with table4.csv, release 1");
            var download = developing.page.waitForDownload(() -> developing.follow("Excel workbook"));
            try (var workbook = new XSSFWorkbook(download.createReadStream())) {
                checkWorkbook(workbook);
            }
        }
    }

    /** Clicks where the five referees' median lies, the Q-onset so much earlier; returns how often feedback came. */
    private int markWhatIsOwed(Visit visit, double qEarlierMs) {
        var beats = service(Beats.class).page(coordinator.actor(), studyId, BeatFilter.ALL, 0, 100);
        var tasks = service(Marking.class).openTasks(referee.actor(), studyId);
        visit.go("studies/" + studyId + "/mark");
        for (int i = 0; i < tasks.size(); i++) {
            var task = tasks.get(i);
            visit.sees("Beat " + (i + 1));
            if (task.feedbackWaits()) {
                visit.sees("First you will see feedback").keys("Enter").sees("the dashed line is");
                visit.page.clock().fastForward(15_000);
            }
            visit.sees("Click the Q-onset");
            assertThat(visit.page.locator(".marker:not(.anchor)").count())
                    .as("marks on the clean trace")
                    .isZero();
            var placement =
                    service(Marking.class).beat(referee.actor(), task.id()).placement();
            var beat = beats.stream()
                    .filter(each -> each.placement().equals(placement))
                    .findFirst()
                    .orElseThrow();
            var marks = service(Adjudications.class)
                    .details(coordinator.actor(), studyId, beat.id())
                    .marks();
            for (var landmark : task.landmarks()) {
                var five = marks.stream()
                        .map(MarkDetails::mark)
                        .filter(mark ->
                                mark.landmark() == landmark && mark.referee().length() == 1)
                        .map(Mark::placedTime)
                        .sorted()
                        .toList();
                visit.clickAt(five.get(2).toDouble() - (landmark == Landmark.Q_ONSET ? qEarlierMs : 0));
            }
            visit.keys("Enter");
        }
        visit.sees("You have marked every beat").sees("All marks saved");
        return (int) tasks.stream().filter(RefereeTask::feedbackWaits).count();
    }

    private static void checkWorkbook(XSSFWorkbook workbook) {
        var reference = workbook.getSheet("Reference");
        assertThat(reference.getPaneInformation().isFreezePane()).isTrue();
        assertThat(reference.getLastRowNum()).isEqualTo(16);
        Row first = reference.getRow(1);
        assertThat(first.getCell(0).getStringCellValue()).isEqualTo("patient001/s0010_re");
        assertThat(first.getCell(5).getCellType()).isEqualTo(CellType.NUMERIC);
        // Table 4's medians for this record are 1340 and 1755 ms; a pixel is 2 ms.
        assertThat(first.getCell(5).getNumericCellValue()).isCloseTo(415, within(2.0));
        // Six referees in round 1, and the sixth's re-marks.
        assertThat(workbook.getSheet("Marks").getLastRowNum()).isEqualTo(6 * 16 + 16);
    }
}
