package org.fiducia.core.delineation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.fiducia.core.delineation.LandmarkErrors.Summary;
import org.fiducia.core.delineation.MarkedRecord.Source;
import org.junit.jupiter.api.Test;

/**
 * Prints the accuracy tables of {@code docs/delineation.md}. It leaves out the test part, so that choices can be made
 * by it, unless {@code -Druler.testPart=true}.
 */
class RulerAccuracyBenchmark {
    private static final boolean WITH_TEST_PART = Boolean.getBoolean("ruler.testPart");

    @Test
    void ptb() {
        var all = LandmarkErrors.of(records(Source.PTB));
        print("PTB", all);
        print("PTB, healthy", all.where(MarkedRecord::isHealthy));
        print("PTB, patients", all.where(record -> !record.isHealthy()));
    }

    @Test
    void setsWithOneAnnotator() {
        for (var source : List.of(Source.LUDB, Source.QTDB, Source.RDB)) {
            print(source.name(), LandmarkErrors.of(records(source)));
        }
    }

    @Test
    void drugStudy() {
        var records = records(Source.ECGRDVQ);
        var unseen = Summary.of(records.stream()
                .mapToDouble(record -> record.medianQtMs() - record.qtMs())
                .toArray());
        System.out.printf("ECGRDVQ, a record's median QT: %s%n", unseen);
        records.forEach(record -> System.out.printf(
                "  %.0f ms read as %.0f, and as %.0f by all networks, most of which were trained on it%n",
                record.qtMs(),
                record.medianQtMs(),
                MarkedRecord.medianQtMs(Ruler.inLead(record.recording(), record.lead()))));
        assertThat(unseen.coverage()).isEqualTo(1);
    }

    @Test
    void movedTWaves() {
        var records = records(Source.PTB);
        for (boolean healthy : new boolean[] {true, false}) {
            for (int shiftMs : new int[] {40, -40}) {
                var moved = Summary.of(records.stream()
                        .filter(record -> record.isHealthy() == healthy)
                        .mapToDouble(record -> TWaveChanges.qtChangeMs(record, shiftMs))
                        .toArray());
                System.out.printf(
                        "T waves of %s moved by %d ms: %s%n", healthy ? "healthy hearts" : "patients", shiftMs, moved);
                assertThat(moved.biasMs() / shiftMs).isPositive();
            }
        }
    }

    private static List<MarkedRecord> records(Source source) {
        return MarkedRecord.of(source, fold -> WITH_TEST_PART || fold != MarkedRecord.TEST_PART);
    }

    private static void print(String title, LandmarkErrors errors) {
        errors.print(title);
        System.out.println("  " + DoubtCalibration.of(errors));
        DoubtCalibration.printByWidth(errors);
        if (WITH_TEST_PART) {
            var testPart = errors.where(record -> record.fold() == MarkedRecord.TEST_PART);
            testPart.print(title + ", the test part alone");
            System.out.println("  " + DoubtCalibration.of(testPart));
        }
        assertThat(errors.ofQt().count()).isPositive();
    }
}
