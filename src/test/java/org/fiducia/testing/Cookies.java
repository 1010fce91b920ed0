package org.fiducia.testing;

import java.net.CookieManager;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;

/** A browser's session without the browser: it keeps cookies, and follows no redirect. */
public final class Cookies {
    private final HttpClient client = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .cookieHandler(new CookieManager())
            .build();
    private final String address;

    public Cookies(String address) {
        this.address = address;
    }

    public static Cookies of(Person person) {
        var cookies = new Cookies(TestPlatform.server().address());
        cookies.signIn(person.account().username(), person.password());
        return cookies;
    }

    /** Headers come as a name, a value, a name, and so on. */
    public Api.Reply signIn(String username, String password, String... headers) {
        var form = "username=" + URLEncoder.encode(username, StandardCharsets.UTF_8) + "&password="
                + URLEncoder.encode(password, StandardCharsets.UTF_8);
        return post("login", form, headers);
    }

    public boolean areSignedIn() {
        return get("browser/session").status() == 200;
    }

    public Api.Reply get(String path, String... headers) {
        return send(HttpRequest.newBuilder(URI.create(address + path)), headers);
    }

    public Api.Reply post(String path, String form, String... headers) {
        return send(
                HttpRequest.newBuilder(URI.create(address + path))
                        .header("Content-Type", "application/x-www-form-urlencoded")
                        .POST(HttpRequest.BodyPublishers.ofString(form)),
                headers);
    }

    private Api.Reply send(HttpRequest.Builder request, String[] headers) {
        if (headers.length > 0) {
            request.headers(headers);
        }
        return new Api.Reply(client.sendAsync(
                        request.timeout(Duration.ofMinutes(2)).build(), HttpResponse.BodyHandlers.ofByteArray())
                .join());
    }
}
