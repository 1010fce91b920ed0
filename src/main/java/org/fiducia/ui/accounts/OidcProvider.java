package org.fiducia.ui.accounts;

import com.vaadin.flow.component.UI;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fiducia.core.BadInputException;
import org.fiducia.platform.Refusal;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.springframework.core.env.Environment;
import org.springframework.security.oauth2.client.registration.ClientRegistration;
import org.springframework.security.oauth2.client.registration.ClientRegistrations;
import org.springframework.stereotype.Component;

/** The OpenID Connect provider that the settings name, if they name one. */
@Component
class OidcProvider {
    static final String ID = "sso";

    private static final Pattern SAFE_ISSUER =
            Pattern.compile("https://\\S+|http://(127\\.0\\.0\\.1|localhost)(:\\d+)?(/\\S*)?");

    private final String issuer;
    private final String clientId;
    private final String clientSecret;
    private final String name;
    private @Nullable ClientRegistration registration;

    OidcProvider(Environment settings) {
        issuer = setting(settings, "ISSUER");
        clientId = setting(settings, "CLIENT_ID");
        clientSecret = setting(settings, "CLIENT_SECRET");
        name = setting(settings, "NAME");
        if (Stream.of(issuer, clientId, clientSecret)
                        .map(String::isEmpty)
                        .distinct()
                        .count()
                > 1) {
            throw new BadInputException(
                    "Single sign-on needs all of FIDUCIA_OIDC_ISSUER, FIDUCIA_OIDC_CLIENT_ID and FIDUCIA_OIDC_CLIENT_SECRET.");
        }
        if (isConfigured() && !SAFE_ISSUER.matcher(issuer).matches()) {
            throw new BadInputException("FIDUCIA_OIDC_ISSUER must be an address that begins with https://.");
        }
    }

    final boolean isConfigured() {
        return !issuer.isEmpty();
    }

    /** The provider's name, as it follows "Sign in with". */
    String name() {
        return name.isEmpty() ? "your organisation" : name;
    }

    /** Contacts the provider on first use, so that Fiducia starts even while the provider is unreachable. */
    synchronized ClientRegistration registration() {
        if (registration == null) {
            try {
                registration = ClientRegistrations.fromOidcIssuerLocation(issuer)
                        .registrationId(ID)
                        .clientId(clientId)
                        .clientSecret(clientSecret)
                        .scope("openid", "profile", "email")
                        .build();
            } catch (RuntimeException e) {
                LoggerFactory.getLogger(OidcProvider.class)
                        .error("No OpenID Connect provider answers at {}: {}", issuer, e.getMessage());
                throw Refusal.conflict("Single sign-on cannot be reached just now. Please try again later.");
            }
        }
        return registration;
    }

    /** Sends the browser to the provider. */
    void redirect(SignInPurpose purpose) {
        registration();
        purpose.storeInSession();
        UI.getCurrent().getPage().setLocation("oauth2/authorization/" + ID);
    }

    private static String setting(Environment settings, String name) {
        return settings.getProperty("FIDUCIA_OIDC_" + name, "").strip();
    }
}
