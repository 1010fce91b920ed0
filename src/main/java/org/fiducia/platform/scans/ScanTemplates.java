package org.fiducia.platform.scans;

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
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Settings for one kind of machine. A coordinator can use those of every study that they coordinate. */
@Service
@Transactional
public class ScanTemplates {
    private static final double MM_PER_INCH = 25.4;

    public record Template(long id, long studyId, String name, DigitizerSettings settings) {}

    private final StudyAccess access;
    private final Studies studies;
    private final ScanStore scans;
    private final AuditTrail audit;
    private final ScanQueries queries;
    private final TemplateStore templates;

    ScanTemplates(
            StudyAccess access,
            Studies studies,
            ScanStore scans,
            AuditTrail audit,
            ScanQueries queries,
            TemplateStore templates) {

        this.access = access;
        this.studies = studies;
        this.scans = scans;
        this.audit = audit;
        this.queries = queries;
        this.templates = templates;
    }

    /** By name. */
    public List<Template> list(Actor actor) {
        var coordinated = studies.list(actor).stream()
                .filter(study -> study.role() == Role.COORDINATOR)
                .map(Study::id)
                .toList();
        return templates.ofStudies(coordinated);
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
        var scan = queries.get(studyId, scanId);
        long id = templates.save(studyId, Texts.name("The template's name", name), forAnyPage(scans.settings(scanId)));
        audit.record(studyId, actor, "Saved a template", "from " + scan);
        return get(actor, id);
    }

    public void remove(Actor actor, long templateId) {
        var template = get(actor, templateId);
        templates.delete(templateId);
        audit.record(template.studyId(), actor, "Removed a template", "");
    }

    /** Removes what belongs to one page or one upload: anchors, corners, points on rows, a tilt, and whether to read the header. */
    private static DigitizerSettings forAnyPage(DigitizerSettings settings) {
        var rectangles = settings.hints().stream()
                .filter(hint -> hint.within() != null)
                .map(hint -> new LeadHint(hint.lead(), List.of(), hint.within()))
                .toList();
        var general = settings.withHints(rectangles)
                .withHeader(false, settings.headerRegion())
                .withLayoutHints(settings.layoutHints().withoutPositions());
        if (settings.grid() instanceof GridMode.TwoPoints points) {
            var mm = points.distanceMm();
            return general.withGrid(
                    mm == null
                            ? new GridMode.Automatic()
                            : new GridMode.Exact(points.first().distanceTo(points.second()) / mm * MM_PER_INCH));
        }
        return settings.grid() instanceof GridMode.Corners ? general.withGrid(new GridMode.Automatic()) : general;
    }
}
