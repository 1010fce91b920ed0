package org.fiducia.core.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fiducia.core.ecg.BeatId;
import org.fiducia.core.formats.reference.Reference;
import org.fiducia.core.stats.Patients;
import org.fiducia.core.stats.Range;
import org.fiducia.core.stats.Sample;
import org.junit.jupiter.api.Test;

/** Simulated studies in which a patient's beats share most of their error. A 95% interval must hold the truth about that often. */
class IntervalCoverageTest {
    private static final int PATIENTS = 40;
    private static final double BIAS_MS = 3;
    private static final double BETWEEN_PATIENTS_SD_MS = 8;
    private static final double WITHIN_PATIENT_SD_MS = 6;
    private static final double SD_MS = 10;

    /** Patient p has two records, each with from 1 to 8 beats. */
    private static final Reference REFERENCE = Reference.read(
            "reference.csv",
            IntStream.range(0, 2 * PATIENTS)
                    .boxed()
                    .flatMap(record -> IntStream.rangeClosed(1, 1 + record / 2 % 8)
                            .mapToObj(beat -> "r" + record + "," + beat + ",400\n"))
                    .collect(joining("", "record,beat,qt_ms\n", ""))
                    .getBytes(UTF_8));

    private static final Patients KNOWN = new Patients(IntStream.range(0, 2 * PATIENTS)
            .boxed()
            .collect(toMap(record -> "r" + record, record -> "p" + record / 2)));

    private final SplittableRandom random = new SplittableRandom(1);

    @Test
    void theIntervalsOfTheBiasAndOfALimitHoldTheTruth() {
        var studies = Stream.generate(() -> study().measured()).limit(1_000).toList();
        var byPatient = studies.stream()
                .map(errors -> Inference.of(errors, KNOWN).known().orElseThrow())
                .toList();

        assertThat(share(byPatient, each -> holds(each.biasMs(), BIAS_MS))).isBetween(0.93, 0.97);
        assertThat(share(byPatient, each -> holds(each.upperLimitMs(), BIAS_MS + 1.96 * SD_MS)))
                .isBetween(0.92, 0.97);
        assertThat(share(
                        studies,
                        errors -> Math.abs(errors.mean().known().orElseThrow() - BIAS_MS)
                                < 1.96 * SD_MS / Math.sqrt(errors.size())))
                .as("if the beats are taken as independent")
                .isLessThan(0.6);
    }

    @Test
    void theBootstrapHoldsTheRmsAndSeldomCallsOneOfTwoEqualEntriesBetter() {
        var studies = Stream.generate(this::study).limit(300).toList();

        assertThat(share(
                        studies,
                        errors -> holds(errors.interval95().known().orElseThrow(), Math.hypot(BIAS_MS, SD_MS))))
                .isBetween(0.9, 0.98);
        assertThat(share(
                        studies,
                        errors -> errors.minus(study()).known().orElseThrow().isClear()))
                .isBetween(0.02, 0.09);
    }

    @Test
    void copiesOfABeatDoNotNarrowAnInterval() {
        var once = new Sample.Builder();
        var thrice = new Sample.Builder();
        for (int patient = 0; patient < 8; patient++) {
            once.add(new BeatId("r" + patient, 1), patient * patient);
            for (var record : List.of("a", "b", "c")) {
                thrice.add(new BeatId("patient00" + patient + "/" + record, 1), patient * patient);
            }
        }
        var expected = Inference.of(once.build()).known().orElseThrow();
        var found = Inference.of(thrice.build()).known().orElseThrow();

        assertThat(found.biasMs().high()).isCloseTo(expected.biasMs().high(), within(1e-9));
        assertThat(found.test().known().orElseThrow().p())
                .isCloseTo(expected.test().known().orElseThrow().p(), within(1e-9));
    }

    private QtErrors study() {
        var ofPatient = new HashMap<String, Double>();
        var errors = REFERENCE.rows().stream()
                .mapToDouble(row -> BIAS_MS
                        + ofPatient.computeIfAbsent(
                                KNOWN.of(row.id().record()), unused -> BETWEEN_PATIENTS_SD_MS * random.nextGaussian())
                        + WITHIN_PATIENT_SD_MS * random.nextGaussian());
        return new QtErrors(REFERENCE, errors.toArray()).with(KNOWN);
    }

    private static boolean holds(Range interval, double truth) {
        return interval.low() <= truth && truth <= interval.high();
    }

    private static <T> double share(List<T> studies, Predicate<T> holds) {
        return (double) studies.stream().filter(holds).count() / studies.size();
    }
}
