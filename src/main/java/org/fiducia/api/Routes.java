package org.fiducia.api;

/** The prefixes of the routes. Under the first two the same controllers answer. */
final class Routes {
    /** For programs, with a token. */
    static final String API = "/api/v1";

    /** For Fiducia's own pages, with the login's cookie and a CSRF token. It may change in any release. */
    static final String BROWSER = "/browser";

    /** For published releases, with no login. */
    static final String PUBLIC = "/public";

    private Routes() {}
}
