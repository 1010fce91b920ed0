package org.fiducia.demo;

/** One of the demo's three accounts, as {@code demo-accounts.json} lists it. */
public record DemoLogin(String username, String password, String role, String token) {
    public static final String FILE = "demo-accounts.json";
}
