package org.fiducia.core.archive;

import static java.util.Objects.requireNonNull;

import java.io.OutputStream;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.fiducia.core.formats.marks.MarksTable;
import org.fiducia.core.formats.marks.SettingsFile;
import org.fiducia.core.formats.reference.Reference;
import org.fiducia.core.formats.table.CsvOutput;
import org.fiducia.core.provenance.ChainLink;
import org.fiducia.core.provenance.ReleaseCheck;

/** Writes a release's zip as a stream: first its files, then its signals a piece at a time, then its audit chain. */
public final class ReleaseArchive {
    static final String CHAIN = "audit-chain.csv";

    private final ChecksummedZip zip;
    private final ReleaseTerms terms;
    private final Map<String, byte[]> tables;
    private final Reference reference;
    private final ArchivedSignals signals;

    /** Starts the zip with the files that were signed off, which are given by name. */
    public ReleaseArchive(OutputStream out, Map<String, byte[]> files) {
        terms = ReleaseTerms.read(requireNonNull(files.get(ReleaseTerms.FILE)));
        tables = Map.of(
                ReleaseCheck.REFERENCE,
                requireNonNull(files.get(ReleaseCheck.REFERENCE)),
                ReleaseCheck.MARKS,
                requireNonNull(files.get(ReleaseCheck.MARKS)));
        var consensus = MarksTable.read(ReleaseCheck.MARKS, requireNonNull(files.get(ReleaseCheck.MARKS)))
                .consensus(SettingsFile.read(ReleaseCheck.SETTINGS, requireNonNull(files.get(ReleaseCheck.SETTINGS))));
        reference = Reference.of(consensus);
        zip = new ChecksummedZip(out, Instant.parse(terms.releasedAt()));
        zip.add(ArchiveReadme.FILE, ArchiveReadme.of(terms));
        new TreeMap<>(files).forEach(zip::add);
        zip.add("challenge-2006.txt", ChallengeForm.of(reference));
        signals = new ArchivedSignals(zip, consensus);
    }

    public void add(Piece piece) {
        signals.add(piece);
    }

    /**
     * Ends the zip, and leaves its stream open.
     *
     * @param chain supplies the audit trail's links, from the first up to the sign-off's
     */
    public void finish(Consumer<Consumer<ChainLink>> chain, SignOffEntry signOff) {
        var described = new HashMap<>(tables);
        described.putAll(signals.finish());
        zip.add(CHAIN, out -> {
            try (var csv = new CsvOutput(out, List.of("number", "time", "action", "content_hash", "hash"))) {
                chain.accept(
                        link -> csv.row(link.number(), link.time(), link.action(), link.contentHash(), link.hash()));
            }
        });
        zip.add(SignOffEntry.FILE, ReleaseTerms.pretty(signOff));
        zip.add(DataPackage.FILE, DataPackage.json(terms, zip.hashes(), described, reference));
        zip.finish();
    }
}
