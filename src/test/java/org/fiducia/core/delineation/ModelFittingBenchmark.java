package org.fiducia.core.delineation;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.Stream;
import org.fiducia.core.ecg.Landmark;
import org.junit.jupiter.api.Test;

/** Fits the ruler's model to LUDB and the QT Database, and scores it by cross-validation. */
class ModelFittingBenchmark {
    private static final int FOLDS = 5;
    private static final String HEADER = """
            # The weights of each landmark's features, in the order in which its feature class adds them,
            # and of the T-end's networks, in the order that TEndNetwork describes.
            # Written by ModelFittingBenchmark, from cardiologists' marks in LUDB (Kalyakulina et al. 2020)
            # and the QT Database (Laguna et al. 1997), both from PhysioNet (Goldberger et al. 2000).
            """;

    private final List<MarkedRecord> ludb = MarkedRecord.ludb();
    private final List<MarkedRecord> qtdb = MarkedRecord.qtdb();
    private final NetworkFitting networks = new NetworkFitting();

    @Test
    void scoresEachFifthWithWeightsFittedOnTheRest() {
        var ludbErrors = new LandmarkErrors();
        var qtdbErrors = new LandmarkErrors();
        var everyLeadErrors = new LandmarkErrors();
        for (int fold = 0; fold < FOLDS; fold++) {
            var model =
                    fit(both(MarkedRecord.fold(ludb, fold, FOLDS, false), MarkedRecord.fold(qtdb, fold, FOLDS, false)));
            Function<MarkedRecord, Ruler> measure =
                    source -> new Ruler(source.recording(), OptionalInt.of(source.lead()), model);
            ludbErrors.add(MarkedRecord.fold(ludb, fold, FOLDS, true), measure);
            everyLeadErrors.add(
                    MarkedRecord.fold(ludb, fold, FOLDS, true).stream()
                            .flatMap(MarkedRecord::inEachLead)
                            .toList(),
                    measure);
            qtdbErrors.add(MarkedRecord.fold(qtdb, fold, FOLDS, true), measure);
        }
        ludbErrors.print("LUDB, lead II, held out");
        everyLeadErrors.print("LUDB, each of the twelve leads, held out");
        qtdbErrors.print("QT Database, signal 0, held out");
        assertThat(qtdbErrors.of(Landmark.T_END).maeMs())
                .as("ecgpuwave's error, less a quarter")
                .isLessThan(0.75 * 46.5);
    }

    @Test
    void writesWeightsFittedOnAll() throws IOException {
        var text = new StringBuilder(HEADER);
        var model = fit(both(ludb, qtdb));
        model.weights().forEach((landmark, weights) -> text.append(line(landmark.key(), weights)));
        for (int index = 0; index < FittedModel.NETWORKS; index++) {
            text.append(line(
                    FittedModel.networkKey(index), model.networks().get(index).weights()));
        }
        System.out.println("Wrote " + Files.writeString(Path.of("target", FittedModel.RESOURCE), text));
    }

    private FittedModel fit(List<MarkedRecord> records) {
        return new FittedModel(FeatureWeightFitting.fit(records), networks.fit(records));
    }

    private static String line(String key, double[] weights) {
        assertThat(Arrays.stream(weights).boxed()).allMatch(Double::isFinite);
        return Arrays.stream(weights)
                .mapToObj(weight -> String.format(Locale.ROOT, "%.3f", weight))
                .collect(joining(" ", key + "=", "\n"));
    }

    private static List<MarkedRecord> both(List<MarkedRecord> some, List<MarkedRecord> others) {
        return Stream.concat(some.stream(), others.stream()).toList();
    }
}
