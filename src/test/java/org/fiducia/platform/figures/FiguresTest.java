package org.fiducia.platform.figures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fiducia.testing.TestPlatform.service;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.report.HtmlReport;
import org.fiducia.core.report.model.Cell;
import org.fiducia.core.report.model.Report;
import org.fiducia.platform.blinding.RefereeTask;
import org.fiducia.platform.studies.RepeatSettings;
import org.fiducia.platform.studies.StudySettings;
import org.fiducia.testing.TestStudy;
import org.junit.jupiter.api.Test;

class FiguresTest {
    private final Figures figures = service(Figures.class);

    private static List<String> texts(Report report) {
        return report.sections().stream()
                .flatMap(section -> section.tables().stream())
                .flatMap(table -> table.rows().stream())
                .flatMap(List::stream)
                .map(Cell::text)
                .toList();
    }

    @Test
    void tooFewMarksGiveDashesNeverNaN() {
        for (var study : List.of(
                new TestStudy(StudySettings.DEFAULT, 0, 0),
                TestStudy.opened(1, 2),
                TestStudy.opened(1, 2).mark(0, 0))) {
            var current = figures.current(study.actor(), study.id);

            assertThat(texts(current.report())).noneMatch(text -> text.contains("NaN") || text.contains("Infinity"));
            assertThat(current.workbook().content()).startsWith('P', 'K');
        }
    }

    @Test
    void aRefereesOwnReportWaitsForTheReleaseAndCoversNoLaterBatchNorAnotherName() {
        var study = TestStudy.opened(1, 2).mark(0, 0, 4);
        var referee = study.referees.get(0).actor();
        study.close();
        assertThat(figures.forOwnMarks(referee, study.id)).isEmpty();
        study.release();
        study.addBeat();
        study.open().mark(1, 0, 5);

        var html =
                new String(HtmlReport.of(figures.forOwnMarks(referee, study.id).orElseThrow()), StandardCharsets.UTF_8);

        assertThat(html).contains("Referee 1", "case-1").doesNotContain("Referee 2", "case-2");
    }

    @Test
    void hiddenRepeatsGiveTheRefereesOwnBiasAndSd() {
        var study = new TestStudy(StudySettings.DEFAULT.with(new RepeatSettings(100, Duration.ZERO)), 2, 2).open();
        for (int beat = 0; beat < 2; beat++) {
            study.mark(beat, 0);
            long repeat = study.tasks(0).stream()
                    .map(RefereeTask::id)
                    .filter(id -> id != study.taskId(0, 1))
                    .findFirst()
                    .orElseThrow();
            study.save(
                    0,
                    repeat,
                    Map.of(Landmark.Q_ONSET, study.qOnsetMs(beat), Landmark.T_END, study.tEndMs(beat) + 2 + 4 * beat));
        }

        var section = figures.current(study.actor(), study.id).report().sections().stream()
                .filter(each -> each.title().equals("Hidden repeats"))
                .findFirst()
                .orElseThrow();

        // QTs 2 and 6 ms longer the second time: a mean of 4, and an SD of the square root of 8.
        assertThat(section.tables().get(0).rows().get(0))
                .extracting(Cell::text)
                .startsWith("Referee 1", "QT", "2", "4.00", "2.83");
    }
}
