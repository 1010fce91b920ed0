package org.fiducia.platform.scans;

import static java.util.stream.Collectors.toMap;
import static org.fiducia.platform.database.schema.Tables.PROVENANCE;
import static org.fiducia.platform.database.schema.Tables.SCAN;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.fiducia.core.Keyed;
import org.fiducia.core.paper.DigitizerSettings;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.audit.AuditTrail;
import org.fiducia.platform.database.schema.tables.records.ScanRecord;
import org.fiducia.platform.studies.StudyAccess;
import org.jooq.Condition;
import org.jooq.DSLContext;
import org.jooq.impl.DSL;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** A study's scans and their jobs, for its coordinators. */
@Service
@Transactional
public class Scans {
    /** The lists in which a coordinator finds scans. */
    public enum ScanFilter implements Keyed {
        REVIEW(ScanState.REVIEW),
        DIGITIZING(ScanState.WAITING, ScanState.RUNNING),
        FAILED(ScanState.FAILED, ScanState.CANCELLED),
        HEADERS,
        ACCEPTED(ScanState.ACCEPTED),
        REJECTED(ScanState.REJECTED);

        @SuppressWarnings("ImmutableEnumChecker")
        private final List<String> states;

        ScanFilter(ScanState... states) {
            this.states = Stream.of(states).map(ScanState::key).toList();
        }

        private Condition holds() {
            return this == HEADERS ? ScanStore.HEADER_TO_CONFIRM : SCAN.STATE.in(states);
        }
    }

    /** The stamp differs whenever any scan has changed. */
    public record Counts(Map<ScanFilter, Integer> byFilter, int total, int running, long version) {
        public int of(ScanFilter filter) {
            return byFilter.getOrDefault(filter, 0);
        }
    }

    private final DSLContext sql;
    private final StudyAccess access;
    private final ScanStore scans;
    private final AuditTrail audit;

    Scans(DSLContext sql, StudyAccess access, ScanStore scans, AuditTrail audit) {
        this.sql = sql;
        this.access = access;
        this.scans = scans;
        this.audit = audit;
    }

    public Counts counts(Actor actor, long studyId) {
        access.asCoordinator(actor, studyId);
        var running =
                DSL.count().filterWhere(SCAN.STATE.eq(ScanState.RUNNING.key())).as("running");
        var stamp = DSL.coalesce(DSL.sum(SCAN.REVISION.plus(SCAN.ATTEMPTS)), BigDecimal.ZERO)
                .as("stamp");
        var row = sql.select(DSL.count(), running, stamp)
                .select(Stream.of(ScanFilter.values())
                        .map(filter -> DSL.count().filterWhere(filter.holds()).as(filter.key()))
                        .toList())
                .from(SCAN)
                .where(SCAN.STUDY_ID.eq(studyId))
                .fetchSingle();
        var byShelf = Stream.of(ScanFilter.values())
                .collect(toMap(filter -> filter, filter -> row.get(filter.key(), Integer.class)));
        return new Counts(
                byShelf, row.get(0, int.class), row.get(running), row.get(stamp).longValue());
    }

    /** Those that referees have reported come first, and then the worst. Without a shelf, all. */
    public List<Scan> page(Actor actor, long studyId, @Nullable ScanFilter filter, int offset, int limit) {
        access.asCoordinator(actor, studyId);
        return scans.find(
                SCAN.STUDY_ID.eq(studyId).and(filter == null ? DSL.noCondition() : filter.holds()), offset, limit);
    }

    public Scan get(Actor actor, long studyId, long scanId) {
        access.asCoordinator(actor, studyId);
        return scans.get(studyId, scanId);
    }

    /** Queues the scans with the settings that they have. Recordings that came from them stay as they are. */
    public int digitizeAgain(Actor actor, long studyId, Collection<Long> scanIds) {
        access.asCoordinator(actor, studyId);
        return change(
                actor,
                studyId,
                scanIds,
                "Queued scans again",
                row -> !ScanStore.state(row).isQueued(),
                row -> scans.queue(row, ScanStore.settings(row)));
    }

    /** Stops those that are waiting or being digitized; the result of a job that is under way is thrown away. */
    public int cancel(Actor actor, long studyId, Collection<Long> scanIds) {
        access.asCoordinator(actor, studyId);
        return change(
                actor,
                studyId,
                scanIds,
                "Cancelled digitizing",
                row -> ScanStore.state(row).isQueued(),
                row -> scans.move(row, ScanState.CANCELLED, ""));
    }

    /** Deletes the scans, but not those that a recording came from. */
    public int remove(Actor actor, long studyId, Collection<Long> scanIds) {
        access.asCoordinator(actor, studyId);
        return change(
                actor,
                studyId,
                scanIds,
                "Removed scans",
                row -> !sql.fetchExists(PROVENANCE, PROVENANCE.SCAN_ID.eq(row.getId())),
                ScanRecord::delete);
    }

    /**
     * Digitizes the scans anew with a template's settings in place of their own, and so without their anchors.
     *
     * @param template null leaves everything to the digitizer
     * @param readHeaders also of those scans for which that was not asked before
     */
    public int apply(
            Actor actor,
            long studyId,
            Collection<Long> scanIds,
            ScanTemplates.@Nullable Template template,
            boolean readHeaders) {
        access.asCoordinator(actor, studyId);
        var settings = template == null ? DigitizerSettings.AUTOMATIC : template.settings();
        return change(
                actor,
                studyId,
                scanIds,
                template == null ? "Cleared the corrections of scans" : "Applied a template",
                row -> true,
                row -> scans.queue(row, settingsFor(settings, readHeaders, row)));
    }

    /**
     * A page keeps what the template leaves open and it cannot do without: its header region, which hides text from
     * referees, and once it is erased the speed and gain that it no longer states.
     */
    private static DigitizerSettings settingsFor(DigitizerSettings template, boolean readHeader, ScanRecord row) {
        var own = ScanStore.settings(row);
        var region = firstNonNull(template.headerRegion(), own.headerRegion());
        return row.getErased()
                ? template.withHeader(false, region)
                        .withCalibration(
                                firstNonNull(template.speedMmPerSecond(), own.speedMmPerSecond()),
                                firstNonNull(template.gainMmPerMv(), own.gainMmPerMv()))
                : template.withHeader(readHeader || own.readHeader(), region);
    }

    private static <T> @Nullable T firstNonNull(@Nullable T first, @Nullable T otherwise) {
        return first == null ? otherwise : first;
    }

    /** Returns how many of them were fit for the change. */
    private int change(
            Actor actor,
            long studyId,
            Collection<Long> scanIds,
            String action,
            Predicate<ScanRecord> fit,
            Consumer<ScanRecord> change) {
        var changed = new ArrayList<String>();
        // In one order, so that two coordinators never wait for each other.
        for (long scanId : new TreeSet<>(scanIds)) {
            var row = scans.lock(studyId, scanId);
            if (fit.test(row)) {
                changed.add(row.getPseudonym());
                change.accept(row);
            }
        }
        if (!changed.isEmpty()) {
            audit.record(studyId, actor, action, String.join(", ", changed));
        }
        return changed.size();
    }
}
