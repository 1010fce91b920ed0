package org.fiducia.ui.scans;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.textfield.NumberField;
import com.vaadin.flow.data.value.ValueChangeMode;
import java.util.List;
import org.fiducia.core.paper.Digitization;
import org.fiducia.platform.Texts;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.privacy.PatientIdentities;
import org.fiducia.platform.scans.ScanReviews;
import org.fiducia.platform.scans.ScanTemplates;
import org.fiducia.platform.scans.Scans;
import org.fiducia.platform.work.PartlyStored;
import org.fiducia.platform.work.Progress;
import org.fiducia.ui.parts.FormDialog;
import org.fiducia.ui.parts.FormFields;
import org.fiducia.ui.parts.Notices;
import org.fiducia.ui.parts.ProgressDialog;
import org.fiducia.ui.parts.Ui;

/** The actions on several scans at once. Each ends by calling {@code then}, which redraws the list. */
record BatchActions(
        Scans scans,
        ScanReviews reviews,
        ScanTemplates templates,
        PatientIdentities identities,
        Actor actor,
        long studyId,
        Runnable then) {
    void acceptAbove() {
        var quality = new NumberField("Lowest quality, from 0 to 1");
        quality.setValue(Digitization.GOOD);
        quality.setWidthFull();
        quality.setValueChangeMode(ValueChangeMode.LAZY);
        var dialog = new FormDialog(
                "Accept all above a quality",
                new Paragraph(
                        "Each becomes a recording without being reviewed. Pages that a referee has reported, and those whose speed or gain must be confirmed, are left for you."),
                quality);
        Runnable count = () -> dialog.problems()
                .attempt(() -> quality.setHelperText(
                        Texts.count(reviews.countAbove(actor, studyId, FormFields.required(quality)), "page")
                                + " would be accepted."));
        quality.addValueChangeListener(changed -> count.run());
        count.run();
        dialog.openWith("Accept them", () -> {
            double least = FormFields.required(quality);
            reviews.countAbove(actor, studyId, least);
            ProgressDialog.run(
                    "Accepting",
                    progress -> reviews.acceptAbove(actor, studyId, least, progress),
                    accepted -> done(accepted, "accepted"));
        });
    }

    void digitizeAgain(List<Long> ids) {
        done(scans.digitizeAgain(actor, studyId, ids), "queued");
    }

    void cancel(List<Long> ids) {
        done(scans.cancel(actor, studyId, ids), "cancelled");
    }

    void remove(List<Long> ids) {
        new FormDialog(
                        "Remove " + Texts.count(ids.size(), "scan") + "?",
                        new Paragraph("Their files are deleted from the study. Those that a recording came from stay."))
                .openWith("Remove", () -> done(scans.remove(actor, studyId, ids), "removed"));
    }

    void applyTemplate(List<Long> ids) {
        var own = templates.list(actor);
        var template = new TemplateChoice(own);
        template.setLabel("Template");
        template.setWidthFull();
        template.setHelperText(
                own.isEmpty()
                        ? "To make one, correct one page from that machine and choose More, “Save as template”."
                        : "With no template, everything is found from the page.");
        own.stream().findFirst().ifPresent(template::setValue);
        var readHeaders = new Checkbox("Read the headers");
        var dialog = new FormDialog(
                "Apply a template to " + Texts.count(ids.size(), "scan"),
                new Paragraph(
                        "Each is digitized anew, without its anchors and other corrections, and returns to review. Recordings and marks that exist stay as they are."),
                template,
                readHeaders);
        var delete = Ui.smallButton("Delete this template…", () -> {
            dialog.close();
            deleteTemplate(template.getValue());
        });
        delete.setVisible(!template.isEmpty());
        template.addValueChangeListener(changed -> delete.setVisible(!template.isEmpty()));
        dialog.content().add(new Div(delete));
        dialog.openWith(
                "Apply",
                () -> done(scans.apply(actor, studyId, ids, template.getValue(), readHeaders.getValue()), "queued"));
    }

    private void deleteTemplate(ScanTemplates.Template template) {
        new FormDialog(
                        "Delete the template “" + template.name() + "”?",
                        new Paragraph("Scans that it was applied to keep their settings."))
                .openWith("Delete", () -> {
                    templates.remove(actor, template.id());
                    // The upload area lists the templates too, so the whole page is reloaded.
                    UI.getCurrent().refreshCurrentRoute(false);
                });
    }

    void erase(List<Long> ids) {
        new FormDialog(
                        "Erase what identifies "
                                + (ids.size() == 1 ? "this patient?" : "the patients of " + ids.size() + " scans?"),
                        new Paragraph(
                                "Header text, file names and reasons for rejection are deleted, and all of each page but its traces is masked. This cannot be undone."),
                        new Paragraph(
                                "If you need to link the signals to patient records, export them first. A recording that was named after its file keeps that name."))
                .openWith(
                        "Erase for good",
                        () -> ProgressDialog.run("Erasing", progress -> eraseEach(ids, progress), erased -> {
                            if (erased > 0) {
                                Notices.done("The identity is erased from " + Texts.count(erased, "scan") + ".");
                            }
                            then.run();
                            if (erased < ids.size()) {
                                Notices.problem(
                                        Texts.count(ids.size() - erased, "scan")
                                                + " not erased: only a digitized page can be masked. Digitize or remove the rest.");
                            }
                        }));
    }

    private int eraseEach(List<Long> ids, Progress progress) {
        int erased = 0;
        try {
            for (int i = 0; i < ids.size(); i++) {
                progress.atItem("Masking a page", i, ids.size());
                erased += identities.erase(actor, studyId, ids.get(i)) ? 1 : 0;
            }
        } catch (RuntimeException failure) {
            throw PartlyStored.after(erased, "scan", "erased", failure);
        }
        return erased;
    }

    private void done(int count, String what) {
        Notices.done(Texts.count(count, "scan") + " " + what + ".");
        then.run();
    }
}
