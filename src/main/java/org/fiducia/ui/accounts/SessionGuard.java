package org.fiducia.ui.accounts;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.regex.Pattern;
import org.fiducia.platform.accounts.Accounts;
import org.springframework.boot.autoconfigure.security.SecurityProperties;
import org.springframework.core.annotation.Order;
import org.springframework.security.core.context.SecurityContext;
import org.springframework.security.web.context.HttpSessionSecurityContextRepository;
import org.springframework.stereotype.Component;
import org.springframework.web.filter.OncePerRequestFilter;

/** Asks the database at each request whether the session still lasts, so that it ends at once on every server. */
@Component
@Order(SecurityProperties.DEFAULT_FILTER_ORDER - 1)
class SessionGuard extends OncePerRequestFilter {
    private static final Pattern OPEN_TO_ALL = Pattern.compile("/(assets|webjars|VAADIN/build)/.*");

    private final Accounts accounts;

    SessionGuard(Accounts accounts) {
        this.accounts = accounts;
    }

    @Override
    protected boolean shouldNotFilter(HttpServletRequest request) {
        // With a query, Vaadin could treat the request as one of its own, so it is checked too.
        return request.getQueryString() == null
                && OPEN_TO_ALL.matcher(request.getServletPath()).matches();
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        var session = request.getSession(false);
        if (session != null
                && session.getAttribute(HttpSessionSecurityContextRepository.SPRING_SECURITY_CONTEXT_KEY)
                        instanceof SecurityContext context
                && !(context.getAuthentication() instanceof Login login && accounts.isValid(login.session()))) {
            try {
                session.invalidate();
            } catch (IllegalStateException e) {
                logger.debug("Another request has just ended the same session", e);
            }
        }
        chain.doFilter(request, response);
    }
}
