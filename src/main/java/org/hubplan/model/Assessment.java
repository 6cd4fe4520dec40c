package org.hubplan.model;

import java.math.BigDecimal;
import java.util.List;

/**
 * What the {@link Checker} finds in a plan.
 *
 * @param cost links + opening costs + move costs
 * @param moves terminals that leave their current concentrator
 * @param loads per concentrator in the network's order, with the demand factor applied
 * @param peakUtilisationPercent the highest load as a share of its concentrator's full capacity, reserve included
 * @param longestLink the highest cost of a link in use
 */
public record Assessment(
        BigDecimal cost,
        BigDecimal linkCost,
        BigDecimal openingCost,
        BigDecimal moveCost,
        int moves,
        int concentratorsUsed,
        List<BigDecimal> loads,
        double peakUtilisationPercent,
        BigDecimal longestLink,
        List<Violation> violations) {

    public boolean isFeasible() {
        return violations.isEmpty();
    }
}
