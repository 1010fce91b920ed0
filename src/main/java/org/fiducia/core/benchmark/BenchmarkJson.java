package org.fiducia.core.benchmark;

import static java.util.stream.Collectors.toMap;

import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.fiducia.core.formats.fields.JsonObject;
import org.fiducia.core.formats.reference.ReferenceRow;
import org.jspecify.annotations.Nullable;

/** A benchmark as JSON; {@code docs/benchmark.md} lists the keys. */
final class BenchmarkJson {
    private BenchmarkJson() {}

    static JsonObject of(Benchmark benchmark) {
        var qt = benchmark.score().summary(Measure.QT);
        var digitizing = benchmark.againstOriginal(Measure.QT);
        var json = addDigitizing(new JsonObject(), benchmark)
                .and(
                        "digitizing_score_ci_ms",
                        benchmark.digitizingErrors().interval95().known().map(Inference::asList))
                .and("includes_ruler_error", benchmark.includesRulersError())
                .and(
                        "signal_coverage",
                        benchmark
                                .coverage()
                                .map(all -> all.addTo(new JsonObject())
                                        .and(
                                                "records",
                                                benchmark.measured().coverage().stream()
                                                        .map(record -> record.addTo(
                                                                        JsonObject.of("record", record.record()))
                                                                .and("physionet_snr_db", record.physioNetSnrDb())))))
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
                .and("as_referee", asReferee(benchmark));
        return addScore(
                json,
                benchmark,
                group -> addDigitizing(new JsonObject(), group)
                        .and("signal_coverage", group.coverage().map(all -> all.addTo(new JsonObject())))
                        .and("waveform", group.waveform().map(all -> all.means(new JsonObject()))));
    }

    static JsonObject ofScore(Benchmark benchmark) {
        return addScore(new JsonObject(), benchmark, group -> new JsonObject());
    }

    /** The groups as {@code COLUMN.VALUE}. */
    static <T> JsonObject groups(Map<String, Map<String, T>> columns, Function<T, JsonObject> json) {
        var all = new JsonObject();
        columns.forEach((column, groups) -> {
            var values = new JsonObject();
            groups.forEach((value, group) -> values.and(value, json.apply(group)));
            all.and(column, values);
        });
        return all;
    }

    private static JsonObject addDigitizing(JsonObject json, Benchmark benchmark) {
        var errors = benchmark.digitizingErrors();
        return json.and("digitizing_score_ms", errors.penalisedRmsMs().known())
                .and("digitizing_beats", errors.size())
                .and("physionet_snr_db", benchmark.coverage().map(RecordCoverage::physioNetSnrDb))
                .and("qt_vs_reference", benchmark.score().summary(Measure.QT).map(qt -> qt.json(Measure.QT)))
                .and("qt_vs_original", benchmark.againstOriginal(Measure.QT).map(qt -> qt.json(Measure.QT)))
                .and(
                        "original_qt_vs_reference",
                        benchmark.originalAgainstReference().map(qt -> qt.json(Measure.QT)))
                .and("vs_original", againstOriginal(benchmark));
    }

    private static JsonObject addScore(
            JsonObject json, Benchmark benchmark, Function<Benchmark, JsonObject> startOfGroup) {
        var scope = benchmark.scope();
        json.and("reference_sha256", scope.referenceSha256())
                .and("only_given_records", scope.recordsLeftOut() > 0)
                .and("records_left_out", scope.recordsLeftOut())
                .and("ranked_by", benchmark.ranking().map(RankingScore::kind))
                .and("resampled_by", benchmark.resampledUnit());
        return benchmark
                .score()
                .addTo(addCounts(json, benchmark))
                .and(
                        "groups",
                        groups(
                                benchmark.groups(),
                                group -> group.score().addSummaries(addCounts(startOfGroup.apply(group), group))))
                .and("beats", beats(benchmark));
    }

    private static JsonObject addCounts(JsonObject json, Benchmark benchmark) {
        var errors = benchmark.score().qtErrors();
        return json.and("records", benchmark.reference().records().size())
                .and("reference_qts", errors.size())
                .and("penalised_rms_ci_ms", errors.interval95().known().map(Inference::asList))
                .and("qtc_detection", benchmark.qtcDetection().stream().map(QtcDetection::json));
    }

    private static JsonObject againstOriginal(Benchmark benchmark) {
        var json = new JsonObject();
        for (var measure : Measure.values()) {
            benchmark.againstOriginal(measure).ifPresent(errors -> json.and(measure.key(), errors.json(measure)));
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
                        .and("original", reading(beat.original()))
                        .and(
                                "qt_error_ms",
                                Optional.ofNullable(beat.entry())
                                        .map(Reading::qt)
                                        .flatMap(qt -> Optional.ofNullable(expected.get(beat.id()))
                                                .map(Reading::qt)
                                                .map(qt::minus))));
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
