package org.hubplan.alternatives;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.hubplan.model.Plan;
import org.hubplan.model.Rules;
import org.hubplan.model.result.Alternative;
import org.hubplan.model.result.Figures;
import org.hubplan.runs.AlternativeScan;
import org.hubplan.runs.RankedFigures;
import org.hubplan.solver.settings.AlternativesSettings;
import org.jspecify.annotations.Nullable;

/** Takes the alternatives of one scenario, best first, and keeps the figures of the distinct ones that fit. */
final class DistinctPlans implements AlternativeScan.Visitor {
    private final FigureLimits limits;
    private final SiteConditions conditions;
    private final boolean manyRuns;
    private final boolean costsRise;
    private final List<RankedFigures> kept = new ArrayList<>();

    /** Equal plans cost the same, so only those at the cost of the last one kept need remembering. */
    private final Set<Plan> keptAtCost = new HashSet<>();

    private BigDecimal cost = BigDecimal.ZERO;
    private @Nullable Alternative best;

    DistinctPlans(FigureLimits limits, SiteConditions conditions, boolean manyRuns, Rules rules) {
        this.limits = limits;
        this.conditions = conditions;
        this.manyRuns = manyRuns;
        this.costsRise = rules.allowUnserved() == null;
    }

    List<RankedFigures> kept() {
        return kept;
    }

    @Override
    public boolean visit(UUID runId, Alternative alternative) {
        if (best == null) {
            best = alternative;
        }
        Figures figures = manyRuns
                ? alternative
                        .figures()
                        .against(best.figures().cost(), alternative.plan().differenceFrom(best.plan()))
                : alternative.figures();
        if (limits.allow(figures) && conditions.allow(alternative.plan()) && (!manyRuns || isNew(alternative))) {
            kept.add(new RankedFigures(runId, alternative.rank(), figures));
        }
        return (!costsRise || limits.isCheapEnough(figures)) && kept.size() < AlternativesSettings.MOST_ALTERNATIVES;
    }

    private boolean isNew(Alternative alternative) {
        if (alternative.figures().cost().compareTo(cost) != 0) {
            cost = alternative.figures().cost();
            keptAtCost.clear();
        }
        return keptAtCost.add(alternative.plan());
    }
}
