package org.fiducia.platform.members;

import static org.fiducia.platform.database.schema.Tables.ACCOUNT_LINK;
import static org.fiducia.platform.database.schema.Tables.INVITATION;
import static org.fiducia.platform.database.schema.Tables.STUDY;

import java.time.Clock;
import java.util.List;
import java.util.Optional;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.database.ColumnValues;
import org.fiducia.platform.database.schema.tables.records.InvitationRecord;
import org.fiducia.platform.studies.Role;
import org.jooq.Condition;
import org.jooq.DSLContext;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Repository;

/** Reads and writes invitations. Their links belong to {@link LinkStore}. */
@Repository
class InvitationStore {
    private final DSLContext sql;
    private final Clock clock;

    InvitationStore(DSLContext sql, Clock clock) {
        this.sql = sql;
        this.clock = clock;
    }

    void add(long linkId, long studyId, String name, Role role, @Nullable Long refereeId, Actor issuer) {
        sql.executeInsert(new InvitationRecord(linkId, studyId, role.key(), name, refereeId, issuer.accountId()));
    }

    /** By name. */
    List<Invitation> pending(long studyId) {
        return pending(INVITATION.STUDY_ID.eq(studyId));
    }

    Optional<Invitation> findPending(long linkId) {
        return pending(INVITATION.LINK_ID.eq(linkId)).stream().findFirst();
    }

    private List<Invitation> pending(Condition which) {
        return sql.select(INVITATION, STUDY.NAME, ACCOUNT_LINK.EXPIRES_AT)
                .from(INVITATION)
                .join(ACCOUNT_LINK)
                .on(ACCOUNT_LINK.ID.eq(INVITATION.LINK_ID))
                .join(STUDY)
                .on(STUDY.ID.eq(INVITATION.STUDY_ID))
                .where(which, ACCOUNT_LINK.USED_AT.isNull())
                .orderBy(INVITATION.NAME)
                .fetch(found -> {
                    var row = found.value1();
                    return new Invitation(
                            row.getLinkId(),
                            row.getStudyId(),
                            found.value2(),
                            row.getName(),
                            ColumnValues.keyed(Role.class, row.getRole()),
                            row.getRefereeId(),
                            !found.value3().isAfter(clock.instant()));
                });
    }
}
