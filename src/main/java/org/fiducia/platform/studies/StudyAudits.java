package org.fiducia.platform.studies;

import java.util.List;
import org.fiducia.core.formats.table.CsvOutput;
import org.fiducia.platform.NamedFile;
import org.fiducia.platform.Texts;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.audit.AuditEntry;
import org.fiducia.platform.audit.AuditTrail;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Shows a study's audit trail to its coordinators. It holds every mark, so nobody else may read it. */
@Service
@Transactional(readOnly = true)
public class StudyAudits {
    private final StudyAccess access;
    private final AuditTrail trail;

    StudyAudits(StudyAccess access, AuditTrail trail) {
        this.access = access;
        this.trail = trail;
    }

    /** The entries that contain the text, newest first. */
    public List<AuditEntry> page(Actor actor, long studyId, String text, int offset, int limit) {
        access.asCoordinator(actor, studyId);
        return trail.page(studyId, Texts.optional("The search", text, Texts.MAX_NAME_LENGTH), offset, limit);
    }

    /** Returns a sentence for each entry that was altered or removed. */
    public List<String> alterations(Actor actor, long studyId) {
        access.asCoordinator(actor, studyId);
        return trail.alterations(studyId);
    }

    /** Every entry, with all that its hashes are made from. */
    public NamedFile export(Actor actor, long studyId) {
        access.asCoordinator(actor, studyId);
        return NamedFile.written("audit.csv", out -> {
            try (var csv = new CsvOutput(
                    out,
                    List.of("number", "time", "actor", "action", "detail", "reason", "salt", "content_hash", "hash"))) {
                trail.forEach(
                        studyId,
                        Long.MAX_VALUE,
                        entry -> csv.row(
                                entry.link().number(),
                                entry.link().time(),
                                entry.actor(),
                                entry.link().action(),
                                entry.detail(),
                                entry.reason(),
                                entry.salt(),
                                entry.link().contentHash(),
                                entry.link().hash()));
            }
        });
    }
}
