package org.fiducia.platform.benchmarks;

import static java.util.stream.Collectors.toMap;

import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.fiducia.core.benchmark.Measurements;
import org.fiducia.core.benchmark.QtErrors;
import org.fiducia.core.benchmark.RankingScore;
import org.fiducia.core.benchmark.RecordCoverage;
import org.fiducia.core.benchmark.Scope;
import org.fiducia.core.benchmark.Score;
import org.fiducia.core.formats.reference.Reference;

/**
 * What a leaderboard needs of an entry's measurements, in the order of the release's reference. What is missing is NaN.
 *
 * @param qtErrorsMs one for each QT
 * @param originalQtsMs as {@link Measurements#originalQtsMs} gives them
 * @param snrsDb one for each record
 */
@SuppressWarnings("ArrayRecordComponent") // Handed on, never compared.
record EntryErrors(double[] qtErrorsMs, double[] originalQtsMs, double[] snrsDb) {
    static EntryErrors of(Measurements measured, Reference reference) {
        var snrs = measured.coverage().stream().collect(toMap(RecordCoverage::record, RecordCoverage::physioNetSnrDb));
        return new EntryErrors(
                Score.of(measured, reference).qtErrors().errorsMs(),
                measured.originalQtsMs(reference),
                reference.records().stream()
                        .mapToDouble(record -> snrs.getOrDefault(record, Double.NaN))
                        .toArray());
    }

    /** The entry's errors on some of the release's records. */
    ScoredEntry on(Submission submission, Reference reference, Scope scope, Predicate<String> scored) {
        var all = new QtErrors(reference, qtErrorsMs).with(scope.patients());
        var withOriginal = scored.and(record -> !scope.paperRecords().contains(record));
        var records = reference.records();
        var snrDb = IntStream.range(0, snrsDb.length)
                .filter(i -> withOriginal.test(records.get(i)))
                .mapToDouble(i -> snrsDb[i])
                .filter(Double::isFinite)
                .average();
        var againstReference = all.restrictedTo(beat -> scored.test(beat.record()));
        return new ScoredEntry(
                submission,
                againstReference,
                RankingScore.of(
                        againstReference,
                        all.against(originalQtsMs).restrictedTo(beat -> withOriginal.test(beat.record())),
                        snrDb.isPresent() ? Double.valueOf(snrDb.getAsDouble()) : null));
    }
}
