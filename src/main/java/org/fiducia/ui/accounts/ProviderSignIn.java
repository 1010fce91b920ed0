package org.fiducia.ui.accounts;

import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Clock;
import java.util.Map;
import java.util.Objects;
import org.fiducia.core.BadInputException;
import org.fiducia.platform.Refusal;
import org.fiducia.platform.accounts.ProviderIdentity;
import org.fiducia.platform.accounts.Session;
import org.fiducia.platform.accounts.SingleSignOn;
import org.fiducia.platform.members.Invitations;
import org.fiducia.ui.parts.Addresses;
import org.fiducia.ui.parts.FailureMessages;
import org.slf4j.LoggerFactory;
import org.springframework.security.config.ObjectPostProcessor;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.AuthenticationException;
import org.springframework.security.core.context.SecurityContextImpl;
import org.springframework.security.oauth2.client.registration.ClientRegistrationRepository;
import org.springframework.security.oauth2.client.web.DefaultOAuth2AuthorizationRequestResolver;
import org.springframework.security.oauth2.client.web.HttpSessionOAuth2AuthorizedClientRepository;
import org.springframework.security.oauth2.client.web.OAuth2AuthorizationRequestCustomizers;
import org.springframework.security.oauth2.client.web.OAuth2AuthorizationRequestResolver;
import org.springframework.security.oauth2.client.web.OAuth2LoginAuthenticationFilter;
import org.springframework.security.oauth2.core.endpoint.OAuth2AuthorizationRequest;
import org.springframework.security.oauth2.core.oidc.user.OidcUser;
import org.springframework.security.web.authentication.SavedRequestAwareAuthenticationSuccessHandler;
import org.springframework.security.web.context.HttpSessionSecurityContextRepository;
import org.springframework.security.web.context.NullSecurityContextRepository;
import org.springframework.stereotype.Component;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;

/** Signing in by OpenID Connect. Spring checks the provider's answer; the services say whose account it opens. */
@Component
public class ProviderSignIn {
    private final OidcProvider provider;
    private final SingleSignOn singleSignOn;
    private final Invitations invitations;
    private final Clock clock;

    ProviderSignIn(OidcProvider provider, SingleSignOn singleSignOn, Invitations invitations, Clock clock) {
        this.provider = provider;
        this.singleSignOn = singleSignOn;
        this.invitations = invitations;
        this.clock = clock;
    }

    public void addTo(HttpSecurity http) throws Exception {
        if (!provider.isConfigured()) {
            return;
        }
        ClientRegistrationRepository registrations = id -> OidcProvider.ID.equals(id) ? provider.registration() : null;
        http.oauth2Login(login -> login.loginPage("/" + Addresses.LOGIN)
                .clientRegistrationRepository(registrations)
                .authorizedClientRepository(new HttpSessionOAuth2AuthorizedClientRepository())
                .authorizationEndpoint(endpoint -> endpoint.authorizationRequestResolver(requests(registrations)))
                .withObjectPostProcessor(new WithoutSavedContext())
                .successHandler(this::onSuccess)
                .failureHandler(ProviderSignIn::onFailure));
    }

    private static OAuth2AuthorizationRequestResolver requests(ClientRegistrationRepository registrations) {
        var resolver = new DefaultOAuth2AuthorizationRequestResolver(registrations, "/oauth2/authorization");
        resolver.setAuthorizationRequestCustomizer(
                OAuth2AuthorizationRequestCustomizers.withPkce().andThen(ProviderSignIn::forceLoginUnlessSigningIn));
        return resolver;
    }

    /** Asks for a new login at the provider, which on a shared computer may still remember someone else. */
    private static void forceLoginUnlessSigningIn(OAuth2AuthorizationRequest.Builder authorization) {
        var request = ((ServletRequestAttributes) RequestContextHolder.currentRequestAttributes()).getRequest();
        if (!(SignInPurpose.of(request) instanceof SignInPurpose.SignIn)) {
            authorization.additionalParameters(Map.of("prompt", "login"));
        }
    }

    private void onSuccess(HttpServletRequest request, HttpServletResponse response, Authentication authentication)
            throws IOException, ServletException {
        var purpose = SignInPurpose.of(request);
        SignInPurpose.clear(request);
        var identity = identity((OidcUser) authentication.getPrincipal());
        Login login;
        try {
            login = new Login(complete(purpose, identity), identity);
        } catch (Refusal | BadInputException refusal) {
            refuse(request, response, FailureMessages.logAndDescribe(refusal));
            return;
        }
        new HttpSessionSecurityContextRepository().saveContext(new SecurityContextImpl(login), request, response);
        if (purpose instanceof SignInPurpose.SignIn) {
            new SavedRequestAwareAuthenticationSuccessHandler().onAuthenticationSuccess(request, response, login);
        } else {
            response.sendRedirect("/" + purpose.nextPage());
        }
    }

    private Session complete(SignInPurpose purpose, ProviderIdentity identity) {
        if (purpose instanceof SignInPurpose.Connect connect) {
            return singleSignOn.connect(connect.actor(), identity);
        }
        if (purpose instanceof SignInPurpose.Accept accept) {
            invitations.acceptWith(accept.invitationSecret(), identity);
        }
        return singleSignOn.signIn(identity);
    }

    private ProviderIdentity identity(OidcUser user) {
        var username = Boolean.TRUE.equals(user.getEmailVerified()) ? user.getEmail() : user.getPreferredUsername();
        return new ProviderIdentity(
                user.getIdToken().getClaimAsString("iss"),
                user.getSubject(),
                Objects.requireNonNullElse(username, ""),
                Objects.requireNonNullElse(user.getFullName(), ""),
                Objects.requireNonNullElse(user.getAuthenticatedAt(), clock.instant()));
    }

    private static void onFailure(
            HttpServletRequest request, HttpServletResponse response, AuthenticationException failure)
            throws IOException {
        LoggerFactory.getLogger(ProviderSignIn.class)
                .warn(
                        "Single sign-on failed: {}",
                        String.valueOf(failure.getMessage()).replaceAll("\\p{Cntrl}", " "));
        SignInPurpose.clear(request);
        refuse(request, response, "Single sign-on failed. Please try again.");
    }

    private static void refuse(HttpServletRequest request, HttpServletResponse response, String sentence)
            throws IOException {
        new SignInRefused(sentence).storeInSession(request);
        response.sendRedirect("/" + Addresses.LOGIN + "?error");
    }

    /** Keeps Spring from saving the provider's answer as a login before the account is checked. */
    private static final class WithoutSavedContext implements ObjectPostProcessor<OAuth2LoginAuthenticationFilter> {
        @Override
        public <F extends OAuth2LoginAuthenticationFilter> F postProcess(F filter) {
            filter.setSecurityContextRepository(new NullSecurityContextRepository());
            return filter;
        }
    }
}
