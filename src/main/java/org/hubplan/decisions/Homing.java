package org.hubplan.decisions;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * Where one decision put a terminal.
 *
 * @param concentrator null where the decision's revision has no such terminal
 * @param pinned whether the run's rules left the terminal no other choice
 */
public record Homing(
        Decision decision,
        @Nullable String concentrator,
        @Nullable BigDecimal linkCost,
        boolean pinned) {}
