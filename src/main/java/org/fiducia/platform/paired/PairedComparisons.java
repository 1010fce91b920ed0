package org.fiducia.platform.paired;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.fiducia.core.delphi.BeatConsensus;
import org.fiducia.core.formats.table.CsvOutput;
import org.fiducia.core.report.PairedReport;
import org.fiducia.core.stats.MarkedSource;
import org.fiducia.platform.NamedFile;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.rounds.BeatSelection;
import org.fiducia.platform.rounds.StudyMarksReader;
import org.fiducia.platform.studies.StudyAccess;
import org.fiducia.platform.studies.StudyDescriptions;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Isolation;
import org.springframework.transaction.annotation.Transactional;

/** How a paired study's sources differ, for its coordinators. */
@Service
@Transactional(readOnly = true, isolation = Isolation.REPEATABLE_READ)
public class PairedComparisons {

    private final StudyAccess access;
    private final StudyDescriptions descriptions;
    private final StudyMarksReader marks;
    private final PairStore pairs;

    PairedComparisons(StudyAccess access, StudyDescriptions descriptions, StudyMarksReader marks, PairStore pairs) {

        this.access = access;
        this.descriptions = descriptions;
        this.marks = marks;
        this.pairs = pairs;
    }

    /** With the marks as they are now; empty for a study that is not paired. */
    public Optional<PairedReport> report(Actor actor, long studyId) {
        var study = access.asCoordinator(actor, studyId);
        return pairs.design(studyId).map(paired -> {
            var consensus = marks.asPublished(study, BeatSelection.ALL).consensus();
            var judged = consensus.beats().stream().collect(toMap(BeatConsensus::id, beat -> beat));
            var copies = pairs.copies(studyId).stream()
                    .filter(copy -> judged.containsKey(copy.beat()))
                    .toList();
            var sources = IntStream.range(0, paired.sources().size())
                    .mapToObj(source -> new MarkedSource(
                            paired.sources().get(source),
                            new TreeMap<>(copies.stream()
                                    .filter(copy -> copy.source() == source)
                                    .collect(toMap(
                                            PairStore.StoredCopy::pair,
                                            copy -> requireNonNull(judged.get(copy.beat())))))))
                    .toList();
            var design = new PairedReport.Design(study.protocol().landmarks(), paired.washOut(), paired.beatsLeftOut());
            return new PairedReport(sources, design, descriptions.describe(study, null));
        });
    }

    /** The key to a paired study: which record is which source of which heartbeat. */
    public NamedFile pairs(Actor actor, long studyId) {
        access.asCoordinator(actor, studyId);
        var rows = pairs.copies(studyId).stream()
                .map(copy -> List.of(copy.pair(), copy.label(), copy.beat().record(), copy.cutFrom(), copy.cutStart()))
                .toList();
        return new NamedFile(
                "pairs.csv", CsvOutput.bytes(List.of("pair", "source", "record", "cut_from", "cut_start_ms"), rows));
    }
}
