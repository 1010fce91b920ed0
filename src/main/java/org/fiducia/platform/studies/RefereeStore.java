package org.fiducia.platform.studies;

import static org.fiducia.platform.database.schema.Tables.REFEREE;

import java.time.Clock;
import java.util.List;
import org.fiducia.core.BadInputException;
import org.fiducia.core.delphi.Protocol;
import org.fiducia.platform.Refusal;
import org.fiducia.platform.Texts;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.database.ColumnValues;
import org.fiducia.platform.database.schema.tables.records.RefereeRecord;
import org.jooq.DSLContext;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Repository;

/** Reads and writes referees. */
@Repository
public class RefereeStore {

    private final DSLContext sql;
    private final Clock clock;

    RefereeStore(DSLContext sql, Clock clock) {

        this.sql = sql;
        this.clock = clock;
    }

    /** The study's referees by name, including those who are withdrawn. */
    public List<Referee> of(long studyId) {
        return sql.selectFrom(REFEREE)
                .where(REFEREE.STUDY_ID.eq(studyId))
                .orderBy(REFEREE.NAME)
                .fetch(RefereeStore::referee);
    }

    public Referee get(long studyId, long refereeId) {
        return of(studyId).stream()
                .filter(each -> each.id() == refereeId)
                .findFirst()
                .orElseThrow(() -> Refusal.notFound("referee"));
    }

    public Referee of(long studyId, Actor actor) {
        return referee(
                sql.fetchSingle(REFEREE, REFEREE.STUDY_ID.eq(studyId), REFEREE.ACCOUNT_ID.eq(actor.accountId())));
    }

    /** The caller holds the study's lock. */
    public Referee add(long studyId, String typedName, RefereeKind kind, @Nullable Long accountId) {
        var name = Texts.name("A referee's name", typedName);
        var panel = of(studyId);
        if (panel.stream().anyMatch(each -> each.name().equalsIgnoreCase(name))) {
            throw new BadInputException("The panel already has a referee called " + name + ".");
        }
        if (panel.size() >= Protocol.LARGEST_PANEL) {
            throw new BadInputException("A study can have at most " + Protocol.LARGEST_PANEL + " referees.");
        }
        return referee(sql.insertInto(REFEREE, REFEREE.STUDY_ID, REFEREE.NAME, REFEREE.KIND, REFEREE.ACCOUNT_ID)
                .values(studyId, name, kind.key(), accountId)
                .returning()
                .fetchSingle());
    }

    /** Gives an invited referee the account with which they accepted. */
    public void setAccount(long refereeId, long accountId) {
        sql.update(REFEREE)
                .set(REFEREE.ACCOUNT_ID, accountId)
                .where(REFEREE.ID.eq(refereeId))
                .execute();
    }

    public void withdraw(long refereeId) {
        sql.update(REFEREE)
                .set(REFEREE.WITHDRAWN_AT, clock.instant())
                .where(REFEREE.ID.eq(refereeId))
                .execute();
    }

    private static Referee referee(RefereeRecord row) {
        return new Referee(
                row.getId(),
                row.getName(),
                ColumnValues.keyed(RefereeKind.class, row.getKind()),
                row.getAccountId(),
                row.getWithdrawnAt() != null);
    }
}
