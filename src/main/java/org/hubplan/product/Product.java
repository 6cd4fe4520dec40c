package org.hubplan.product;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.Properties;

/** The versions that the build wrote into this package. */
public final class Product {
    private static final Properties VERSIONS = readVersions();

    private Product() {}

    public static String version() {
        return VERSIONS.getProperty("version");
    }

    /** The version of the PostgreSQL binaries that ship with Hubplan. */
    public static String postgresVersion() {
        return VERSIONS.getProperty("postgres");
    }

    private static Properties readVersions() {
        try (InputStream in = Product.class.getResourceAsStream("/hubplan-version.properties")) {
            Properties versions = new Properties();
            versions.load(Objects.requireNonNull(in, "hubplan-version.properties is missing from the build"));
            return versions;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
