package org.fiducia.core.benchmark;

import java.util.Set;
import org.fiducia.core.provenance.Sha256;
import org.fiducia.core.stats.Patients;

/**
 * What a result is a result of, beyond its reference's rows.
 *
 * @param referenceSha256 of the reference's file
 * @param patients what intervals and tests resample
 * @param paperRecords those that exist only on paper, whose recordings are readings of it and no originals
 * @param recordsLeftOut how many records of that file are not scored, because the entry does not give them
 */
public record Scope(
        String referenceSha256, RecordGroups groups, Patients patients, Set<String> paperRecords, int recordsLeftOut) {
    public Scope {
        paperRecords = Set.copyOf(paperRecords);
    }

    /** All the records of a reference's file. */
    public static Scope of(byte[] referenceFile, RecordGroups groups) {
        return new Scope(Sha256.of(referenceFile), groups, groups.patients(), Set.of(), 0);
    }

    public Scope withRecordsLeftOut(int count) {
        return new Scope(referenceSha256, groups, patients, paperRecords, count);
    }
}
