package org.fiducia.platform.marking;

import org.fiducia.platform.Refusal;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.database.schema.tables.records.BeatRecord;
import org.fiducia.platform.database.schema.tables.records.TaskRecord;
import org.fiducia.platform.studies.Study;

/**
 * A task that neither a closing round nor its referee's other windows can change until the transaction ends.
 *
 * @param referee whose it is
 * @param inWords for the audit trail, and never for its referee
 */
record AssignedTask(
        Study study, TaskRecord row, BeatRecord beat, Actor referee, int round, boolean open, String auditLabel) {
    AssignedTask requireOpen() {
        if (!open) {
            throw Refusal.conflict(
                    "This beat is no longer open for marking: its round has closed, or it was taken out of the study.");
        }
        return this;
    }
}
