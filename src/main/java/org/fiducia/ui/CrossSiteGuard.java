package org.fiducia.ui;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Set;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.http.MediaType;
import org.springframework.stereotype.Component;
import org.springframework.web.filter.OncePerRequestFilter;

/**
 * Refuses a changing request that a browser reports as cross-site. Vaadin's sign-in form has no CSRF token, so
 * another site could otherwise sign a referee in as someone else, and get their marks.
 */
@Component
@Order(Ordered.HIGHEST_PRECEDENCE + 11)
class CrossSiteGuard extends OncePerRequestFilter {
    private static final Set<String> SAFE_METHODS = Set.of("GET", "HEAD");
    private static final Set<String> OTHER_SITES = Set.of("cross-site", "same-site");

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        if (!SAFE_METHODS.contains(request.getMethod())
                && OTHER_SITES.contains(String.valueOf(request.getHeader("Sec-Fetch-Site")))) {
            response.setStatus(HttpServletResponse.SC_FORBIDDEN);
            response.setContentType(MediaType.TEXT_PLAIN_VALUE);
            response.getWriter().println("Fiducia does not accept forms from other sites.");
        } else {
            chain.doFilter(request, response);
        }
    }
}
