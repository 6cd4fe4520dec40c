package org.hubplan.model.result;

import java.math.BigDecimal;
import org.hubplan.model.Assessment;
import org.hubplan.model.Decimals;
import org.jspecify.annotations.Nullable;

/**
 * What a plan is judged by.
 *
 * @param cost links + opening costs + move costs
 * @param extraCost over rank 1
 * @param extraPercent over rank 1; null where that costs nothing and this plan does
 * @param difference terminals that rank 1 homes differently
 * @param moves terminals that leave their current concentrator
 * @param peakUtilisationPercent the highest load as a share of its concentrator's full capacity
 * @param longestLink the highest cost of a link in use
 */
public record Figures(
        BigDecimal cost,
        BigDecimal extraCost,
        @Nullable Double extraPercent,
        int difference,
        int moves,
        int concentratorsUsed,
        double peakUtilisationPercent,
        BigDecimal longestLink) {

    public static Figures of(Assessment assessment, BigDecimal bestCost, int difference) {
        BigDecimal extraCost = Decimals.tidy(assessment.cost().subtract(bestCost));
        return new Figures(
                assessment.cost(),
                extraCost,
                Percent.of(extraCost, bestCost),
                difference,
                assessment.moves(),
                assessment.concentratorsUsed(),
                assessment.peakUtilisationPercent(),
                assessment.longestLink());
    }
}
