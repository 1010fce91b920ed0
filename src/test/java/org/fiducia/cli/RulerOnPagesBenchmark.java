package org.fiducia.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.fiducia.core.delineation.Ruler;
import org.fiducia.core.formats.signal.SignalFiles;
import org.fiducia.testing.PublicData;
import org.hipparchus.stat.descriptive.DescriptiveStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** How much the QT of the referees' beat changes when a PTB record is printed and then digitized. */
class RulerOnPagesBenchmark {
    private static final int MEAN_Q_ONSET_COLUMN = 6;

    @Test
    void measuresTheSameBeatBeforeAndAfter(@TempDir Path digitized) throws IOException {
        assertThat(CommandRun.of("digitize", PublicData.path("pages/clean"), "--out", digitized)
                        .exitCode())
                .isZero();
        var rows = Files.readAllLines(PublicData.path("christov2006/table4.csv"));
        var changes = new DescriptiveStatistics();
        for (var original : SignalFiles.find(PublicData.path("ptb"))) {
            var row = rows.stream()
                    .filter(each -> each.startsWith(original.name() + ","))
                    .findFirst()
                    .orElseThrow();
            double qOnsetMs = Double.parseDouble(row.split(",", -1)[MEAN_Q_ONSET_COLUMN]);
            var page = digitized.resolve(Path.of(original.name()).getFileName() + ".csv");
            changes.addValue(qtMs(page, qOnsetMs) - qtMs(original.path(), qOnsetMs));
        }
        System.out.printf(
                Locale.ROOT,
                "Digitized minus original QT: n %d, bias %.1f, SD %.1f ms%n",
                changes.getN(),
                changes.getMean(),
                changes.getStandardDeviation());
        assertThat(changes.getStandardDeviation()).isLessThan(4);
    }

    private static double qtMs(Path signal, double qOnsetMs) {
        return Ruler.inLead(SignalFiles.read(signal), "II")
                .beatNear(qOnsetMs)
                .orElseThrow()
                .qtMs()
                .orElseThrow();
    }
}
