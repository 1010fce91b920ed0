package org.fiducia.core.benchmark;

import static java.util.stream.Collectors.toMap;

import java.util.Optional;
import java.util.stream.Stream;
import org.fiducia.core.formats.fields.JsonObject;
import org.fiducia.core.formats.reference.ReferenceRow;
import org.jspecify.annotations.Nullable;

/** A benchmark as JSON; {@code docs/benchmark.md} lists the keys. */
final class BenchmarkJson {
    private BenchmarkJson() {}

    static JsonObject of(Benchmark benchmark) {
        var score = benchmark.score();
        var qt = score.summary(Measure.QT);
        var digitizing = benchmark.againstOriginal(Measure.QT);
        var json = JsonObject.of("qt_vs_reference", qt.map(ErrorSummary::json))
                .and("qt_vs_original", digitizing.map(ErrorSummary::json))
                .and(
                        "original_qt_vs_reference",
                        benchmark.originalAgainstReference().map(ErrorSummary::json))
                .and("vs_original", againstOriginal(benchmark))
                .and(
                        "waveform",
                        benchmark
                                .waveform()
                                .map(all -> all.json()
                                        .and("records", all.fits().stream().map(LeadFit::json))))
                .and(
                        "paper",
                        JsonObject.of("speed_mm_per_s", benchmark.mmPerSecond())
                                .and(
                                        "qt_vs_reference",
                                        qt.map(errors ->
                                                benchmark.onPaper(errors).json()))
                                .and(
                                        "qt_vs_original",
                                        digitizing.map(errors ->
                                                benchmark.onPaper(errors).json())))
                .and("as_referee", asReferee(benchmark))
                .and(
                        "penalised_rms_ci_ms",
                        score.qtErrors().interval95().known().map(Inference::asList));
        return score.addTo(json).and("beats", beats(benchmark));
    }

    private static JsonObject againstOriginal(Benchmark benchmark) {
        var json = new JsonObject();
        for (var measure : Measure.values()) {
            benchmark.againstOriginal(measure).ifPresent(errors -> json.and(measure.key(), errors.json()));
        }
        return json;
    }

    private static JsonObject asReferee(Benchmark benchmark) {
        var protocol = benchmark.panel().protocol();
        var json = new JsonObject();
        for (var measure : Measure.values()) {
            measure.landmark()
                    .filter(protocol.landmarks()::contains)
                    .map(protocol::tolerance)
                    .ifPresent(tolerance -> json.and(
                            measure.key(),
                            benchmark
                                    .score()
                                    .summary(measure)
                                    .map(errors -> JsonObject.of("n", errors.n())
                                            .and("d1_ms", tolerance.d1())
                                            .and("d2_ms", tolerance.d2())
                                            .and("within_d1", errors.shareWithin(tolerance.d1()))
                                            .and("within_d2", errors.shareWithin(tolerance.d2())))));
        }
        return json.and(
                "referees",
                benchmark.besideReferees().stream()
                        .map(each -> JsonObject.of("name", each.referee())
                                .and("measure", each.measure())
                                .and("referee", each.theirs().json())
                                .and("entry", each.entry().json())));
    }

    private static Stream<JsonObject> beats(Benchmark benchmark) {
        var expected = benchmark.reference().rows().stream().collect(toMap(ReferenceRow::id, Reading::of));
        return benchmark.measured().beats().stream()
                .map(beat -> JsonObject.of("record", beat.id().record())
                        .and("beat", beat.id().beat())
                        .and("reference", reading(expected.get(beat.id())))
                        .and("entry", reading(beat.entry()))
                        .and("original", reading(beat.original())));
    }

    private static Optional<JsonObject> reading(@Nullable Reading reading) {
        return Optional.ofNullable(reading).map(known -> {
            var json = new JsonObject();
            Measure.MAIN.forEach(measure -> json.and(measure.key() + "_ms", measure.of(known)));
            Optional.ofNullable(known.qtDoubt()).ifPresent(doubt -> json.and("qt_doubt_ms", doubt.toDouble()));
            return json;
        });
    }
}
