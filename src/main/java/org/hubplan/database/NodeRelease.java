package org.hubplan.database;

import org.hubplan.product.Product;

/**
 * The number by which this node tells the database its release. The schema keeps it from work that a higher number has
 * stored. The patch level is left out: a release that adds a field raises the minor version.
 */
public final class NodeRelease {
    /** Hubplan 1.0.0, which tells the database nothing. */
    public static final int FIRST = 0;

    public static final int NUMBER = of(Product.version());

    private NodeRelease() {}

    private static int of(String version) {
        String[] parts = version.split("\\D", 3);
        return 1000 * Integer.parseInt(parts[0]) + Integer.parseInt(parts[1]);
    }
}
