package org.fiducia.api;

/** The two prefixes under which the same controllers answer. */
final class Routes {
    /** For programs, with a token. */
    static final String API = "/api/v1";

    /** For Fiducia's own pages, with the login's cookie and a CSRF token. It may change in any release. */
    static final String BROWSER = "/browser";

    private Routes() {}
}
