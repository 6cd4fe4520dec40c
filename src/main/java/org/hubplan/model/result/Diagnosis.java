package org.hubplan.model.result;

import java.math.BigDecimal;
import java.util.List;

/**
 * Why there is no plan, and what would mend that.
 *
 * @param message the causes and their remedies as one text
 * @param leftOver the ids of the terminals that the best partial plan leaves out; empty where there is none
 * @param extraCapacity additions that together would place those terminals
 */
public record Diagnosis(String message, List<Cause> causes, List<String> leftOver, List<ExtraCapacity> extraCapacity) {

    /**
     * How much a concentrator's capacity must grow, allowing for any reserve.
     *
     * @param terminals the left-over terminals that it would then take
     */
    public record ExtraCapacity(String concentrator, BigDecimal extra, List<String> terminals) {}
}
