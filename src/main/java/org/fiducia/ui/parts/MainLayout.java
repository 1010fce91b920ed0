package org.fiducia.ui.parts;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Tag;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Header;
import com.vaadin.flow.component.html.Nav;
import com.vaadin.flow.router.RouterLayout;
import com.vaadin.flow.spring.security.AuthenticationContext;
import jakarta.annotation.security.PermitAll;
import org.fiducia.platform.accounts.Account;
import org.fiducia.platform.accounts.Accounts;

/** The bar above every page of someone who is signed in. */
@PermitAll
public final class MainLayout extends Div implements RouterLayout {
    MainLayout(Accounts accounts, AuthenticationContext authentication) {
        addClassName("frame");
        var account = accounts.get(SignedIn.actor());
        var places = new Nav(Ui.link("Studies", Addresses.STUDIES), Ui.link("Releases", Addresses.RELEASES));
        if (account.administrator()) {
            places.add(Ui.link("Accounts", Addresses.PEOPLE));
        }
        var personal = new Nav(
                Ui.link(account.displayName(), Addresses.ACCOUNT),
                Ui.smallButton(
                        "Light / dark",
                        () -> UI.getCurrent()
                                .getPage()
                                .executeJs("document.dispatchEvent(new Event('fiducia-switch-theme'))")),
                Ui.smallButton("Sign out", authentication::logout));
        places.setAriaLabel("Main");
        personal.setAriaLabel("Your account");
        add(new Header(Ui.styled("brand", Ui.link("Fiducia", "")), places, new SaveState(account), personal));
    }

    @Tag("fiducia-save-state")
    private static final class SaveState extends Component {
        SaveState(Account account) {
            getElement().setAttribute("account", account.browserKey());
        }
    }
}
