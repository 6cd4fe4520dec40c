package org.hubplan.model.result;

import java.util.Locale;

/** The kinds of cause. All but {@link #NOT_FOUND} prove that no plan exists. */
public enum CauseKind {
    /** Total demand is over total capacity. */
    TOTAL_CAPACITY,
    /** Terminals are too large for every concentrator that they can reach. */
    TERMINAL_TOO_LARGE,
    /** The network and the rules leave terminals no link. */
    NO_LINK,
    /** Terminals are pinned to a link that is missing or that another rule excludes. */
    PIN_CLASH,
    /** The terminals pinned to a concentrator need more than it has. */
    PIN_OVERLOAD,
    /** The concentrators that a group of terminals can reach are too small together. */
    GROUP_CAPACITY,
    /** There is room in total, but no way to pack the terminals into it whole. */
    PACKING,
    /** The search found no plan, and did not rule one out. */
    NOT_FOUND,
    /** Terminals do not reach concentrators of two zones. */
    NO_BACKUP,
    /** More concentrators are needed than may be in use, or than terminals that must be apart can reach. */
    TOO_FEW_SITES,
    /** More terminals must leave today's concentrator than may. */
    TOO_MANY_MOVES,
    /** Concentrators that must be in use cannot reach their least loads. */
    LEAST_LOAD,
    /** What a period needs cannot be bought within the budgets up to it. */
    BUDGET,
    /** Only the search shows that the limits cannot all be kept. */
    LIMITS_CLASH;

    /** The name used in results. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
