package org.fiducia.ui.marking;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Tag;
import com.vaadin.flow.router.Route;
import jakarta.annotation.security.PermitAll;
import org.fiducia.platform.accounts.Account;
import org.fiducia.platform.accounts.Accounts;
import org.fiducia.platform.marking.Marking;
import org.fiducia.platform.studies.Study;
import org.fiducia.ui.parts.Addresses;
import org.fiducia.ui.parts.MainLayout;
import org.fiducia.ui.parts.Screen;
import org.fiducia.ui.parts.Ui;

/** The referee's page. The workbench in it talks to the routes itself, so that marking never waits for the network. */
@Route(value = Addresses.STUDY_ROUTE + "/mark", layout = MainLayout.class)
@PermitAll
public class WorkbenchView extends Screen {
    private final Marking marking;
    private final Accounts accounts;

    WorkbenchView(Marking marking, Accounts accounts) {
        this.marking = marking;
        this.accounts = accounts;
    }

    @Override
    protected void build() {
        var study = marking.study(actor(), id("study"));
        addClassName("marking-page");
        heading(study.name(), Ui.labels(study.synthetic(), study.simulated()));
        add(new Workbench(study, accounts.get(actor())));
    }

    @Tag("fiducia-workbench")
    private static final class Workbench extends Component {
        Workbench(Study study, Account account) {
            getElement()
                    .setAttribute("study", String.valueOf(study.id()))
                    .setAttribute("account", account.browserKey());
        }
    }
}
