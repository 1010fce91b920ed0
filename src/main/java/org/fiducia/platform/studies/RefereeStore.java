package org.fiducia.platform.studies;

import static org.fiducia.platform.database.schema.Tables.REFEREE;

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

/** The referees' rows. */
@Repository
public class RefereeStore {
    private final DSLContext sql;

    RefereeStore(DSLContext sql) {
        this.sql = sql;
    }

    /** By name, the withdrawn among them. */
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

    private static Referee referee(RefereeRecord row) {
        return new Referee(
                row.getId(),
                row.getName(),
                ColumnValues.keyed(RefereeKind.class, row.getKind()),
                row.getAccountId(),
                row.getWithdrawnAt() != null);
    }
}
