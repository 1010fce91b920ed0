package org.fiducia.server;

import static java.util.stream.Collectors.toMap;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.RSASSASigner;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.RSAKey;
import com.nimbusds.jose.jwk.gen.RSAKeyGenerator;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.text.ParseException;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** An OpenID Connect provider on loopback, which vouches for whomever the test names, without asking. */
final class MockProvider implements AutoCloseable {
    private static final String CLIENT = "fiducia";

    private final RSAKey key = new RSAKeyGenerator(2048).generate();
    private final HttpServer http = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    private volatile Map<String, Object> claims = Map.of();
    private volatile Map<String, String> request = Map.of();

    MockProvider() throws IOException, JOSEException {
        http.createContext(
                "/.well-known/openid-configuration",
                exchange -> json(
                        exchange,
                        Map.of(
                                "issuer",
                                issuer(),
                                "authorization_endpoint",
                                issuer() + "/authorize",
                                "token_endpoint",
                                issuer() + "/token",
                                "jwks_uri",
                                issuer() + "/keys",
                                "subject_types_supported",
                                List.of("public"),
                                "response_types_supported",
                                List.of("code"))));
        http.createContext("/keys", exchange -> json(exchange, new JWKSet(key).toJSONObject()));
        http.createContext("/authorize", this::authorize);
        http.createContext(
                "/token",
                exchange -> json(
                        exchange, Map.of("access_token", "unused", "token_type", "Bearer", "id_token", idToken())));
        http.start();
    }

    String issuer() {
        return "http://127.0.0.1:" + http.getAddress().getPort();
    }

    Map<String, String> environment() {
        return Map.of(
                "FIDUCIA_OIDC_ISSUER",
                issuer(),
                "FIDUCIA_OIDC_CLIENT_ID",
                CLIENT,
                "FIDUCIA_OIDC_CLIENT_SECRET",
                "secret",
                "FIDUCIA_OIDC_NAME",
                "the hospital");
    }

    void vouchFor(Map<String, Object> person) {
        claims = person;
    }

    Map<String, String> latestRequest() {
        return request;
    }

    @Override
    public void close() {
        http.stop(0);
    }

    private void authorize(HttpExchange exchange) throws IOException {
        request = Arrays.stream(exchange.getRequestURI().getRawQuery().split("&"))
                .map(pair -> pair.split("=", 2))
                .collect(toMap(pair -> pair[0], pair -> URLDecoder.decode(pair[1], StandardCharsets.UTF_8)));
        exchange.getResponseHeaders()
                .add(
                        "Location",
                        request.get("redirect_uri") + "?code=code&state="
                                + URLEncoder.encode(request.get("state"), StandardCharsets.UTF_8));
        exchange.sendResponseHeaders(302, -1);
        exchange.close();
    }

    private String idToken() throws IOException {
        long now = Instant.now().getEpochSecond();
        var all = new HashMap<String, Object>(
                Map.of("iss", issuer(), "aud", CLIENT, "iat", now, "exp", now + 300, "nonce", request.get("nonce")));
        all.putAll(claims);
        try {
            var token = new SignedJWT(new JWSHeader(JWSAlgorithm.RS256), JWTClaimsSet.parse(all));
            token.sign(new RSASSASigner(key));
            return token.serialize();
        } catch (JOSEException | ParseException e) {
            throw new IOException(e);
        }
    }

    private static void json(HttpExchange exchange, Object value) throws IOException {
        var body = new ObjectMapper().writeValueAsBytes(value);
        exchange.getResponseHeaders().add("Content-Type", "application/json");
        exchange.sendResponseHeaders(200, body.length);
        exchange.getResponseBody().write(body);
        exchange.close();
    }
}
