package org.hubplan.model.result;

import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One reason for the lack of a plan.
 *
 * @param remedy the diagnosis's remedies in words; where it has none, what it takes to remove this cause
 * @param terminals the ids of all terminals concerned; the message names only the first few
 * @param concentrators likewise
 * @param demand what has to fit, growth included, where the cause is a lack of room
 * @param capacity what it has to fit into, after any reserve
 */
public record Cause(
        CauseKind kind,
        String message,
        String remedy,
        List<String> terminals,
        List<String> concentrators,
        @Nullable BigDecimal demand,
        @Nullable BigDecimal capacity) {

    /** The same cause in other words. */
    public Cause saying(String newMessage, String newRemedy) {
        return new Cause(kind, newMessage, newRemedy, terminals, concentrators, demand, capacity);
    }
}
