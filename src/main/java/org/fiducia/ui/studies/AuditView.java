package org.fiducia.ui.studies;

import com.vaadin.flow.component.grid.Grid;
import com.vaadin.flow.component.grid.GridVariant;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.data.value.ValueChangeMode;
import com.vaadin.flow.router.Route;
import jakarta.annotation.security.PermitAll;
import java.util.List;
import java.util.regex.Pattern;
import org.fiducia.platform.audit.AuditEntry;
import org.fiducia.platform.studies.Studies;
import org.fiducia.platform.studies.Study;
import org.fiducia.platform.studies.StudyAudits;
import org.fiducia.ui.parts.Addresses;
import org.fiducia.ui.parts.FormDialog;
import org.fiducia.ui.parts.MainLayout;
import org.fiducia.ui.parts.ProgressDialog;
import org.fiducia.ui.parts.StudyScreen;
import org.fiducia.ui.parts.Ui;

@Route(value = Addresses.STUDY_ROUTE + "/audit", layout = MainLayout.class)
@PermitAll
public class AuditView extends StudyScreen {
    private static final int MAX_ALTERATIONS_SHOWN = 50;
    private static final Pattern HASH = Pattern.compile("\\b([0-9a-f]{8})[0-9a-f]{56}\\b\\.?");

    private final StudyAudits audits;

    AuditView(Studies studies, StudyAudits audits) {
        super(studies, Tab.AUDIT);
        this.audits = audits;
    }

    @Override
    protected void build(Study study) {
        var search = new TextField();
        search.setPlaceholder("Find a person, record or action");
        search.setAriaLabel("Find in the audit trail");
        search.setWidth("20rem");
        search.setValueChangeMode(ValueChangeMode.LAZY);
        var grid = new Grid<AuditEntry>();
        grid.addThemeVariants(GridVariant.LUMO_WRAP_CELL_CONTENT, GridVariant.LUMO_COMPACT);
        grid.addColumn(entry -> entry.link().number())
                .setHeader("No.")
                .setWidth("5.5rem")
                .setFlexGrow(0);
        grid.addColumn(entry -> Ui.time(entry.link().time()))
                .setHeader("When")
                .setWidth("13rem")
                .setFlexGrow(0);
        grid.addColumn(AuditEntry::actor).setHeader("Who").setFlexGrow(2);
        grid.addColumn(entry -> entry.link().action()).setHeader("What").setFlexGrow(1);
        grid.addColumn(AuditView::details).setHeader("Details").setFlexGrow(6);
        grid.setSelectionMode(Grid.SelectionMode.NONE);
        grid.setEmptyStateText("No entry matches.");
        var actor = actor();
        grid.setItems(query ->
                audits.page(actor, study.id(), search.getValue(), query.getOffset(), query.getLimit()).stream());
        search.addValueChangeListener(changed -> grid.getDataProvider().refreshAll());
        var check = Ui.button(
                "Check the audit trail",
                () -> ProgressDialog.run(
                        "Checking the audit trail",
                        progress -> audits.alterations(actor, study.id()),
                        AuditView::showAlterations));
        add(
                Ui.styled(
                        "spread",
                        Ui.row(
                                search,
                                Ui.row(
                                        check,
                                        Ui.downloadButton("Download", Addresses.study(study.id(), "audit.csv"))))),
                Ui.styled("full-height", grid));
    }

    /** Hashes are cut short here; the download has them whole. */
    private static String details(AuditEntry entry) {
        return HASH.matcher(entry.detail()).replaceAll("$1…")
                + (entry.reason().isEmpty() ? "" : " Reason: " + entry.reason());
    }

    private static void showAlterations(List<String> alterations) {
        if (alterations.isEmpty()) {
            FormDialog.inform(
                    "The audit trail is intact",
                    new Paragraph("Each entry matches its hash, and follows from the one before it."));
        } else {
            FormDialog.inform(
                    "The audit trail was altered",
                    Ui.styled(
                            "problem-box",
                            new Div(Ui.list(alterations.stream()
                                    .limit(MAX_ALTERATIONS_SHOWN)
                                    .toList()))));
        }
    }
}
