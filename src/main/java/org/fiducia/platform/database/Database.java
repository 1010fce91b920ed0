package org.fiducia.platform.database;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import org.fiducia.core.BadInputException;

/** How to reach PostgreSQL. */
public record Database(String url, String user, String password) {
    static final String TIMEOUT_S = "10";

    /** The database that {@code FIDUCIA_DB_URL} names, if it is set. */
    public static Optional<Database> fromEnvironment(Map<String, String> environment) {
        var url = environment.getOrDefault("FIDUCIA_DB_URL", "").strip();
        if (url.isEmpty()) {
            return Optional.empty();
        }
        var jdbcUrl = url.replaceFirst("^postgres(ql)?://", "jdbc:postgresql://");
        if (!jdbcUrl.matches("jdbc:postgresql://[^@/]*/.*")) {
            throw new BadInputException(
                    "FIDUCIA_DB_URL must look like jdbc:postgresql://HOST:PORT/DATABASE, with the login in FIDUCIA_DB_USER and FIDUCIA_DB_PASSWORD.");
        }
        return Optional.of(new Database(
                jdbcUrl,
                environment.getOrDefault("FIDUCIA_DB_USER", ""),
                environment.getOrDefault("FIDUCIA_DB_PASSWORD", "")));
    }

    /** Opens a connection that the caller closes, or throws with a plain sentence on why it cannot. */
    public Connection connect() {
        var properties = new Properties();
        properties.putAll(Map.of("user", user, "password", password, "loginTimeout", TIMEOUT_S));
        try {
            return DriverManager.getConnection(url, properties);
        } catch (SQLException e) {
            throw new BadInputException("The database at " + this + " cannot be reached: " + cause(e) + ".", e);
        }
    }

    private static String cause(SQLException failure) {
        return switch (String.valueOf(failure.getSQLState())) {
            case "28000", "28P01", "08004" -> "it does not accept FIDUCIA_DB_USER with FIDUCIA_DB_PASSWORD";
            case "3D000" -> "the server has no database of that name";
            default -> "no PostgreSQL answers there";
        };
    }

    /** The address alone: the URL's parameters may hold a password. */
    @Override
    public String toString() {
        return url.replaceFirst("^jdbc:postgresql://", "").replaceFirst("\\?.*", "");
    }
}
