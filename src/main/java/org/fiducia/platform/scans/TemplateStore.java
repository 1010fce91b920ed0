package org.fiducia.platform.scans;

import static org.fiducia.platform.database.schema.Tables.SCAN_TEMPLATE;

import java.util.List;
import org.fiducia.core.paper.DigitizerSettings;
import org.jooq.DSLContext;
import org.springframework.stereotype.Repository;

/** Reads and writes templates of digitizer settings. */
@Repository
class TemplateStore {
    private final DSLContext sql;

    TemplateStore(DSLContext sql) {
        this.sql = sql;
    }

    /** By name. */
    List<ScanTemplates.Template> ofStudies(List<Long> studyIds) {
        return sql.selectFrom(SCAN_TEMPLATE)
                .where(SCAN_TEMPLATE.STUDY_ID.in(studyIds))
                .orderBy(SCAN_TEMPLATE.NAME, SCAN_TEMPLATE.ID)
                .fetch(row -> new ScanTemplates.Template(
                        row.getId(),
                        row.getStudyId(),
                        row.getName(),
                        ScanJson.read(row.getSettings(), DigitizerSettings.class)));
    }

    /** Replaces the study's template of that name, if it has one. Returns the template's id. */
    long save(long studyId, String name, DigitizerSettings settings) {
        var json = ScanJson.write(settings);
        return sql.insertInto(SCAN_TEMPLATE, SCAN_TEMPLATE.STUDY_ID, SCAN_TEMPLATE.NAME, SCAN_TEMPLATE.SETTINGS)
                .values(studyId, name, json)
                .onConflict(SCAN_TEMPLATE.STUDY_ID, SCAN_TEMPLATE.NAME)
                .doUpdate()
                .set(SCAN_TEMPLATE.SETTINGS, json)
                .returning()
                .fetchSingle()
                .getId();
    }

    void delete(long templateId) {
        sql.deleteFrom(SCAN_TEMPLATE).where(SCAN_TEMPLATE.ID.eq(templateId)).execute();
    }
}
