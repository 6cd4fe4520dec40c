package org.hubplan.model.result;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * One reason for the lack of a plan.
 *
 * @param terminals the ids of all terminals concerned; the message names only the first few
 * @param concentrators likewise
 * @param demand what has to fit, growth included, where the cause is a lack of room
 * @param capacity what it has to fit into, after any reserve
 */
public record Cause(
        Kind kind,
        String message,
        String remedy,
        List<String> terminals,
        List<String> concentrators,
        @Nullable BigDecimal demand,
        @Nullable BigDecimal capacity) {

    /** The kinds of cause. All but the last prove that no plan exists. */
    public enum Kind {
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
        NOT_FOUND;

        /** The name used in results. */
        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }
}
