package org.fiducia.platform.scans;

import static java.util.stream.Collectors.toMap;
import static org.fiducia.platform.database.schema.Tables.SCAN;
import static org.fiducia.platform.database.schema.Tables.SCAN_HEADER;
import static org.fiducia.platform.database.schema.Tables.SCAN_TRACING;
import static org.fiducia.platform.database.schema.Tables.TRACE_REPORT;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.fiducia.platform.Refusal;
import org.fiducia.platform.database.ColumnValues;
import org.jooq.Condition;
import org.jooq.DSLContext;
import org.jooq.Field;
import org.jooq.impl.DSL;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Repository;

/** Reads lists and counts of scans. Lists put those that referees have reported first, and then the worst. */
@Repository
public class ScanQueries {
    private static final Field<Integer> OPEN_REPORTS = DSL.field(DSL.selectCount()
            .from(TRACE_REPORT)
            .where(TRACE_REPORT.SCAN_ID.eq(SCAN.ID), TRACE_REPORT.SETTLED.isFalse()));
    private static final Condition HEADER_TO_CONFIRM = SCAN.STATE
            .ne(ScanState.REJECTED.key())
            .andExists(DSL.selectOne()
                    .from(SCAN_HEADER)
                    .where(SCAN_HEADER.SCAN_ID.eq(SCAN.ID), SCAN_HEADER.CONFIRMED_BY.isNull()));

    private final DSLContext sql;

    ScanQueries(DSLContext sql) {
        this.sql = sql;
    }

    public Scan get(long studyId, long scanId) {
        return first(SCAN.STUDY_ID.eq(studyId).and(SCAN.ID.eq(scanId))).orElseThrow(() -> Refusal.notFound("scan"));
    }

    Scan get(long scanId) {
        return first(SCAN.ID.eq(scanId)).orElseThrow(() -> Refusal.notFound("scan"));
    }

    /** One of the study's scans that came from the file with that hash. */
    Optional<Scan> findByHash(long studyId, String sha256) {
        return first(SCAN.STUDY_ID.eq(studyId).and(SCAN.SHA256.eq(sha256)));
    }

    /** Without a filter, all the study's scans. */
    List<Scan> page(long studyId, @Nullable ScanFilter filter, int offset, int limit) {
        return find(
                SCAN.STUDY_ID.eq(studyId).and(filter == null ? DSL.noCondition() : matching(filter)), offset, limit);
    }

    /**
     * Those of the scans whose speed, gain or scale is only assumed. Version 1.1 reported a speed that it guessed from the
     * waves among its assumptions. The text is searched, since parsing every tracing would take seconds.
     */
    Set<Long> withAssumedScale(Collection<Long> scanIds) {
        var tracing = SCAN_TRACING.TRACING;
        var guessedSpeed = tracing.contains("\"basis\":\"waves\"").andNot(tracing.contains("\"assumed\":[]"));
        return sql.select(SCAN_TRACING.SCAN_ID)
                .from(SCAN_TRACING)
                .where(
                        SCAN_TRACING.SCAN_ID.in(scanIds),
                        tracing.contains("\"basis\":\"assumed\"").or(guessedSpeed))
                .fetchSet(SCAN_TRACING.SCAN_ID);
    }

    Scans.Counts counts(long studyId) {

        var running =
                DSL.count().filterWhere(SCAN.STATE.eq(ScanState.RUNNING.key())).as("running");
        var version = DSL.coalesce(DSL.sum(SCAN.REVISION.plus(SCAN.ATTEMPTS)), BigDecimal.ZERO)
                .as("version");
        var row = sql.select(DSL.count(), running, version)
                .select(Stream.of(ScanFilter.values())
                        .map(filter -> DSL.count().filterWhere(matching(filter)).as(filter.key()))
                        .toList())
                .from(SCAN)
                .where(SCAN.STUDY_ID.eq(studyId))
                .fetchSingle();
        var byFilter = Stream.of(ScanFilter.values())
                .collect(toMap(filter -> filter, filter -> row.get(filter.key(), Integer.class)));
        return new Scans.Counts(
                byFilter,
                row.get(0, int.class),
                row.get(running),
                row.get(version).longValue());
    }

    private static Condition matching(ScanFilter filter) {
        return switch (filter) {
            case REVIEW -> inState(ScanState.REVIEW);
            case DIGITIZING -> inState(ScanState.WAITING, ScanState.RUNNING);
            case FAILED -> inState(ScanState.FAILED, ScanState.CANCELLED);
            case HEADERS -> HEADER_TO_CONFIRM;
            case ACCEPTED -> inState(ScanState.ACCEPTED);
            case REJECTED -> inState(ScanState.REJECTED);
        };
    }

    private static Condition inState(ScanState... states) {
        return SCAN.STATE.in(Stream.of(states).map(ScanState::key).toList());
    }

    private Optional<Scan> first(Condition which) {
        return find(which, 0, 1).stream().findFirst();
    }

    private List<Scan> find(Condition which, int offset, int limit) {
        return sql.select(SCAN, DSL.field(HEADER_TO_CONFIRM), OPEN_REPORTS)
                .from(SCAN)
                .where(which)
                .orderBy(OPEN_REPORTS.desc(), SCAN.QUALITY.asc().nullsFirst(), SCAN.ID)
                .limit(offset, limit)
                .fetch(found -> {
                    var row = found.value1();
                    return new Scan(
                            row.getId(),
                            row.getStudyId(),
                            row.getPseudonym(),
                            row.getFileName(),
                            row.getNamedAfterFile(),
                            row.getSha256(),
                            row.getFirstPage(),
                            row.getPageCount(),
                            row.getPart(),
                            ColumnValues.keyed(ScanState.class, row.getState()),
                            row.getRevision(),
                            row.getAttempts(),
                            row.getQuality(),
                            row.getNote(),
                            row.getErased(),
                            found.value2(),
                            found.value3());
                });
    }
}
