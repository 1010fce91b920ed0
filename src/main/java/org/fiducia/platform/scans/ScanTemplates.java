package org.fiducia.platform.scans;

import static org.fiducia.platform.database.schema.Tables.SCAN_TEMPLATE;

import java.util.List;
import org.fiducia.core.paper.DigitizerSettings;
import org.fiducia.core.paper.LeadHint;
import org.fiducia.core.paper.grid.GridMode;
import org.fiducia.platform.Refusal;
import org.fiducia.platform.Texts;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.audit.AuditTrail;
import org.fiducia.platform.studies.Role;
import org.fiducia.platform.studies.Studies;
import org.fiducia.platform.studies.Study;
import org.fiducia.platform.studies.StudyAccess;
import org.jooq.DSLContext;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Settings for one kind of machine. A coordinator can use those of every study that they coordinate. */
@Service
@Transactional
public class ScanTemplates {
    private static final double MM_PER_INCH = 25.4;

    public record Template(long id, long studyId, String name, DigitizerSettings settings) {}

    private final DSLContext sql;
    private final StudyAccess access;
    private final Studies studies;
    private final ScanStore scans;
    private final AuditTrail audit;

    ScanTemplates(DSLContext sql, StudyAccess access, Studies studies, ScanStore scans, AuditTrail audit) {
        this.sql = sql;
        this.access = access;
        this.studies = studies;
        this.scans = scans;
        this.audit = audit;
    }

    /** By name. */
    public List<Template> list(Actor actor) {
        var coordinated = studies.list(actor).stream()
                .filter(study -> study.role() == Role.COORDINATOR)
                .map(Study::id)
                .toList();
        return sql.selectFrom(SCAN_TEMPLATE)
                .where(SCAN_TEMPLATE.STUDY_ID.in(coordinated))
                .orderBy(SCAN_TEMPLATE.NAME, SCAN_TEMPLATE.ID)
                .fetch(row -> new Template(
                        row.getId(),
                        row.getStudyId(),
                        row.getName(),
                        ScanJson.read(row.getSettings(), DigitizerSettings.class)));
    }

    public Template get(Actor actor, long templateId) {
        return list(actor).stream()
                .filter(template -> template.id() == templateId)
                .findFirst()
                .orElseThrow(() -> Refusal.notFound("template"));
    }

    /** Keeps a scan's settings, in place of the study's template of that name if it has one. */
    public Template save(Actor actor, long studyId, long scanId, String name) {
        access.asCoordinator(actor, studyId);
        var scan = scans.get(studyId, scanId);
        var settings = ScanJson.write(forAnyPage(scans.settings(scanId)));
        long id = sql.insertInto(SCAN_TEMPLATE, SCAN_TEMPLATE.STUDY_ID, SCAN_TEMPLATE.NAME, SCAN_TEMPLATE.SETTINGS)
                .values(studyId, Texts.name("The template's name", name), settings)
                .onConflict(SCAN_TEMPLATE.STUDY_ID, SCAN_TEMPLATE.NAME)
                .doUpdate()
                .set(SCAN_TEMPLATE.SETTINGS, settings)
                .returning()
                .fetchSingle()
                .getId();
        audit.record(studyId, actor, "Saved a template", "from " + scan);
        return get(actor, id);
    }

    public void remove(Actor actor, long templateId) {
        var template = get(actor, templateId);
        sql.deleteFrom(SCAN_TEMPLATE).where(SCAN_TEMPLATE.ID.eq(templateId)).execute();
        audit.record(template.studyId(), actor, "Removed a template", "");
    }

    /** Anchors and a tilt belong to one page, and reading headers is asked for with each upload. */
    private static DigitizerSettings forAnyPage(DigitizerSettings settings) {
        var rectangles = settings.hints().stream()
                .filter(hint -> hint.within() != null)
                .map(hint -> new LeadHint(hint.lead(), List.of(), hint.within()))
                .toList();
        var general = settings.withHints(rectangles).withHeader(false, settings.headerRegion());
        if (settings.grid() instanceof GridMode.TwoPoints points) {
            var mm = points.distanceMm();
            return general.withGrid(
                    mm == null
                            ? new GridMode.Automatic()
                            : new GridMode.Exact(points.first().distanceTo(points.second()) / mm * MM_PER_INCH));
        }
        return general;
    }
}
