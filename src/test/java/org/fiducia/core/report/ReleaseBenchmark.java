package org.fiducia.core.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.OutputStream;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.fiducia.core.stats.SimulatedPanel;
import org.junit.jupiter.api.Test;

/** A study of 100,000 beats and five simulated referees. Run it with {@code -DargLine=-Xmx512m}. */
class ReleaseBenchmark {
    @Test
    void aLargeStudy() {
        var consensus = timed("marks and rounds", () -> SimulatedPanel.LIKE_THE_PAPER.consensus(100_000, 1));
        var study = StudyInfo.named("Synthetic");
        for (int run = 0; run < 3; run++) {
            var figures = timed("panel figures", () -> new StudyReport(consensus, study));
            assertThat(timed("report", () -> figures.report(List.of())).sections())
                    .isNotEmpty();
        }
        var files = timed("reference.csv", () -> new ReleaseFiles(consensus, study));
        timed("JSON", () -> written(files::writeJson));
        timed("workbook", () -> written(files::writeWorkbook));
    }

    private static boolean written(Consumer<OutputStream> writer) {
        writer.accept(OutputStream.nullOutputStream());
        return true;
    }

    private static <T> T timed(String what, Supplier<T> work) {
        var threads = ManagementFactory.getThreadMXBean();
        long start = System.nanoTime();
        long startCpu = threads.getCurrentThreadCpuTime();
        var result = work.get();
        System.out.printf(
                Locale.ROOT,
                "%s: %.2f s, %.2f s of this thread's CPU%n",
                what,
                (System.nanoTime() - start) / 1e9,
                (threads.getCurrentThreadCpuTime() - startCpu) / 1e9);
        return result;
    }
}
