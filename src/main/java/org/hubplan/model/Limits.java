package org.hubplan.model;

import org.jspecify.annotations.Nullable;

/** The largest networks and numbers that Hubplan accepts. */
public final class Limits {
    public static final int TERMINALS = 2_000_000;
    public static final int CONCENTRATORS = 100_000;
    public static final int LINKS = 10_000_000;
    public static final int ROUTE_CORNERS = 20_000_000;
    public static final int CRS_LENGTH = 20_000;
    public static final int UNIT_LENGTH = 20;
    public static final int ID_LENGTH = 200;
    public static final int NAME_LENGTH = 1000;

    /** Named resources of a network, beside the main demand. */
    public static final int RESOURCES = 8;

    /** Sizes of one concentrator. */
    public static final int SIZES = 100;

    public static final int TIERS = 4;
    public static final int UPLINKS = 2_000_000;
    public static final int PERIODS = 20;

    /** Periods that one terminal has a forecast for. */
    public static final int FORECASTS = 100;

    /** Demands and capacities; whole numbers up to here are exact in a double. */
    public static final double AMOUNT = 1e15;

    /** Link, opening and move costs; their millionths fit a long. */
    public static final double COST = 1e12;

    /** Planar coordinates, either side of zero. */
    public static final double COORDINATE = 1e11;

    private Limits() {}

    /** Why a network cannot hold this text; null if it can. */
    public static @Nullable String faultOfText(String text, int longest) {
        if (text.length() > longest) {
            return "may have at most %d characters, but has %d".formatted(longest, text.length());
        }
        return text.codePoints().anyMatch(c -> c == 0 || Character.getType(c) == Character.SURROGATE)
                ? "holds a NUL or a broken Unicode character"
                : null;
    }
}
