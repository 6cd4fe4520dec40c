package org.hubplan.decisions;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * Where one decision put a terminal.
 *
 * @param concentrator null where the decision's revision has no such terminal, or its plan leaves it unserved
 * @param pinned whether the run's rules left the terminal no other choice
 * @param unserved whether the plan leaves the terminal without a home
 */
public record Homing(
        Decision decision,
        @Nullable String concentrator,
        @Nullable BigDecimal linkCost,
        boolean pinned,
        @Nullable String backup,
        boolean unserved) {}
