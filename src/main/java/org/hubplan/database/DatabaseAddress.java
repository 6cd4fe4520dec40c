package org.hubplan.database;

import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.sql.DataSource;
import org.postgresql.ds.PGSimpleDataSource;

/**
 * How to reach a PostgreSQL database.
 *
 * @param url a JDBC URL that never holds the password, so it is safe to log
 */
public record DatabaseAddress(String url, String user, String password) {
    private static final Pattern URL =
            Pattern.compile("(?:jdbc:)?postgres(?:ql)?://(?:([^:@/]*)(?::([^/]*))?@)?([^@/?]+/[^?]+)(?:\\?(.*))?");

    /** The external database that {@code HUBPLAN_DB_URL} names, as a JDBC URL or a libpq one. */
    static Optional<DatabaseAddress> external(Map<String, String> environment) {
        String given = environment.getOrDefault("HUBPLAN_DB_URL", "").strip();
        if (given.isEmpty()) {
            return Optional.empty();
        }
        Matcher parts = URL.matcher(given);
        if (!parts.matches()) {
            throw new DatabaseException("HUBPLAN_DB_URL must look like jdbc:postgresql://HOST:5432/DATABASE.");
        }
        Map<String, String> credentials = new HashMap<>(Map.of("user", "hubplan", "password", ""));
        Optional.ofNullable(parts.group(1)).ifPresent(user -> credentials.put("user", decodeUserInfo(user)));
        Optional.ofNullable(parts.group(2)).ifPresent(secret -> credentials.put("password", decodeUserInfo(secret)));
        StringBuilder url = new StringBuilder("jdbc:postgresql://").append(parts.group(3));
        for (String option : Optional.ofNullable(parts.group(4)).orElse("").split("&", -1)) {
            String[] pair = option.split("=", 2);
            if (pair.length == 2 && credentials.containsKey(pair[0])) {
                credentials.put(pair[0], decode(pair[1]));
            } else if (!option.isEmpty()) {
                url.append(url.indexOf("?") < 0 ? '?' : '&').append(option);
            }
        }
        return Optional.of(new DatabaseAddress(
                url.toString(),
                environment.getOrDefault("HUBPLAN_DB_USER", credentials.getOrDefault("user", "")),
                environment.getOrDefault("HUBPLAN_DB_PASSWORD", credentials.getOrDefault("password", ""))));
    }

    /** A connection outside the server's pool. */
    public Connection connect() throws SQLException {
        return dataSource().getConnection();
    }

    /** The settings that point the server's pool here. */
    public Map<String, String> serverSettings() {
        return Map.of(
                "quarkus.datasource.jdbc.url",
                // Quarkus would expand a $, and the driver decodes this.
                url.replace("$", "%24"),
                PoolCredentials.USER_SETTING,
                user,
                PoolCredentials.PASSWORD_SETTING,
                password);
    }

    DataSource dataSource() {
        PGSimpleDataSource source = new PGSimpleDataSource();
        source.setUrl(url);
        // Only the pool of a running node goes by "hubplan".
        source.setApplicationName("hubplan-maintenance");
        source.setUser(user);
        source.setPassword(password);
        return source;
    }

    /** Leaves out the options, which may hold a key's pass phrase. */
    @Override
    public String toString() {
        return url.split("\\?", 2)[0] + " as " + user;
    }

    private static String decodeUserInfo(String text) {
        return decode(text.replace("+", "%2B"));
    }

    private static String decode(String text) {
        try {
            return URLDecoder.decode(text, StandardCharsets.UTF_8);
        } catch (IllegalArgumentException e) {
            throw new DatabaseException("HUBPLAN_DB_URL has a stray % in its user or password. Write it as %25, or use"
                    + " HUBPLAN_DB_USER and HUBPLAN_DB_PASSWORD.");
        }
    }
}
