package org.fiducia.api;

import com.fasterxml.jackson.databind.ObjectMapper;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.fiducia.core.BadInputException;
import org.fiducia.core.provenance.Sha256;
import org.fiducia.platform.accounts.ApiTokens;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.annotation.Order;
import org.springframework.core.env.Environment;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.AbstractHttpConfigurer;
import org.springframework.security.config.http.SessionCreationPolicy;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.web.AuthenticationEntryPoint;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.authentication.AnonymousAuthenticationFilter;
import org.springframework.security.web.util.matcher.RequestMatcher;
import org.springframework.web.filter.OncePerRequestFilter;

/** Authenticates the caller of a route. The services decide what they may do. */
@Configuration(proxyBeanMethods = false)
class ApiSecurity {
    private static final String SCHEME = "Bearer ";
    private static final int MIN_METRICS_TOKEN_LENGTH = 16;

    @Bean
    @Order(1)
    SecurityFilterChain tokenRoutes(HttpSecurity http, ApiTokens tokens, ObjectMapper json) throws Exception {
        return http.securityMatcher("/api/**")
                // Cookies are ignored here, so a cross-site request has no effect and needs no CSRF token.
                .csrf(AbstractHttpConfigurer::disable)
                .sessionManagement(sessions -> sessions.sessionCreationPolicy(SessionCreationPolicy.STATELESS))
                .addFilterBefore(new BearerFilter(tokens), AnonymousAuthenticationFilter.class)
                .authorizeHttpRequests(requests -> requests.anyRequest().authenticated())
                .exceptionHandling(failures -> failures.authenticationEntryPoint((request, response, failure) -> {
                    response.setHeader(HttpHeaders.WWW_AUTHENTICATE, "Bearer");
                    unauthorized(
                            response,
                            json,
                            "Send a valid token as \"Authorization: Bearer TOKEN\". Tokens are made on your account's page.");
                }))
                .build();
    }

    @Bean
    @Order(2)
    SecurityFilterChain browserRoutes(HttpSecurity http, ObjectMapper json) throws Exception {
        return http.securityMatcher(Routes.BROWSER + "/**")
                .requestCache(AbstractHttpConfigurer::disable)
                .authorizeHttpRequests(requests -> requests.anyRequest().authenticated())
                .exceptionHandling(failures -> failures.authenticationEntryPoint(
                                (request, response, failure) -> unauthorized(response, json, "Sign in first."))
                        .accessDeniedHandler((request, response, failure) ->
                                unauthorized(response, json, "This request does not belong to your login.")))
                .build();
    }

    /** Health routes are open. Metrics take a token of their own, so that a monitor needs nobody's account. */
    @Bean
    @Order(3)
    SecurityFilterChain monitoring(HttpSecurity http, ObjectMapper json, Environment settings) throws Exception {
        var metricsToken = settings.getProperty("FIDUCIA_METRICS_TOKEN", "").strip();
        if (!metricsToken.isEmpty() && metricsToken.length() < MIN_METRICS_TOKEN_LENGTH) {
            throw new BadInputException(
                    "FIDUCIA_METRICS_TOKEN needs at least " + MIN_METRICS_TOKEN_LENGTH + " characters.");
        }
        // Hashes are compared, so that the time taken reveals nothing of the token.
        RequestMatcher monitor = request ->
                !metricsToken.isEmpty() && bearer(request).map(Sha256::of).equals(Optional.of(Sha256.of(metricsToken)));
        AuthenticationEntryPoint refusal = (request, response, failure) -> {
            response.setHeader(HttpHeaders.WWW_AUTHENTICATE, "Bearer");
            unauthorized(response, json, "Metrics take the token in FIDUCIA_METRICS_TOKEN.");
        };
        return http.securityMatcher("/actuator/**")
                .csrf(AbstractHttpConfigurer::disable)
                .sessionManagement(sessions -> sessions.sessionCreationPolicy(SessionCreationPolicy.STATELESS))
                .authorizeHttpRequests(requests -> requests.requestMatchers("/actuator/health/**")
                        .permitAll()
                        .requestMatchers(monitor)
                        .permitAll()
                        .anyRequest()
                        .denyAll())
                .exceptionHandling(failures -> failures.authenticationEntryPoint(refusal))
                .build();
    }

    /** A visitor without a login gets no session. */
    @Bean
    @Order(4)
    SecurityFilterChain publicRoutes(HttpSecurity http) throws Exception {
        return http.securityMatcher(Routes.PUBLIC + "/**")
                // Nothing here changes anything.
                .csrf(AbstractHttpConfigurer::disable)
                .sessionManagement(sessions -> sessions.sessionCreationPolicy(SessionCreationPolicy.STATELESS))
                .authorizeHttpRequests(requests -> requests.anyRequest().permitAll())
                .build();
    }

    private static void unauthorized(HttpServletResponse response, ObjectMapper json, String sentence)
            throws IOException {
        ProblemResponses.send(response, json, HttpStatus.UNAUTHORIZED, sentence);
    }

    private static Optional<String> bearer(HttpServletRequest request) {
        return Optional.ofNullable(request.getHeader(HttpHeaders.AUTHORIZATION))
                .filter(header -> header.regionMatches(true, 0, SCHEME, 0, SCHEME.length()))
                .map(header -> header.substring(SCHEME.length()).strip());
    }

    private static final class BearerFilter extends OncePerRequestFilter {
        private final ApiTokens tokens;

        BearerFilter(ApiTokens tokens) {
            this.tokens = tokens;
        }

        @Override
        protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
                throws ServletException, IOException {
            bearer(request).flatMap(tokens::ownerOf).ifPresent(actor -> {
                var context = SecurityContextHolder.createEmptyContext();
                context.setAuthentication(UsernamePasswordAuthenticationToken.authenticated(actor, null, List.of()));
                SecurityContextHolder.setContext(context);
            });
            chain.doFilter(request, response);
        }
    }
}
