package org.fiducia.platform.paired;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;
import static org.fiducia.platform.database.schema.Tables.BEAT;
import static org.fiducia.platform.database.schema.Tables.PAIRED_BEAT;
import static org.fiducia.platform.database.schema.Tables.PAIRED_STUDY;
import static org.fiducia.platform.database.schema.Tables.RECORDING;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.fiducia.core.delphi.BeatConsensus;
import org.fiducia.core.ecg.BeatId;
import org.fiducia.core.ecg.Millis;
import org.fiducia.core.formats.table.CsvOutput;
import org.fiducia.core.report.PairedReport;
import org.fiducia.core.stats.MarkedSource;
import org.fiducia.platform.NamedFile;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.rounds.StudyMarksReader;
import org.fiducia.platform.studies.StudyAccess;
import org.fiducia.platform.studies.StudyDescriptions;
import org.jooq.DSLContext;
import org.jooq.impl.DSL;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Isolation;
import org.springframework.transaction.annotation.Transactional;

/** How a paired study's sources differ, for its coordinators. */
@Service
@Transactional(readOnly = true, isolation = Isolation.REPEATABLE_READ)
public class PairedComparisons {
    /** One source's copy of a heartbeat. A time in it, plus {@code cutStart}, is a time in the recording that it was cut from. */
    private record Copy(int pair, int source, String label, BeatId beat, String cutFrom, Millis cutStart) {}

    private final DSLContext sql;
    private final StudyAccess access;
    private final StudyDescriptions descriptions;
    private final StudyMarksReader marks;

    PairedComparisons(DSLContext sql, StudyAccess access, StudyDescriptions descriptions, StudyMarksReader marks) {
        this.sql = sql;
        this.access = access;
        this.descriptions = descriptions;
        this.marks = marks;
    }

    /** By pair and source; none in a study that is not paired. */
    private List<Copy> copies(Actor actor, long studyId) {
        access.asCoordinator(actor, studyId);
        return sql.select(
                        PAIRED_BEAT.PAIR,
                        PAIRED_STUDY.SOURCES,
                        PAIRED_BEAT.SOURCE,
                        RECORDING.NAME,
                        BEAT.NUMBER,
                        PAIRED_BEAT.CUT_FROM,
                        PAIRED_BEAT.CUT_START_NS)
                .from(PAIRED_BEAT)
                .join(PAIRED_STUDY)
                .on(PAIRED_STUDY.STUDY_ID.eq(PAIRED_BEAT.STUDY_ID))
                .join(BEAT)
                .on(BEAT.ID.eq(PAIRED_BEAT.BEAT_ID))
                .join(RECORDING)
                .on(RECORDING.ID.eq(BEAT.RECORDING_ID))
                .where(PAIRED_BEAT.STUDY_ID.eq(studyId))
                .orderBy(PAIRED_BEAT.PAIR, PAIRED_BEAT.SOURCE)
                .fetch(row -> new Copy(
                        row.value1(),
                        row.value3(),
                        row.value2()[row.value3()],
                        new BeatId(row.value4(), row.value5()),
                        row.value6(),
                        new Millis(row.value7())));
    }

    /** With the marks as they are now; empty for a study that is not paired. */
    public Optional<PairedReport> report(Actor actor, long studyId) {
        var study = access.asCoordinator(actor, studyId);
        return sql.fetchOptional(PAIRED_STUDY, PAIRED_STUDY.STUDY_ID.eq(studyId))
                .map(paired -> {
                    var consensus = marks.asPublished(study, DSL.noCondition()).consensus();
                    var judged = consensus.beats().stream().collect(toMap(BeatConsensus::id, beat -> beat));
                    var copies = copies(actor, studyId).stream()
                            .filter(copy -> judged.containsKey(copy.beat()))
                            .toList();
                    var sources = IntStream.range(0, paired.getSources().length)
                            .mapToObj(source -> new MarkedSource(
                                    paired.getSources()[source],
                                    new TreeMap<>(copies.stream()
                                            .filter(copy -> copy.source() == source)
                                            .collect(toMap(
                                                    Copy::pair, copy -> requireNonNull(judged.get(copy.beat())))))))
                            .toList();
                    var design = new PairedReport.Design(
                            study.protocol().landmarks(),
                            Duration.ofMinutes(paired.getWashOutMinutes()),
                            paired.getBeatsLeftOut());
                    return new PairedReport(sources, design, descriptions.describe(study, null));
                });
    }

    /** The key to a paired study: which record is which source of which heartbeat. */
    public NamedFile pairs(Actor actor, long studyId) {
        var rows = copies(actor, studyId).stream()
                .map(copy -> List.of(copy.pair(), copy.label(), copy.beat().record(), copy.cutFrom(), copy.cutStart()))
                .toList();
        return new NamedFile(
                "pairs.csv", CsvOutput.bytes(List.of("pair", "source", "record", "cut_from", "cut_start_ms"), rows));
    }
}
