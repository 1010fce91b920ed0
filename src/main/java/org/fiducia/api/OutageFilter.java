package org.fiducia.api;

import com.fasterxml.jackson.databind.ObjectMapper;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.fiducia.platform.database.Outages;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.stereotype.Component;
import org.springframework.web.filter.OncePerRequestFilter;

/** Answers 503 when the database is unreachable before a route is reached, such as while checking a token. */
@Component
@Order(Ordered.HIGHEST_PRECEDENCE + 20)
class OutageFilter extends OncePerRequestFilter {
    static final String RETRY_AFTER_S = "3";

    private static final String PAGE = """
            <!doctype html>
            <html lang="en"><meta name="color-scheme" content="light dark"><meta http-equiv="refresh" content="%s">
            <title>Fiducia</title>
            <body style="font-family: system-ui, sans-serif; margin: 20vh 1rem; text-align: center">
            <h1>Fiducia will be back shortly</h1>
            <p>Its database cannot be reached just now. Your saved marks are safe, and this page tries again by itself.
            """.formatted(RETRY_AFTER_S);

    private final ObjectMapper json;

    OutageFilter(ObjectMapper json) {
        this.json = json;
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        try {
            chain.doFilter(request, response);
        } catch (ServletException | RuntimeException failure) {
            if (!Outages.isOutage(failure) || response.isCommitted()) {
                throw failure;
            }
            response.resetBuffer();
            response.setHeader(HttpHeaders.RETRY_AFTER, RETRY_AFTER_S);
            if (String.valueOf(request.getHeader(HttpHeaders.ACCEPT)).startsWith(MediaType.TEXT_HTML_VALUE)) {
                response.setStatus(HttpStatus.SERVICE_UNAVAILABLE.value());
                response.setContentType(MediaType.TEXT_HTML_VALUE);
                response.getOutputStream().write(PAGE.getBytes(StandardCharsets.UTF_8));
            } else {
                ProblemResponses.send(response, json, HttpStatus.SERVICE_UNAVAILABLE, Outages.MESSAGE);
            }
        }
    }
}
