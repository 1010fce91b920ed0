package org.fiducia.platform.studies;

import static org.fiducia.platform.database.schema.Tables.MEMBERSHIP;

import java.time.Clock;
import java.util.List;
import java.util.Optional;
import org.fiducia.platform.database.ColumnValues;
import org.fiducia.platform.database.schema.tables.records.MembershipRecord;
import org.jooq.DSLContext;
import org.springframework.stereotype.Repository;

/** Reads and writes who has which role in a study. A membership stays on record after its removal. */
@Repository
public class MembershipStore {
    public record Membership(long accountId, Role role, boolean removed) {}

    private final DSLContext sql;
    private final Clock clock;

    MembershipStore(DSLContext sql, Clock clock) {
        this.sql = sql;
        this.clock = clock;
    }

    public Optional<Membership> find(long studyId, long accountId) {
        return sql.fetchOptional(MEMBERSHIP, MEMBERSHIP.STUDY_ID.eq(studyId), MEMBERSHIP.ACCOUNT_ID.eq(accountId))
                .map(MembershipStore::membership);
    }

    /** The study's present members, by role and account. */
    public List<Membership> current(long studyId) {
        return sql.selectFrom(MEMBERSHIP)
                .where(MEMBERSHIP.STUDY_ID.eq(studyId), MEMBERSHIP.REMOVED_AT.isNull())
                .orderBy(MEMBERSHIP.ROLE, MEMBERSHIP.ACCOUNT_ID)
                .fetch(MembershipStore::membership);
    }

    public boolean hasRole(long studyId, long accountId, Role role) {
        return find(studyId, accountId)
                .filter(found -> !found.removed() && found.role() == role)
                .isPresent();
    }

    /** The ids of the studies in which the account has the role, or had it when it was removed. */
    public List<Long> studiesEverHeld(long accountId, Role role) {
        return sql.select(MEMBERSHIP.STUDY_ID)
                .from(MEMBERSHIP)
                .where(MEMBERSHIP.ACCOUNT_ID.eq(accountId), MEMBERSHIP.ROLE.eq(role.key()))
                .fetch(MEMBERSHIP.STUDY_ID);
    }

    /** Adds a member, or brings a removed one back in this role. */
    public void add(long studyId, long accountId, Role role) {
        sql.insertInto(MEMBERSHIP, MEMBERSHIP.STUDY_ID, MEMBERSHIP.ACCOUNT_ID, MEMBERSHIP.ROLE)
                .values(studyId, accountId, role.key())
                .onConflict(MEMBERSHIP.STUDY_ID, MEMBERSHIP.ACCOUNT_ID)
                .doUpdate()
                .set(MEMBERSHIP.ROLE, role.key())
                .setNull(MEMBERSHIP.REMOVED_AT)
                .execute();
    }

    public void remove(long studyId, long accountId) {
        sql.update(MEMBERSHIP)
                .set(MEMBERSHIP.REMOVED_AT, clock.instant())
                .where(MEMBERSHIP.STUDY_ID.eq(studyId), MEMBERSHIP.ACCOUNT_ID.eq(accountId))
                .execute();
    }

    private static Membership membership(MembershipRecord row) {
        return new Membership(
                row.getAccountId(), ColumnValues.keyed(Role.class, row.getRole()), row.getRemovedAt() != null);
    }
}
