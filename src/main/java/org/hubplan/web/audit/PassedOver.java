package org.hubplan.web.audit;

import static org.hubplan.web.page.Show.listed;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.function.Function;
import org.hubplan.model.result.Figures;
import org.hubplan.runs.RankedFigures;
import org.hubplan.web.page.Show;
import org.hubplan.web.page.UnitLabels;

/** An alternative that was not adopted, with what its figures say beside the adopted plan's. */
public record PassedOver(UUID runId, int rank, Figures figures, String why) {

    /** A figure of which less is better. */
    private record Measure(
            Function<Figures, Number> figure, Function<UnitLabels, String> unit, String worse, String better) {}

    private static final List<Measure> MEASURES = List.of(
            new Measure(Figures::unservedDemand, UnitLabels::demand, "serves %s less", "serves %s more"),
            new Measure(Figures::cost, UnitLabels::cost, "costs %s more", "costs %s less"),
            new Measure(
                    Figures::moves, units -> "", "moves %s more of the terminals", "moves %s fewer of the terminals"),
            new Measure(
                    Figures::concentratorsUsed, units -> "", "uses %s more of the sites", "uses %s fewer of the sites"),
            new Measure(
                    Figures::peakUtilisationPercent,
                    units -> "",
                    "has a peak load %s points higher",
                    "has a peak load %s points lower"),
            new Measure(
                    Figures::longestLink,
                    UnitLabels::link,
                    "has a longest link %s longer",
                    "has a longest link %s shorter"));

    static PassedOver of(RankedFigures other, Figures adopted, UnitLabels units) {
        List<String> against = new ArrayList<>();
        List<String> inFavour = new ArrayList<>();
        for (Measure measure : MEASURES) {
            BigDecimal excess = new BigDecimal(
                            measure.figure().apply(other.figures()).toString())
                    .subtract(new BigDecimal(measure.figure().apply(adopted).toString()));
            if (excess.signum() > 0) {
                against.add(measure.worse()
                        .formatted(Show.amount(excess, measure.unit().apply(units))));
            } else if (excess.signum() < 0) {
                inFavour.add(measure.better()
                        .formatted(Show.amount(excess.negate(), measure.unit().apply(units))));
            }
        }
        return new PassedOver(other.runId(), other.rank(), other.figures(), why(against, inFavour));
    }

    private static String why(List<String> against, List<String> inFavour) {
        if (against.isEmpty()) {
            return (inFavour.isEmpty() ? "Its figures are the same." : "It " + listed(inFavour) + ".")
                    + " Only the reason given above speaks against it.";
        }
        return "It " + listed(against) + (inFavour.isEmpty() ? "" : ", though it " + listed(inFavour)) + ".";
    }
}
