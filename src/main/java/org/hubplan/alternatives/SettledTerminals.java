package org.hubplan.alternatives;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.enterprise.context.ApplicationScoped;
import java.math.BigDecimal;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.function.IntPredicate;
import org.hubplan.model.Decimals;
import org.hubplan.model.result.Ranking;
import org.hubplan.model.result.Summary;
import org.hubplan.runs.RankedFigures;
import org.hubplan.runs.Run;
import org.hubplan.runs.RunInputs;
import org.hubplan.runs.RunResults;
import org.hubplan.solver.insight.Leeway;
import org.hubplan.solver.pool.PoolSpec;
import org.hubplan.solver.settings.AlternativesSettings;

/** The terminals that are proved to have one home in every plan that costs little more than a run's best. */
@ApplicationScoped
class SettledTerminals {
    private static final int RUNS_KEPT = 200;

    private final RunResults results;
    private final RunInputs inputs;
    private final Cache<UUID, BitSet> byRun =
            Caffeine.newBuilder().maximumSize(RUNS_KEPT).build();

    SettledTerminals(RunResults results, RunInputs inputs) {
        this.results = results;
        this.inputs = inputs;
    }

    /** Of the terminals on which the ranked plans agree. The run must have a plan. */
    IntPredicate of(Run run) {
        AlternativesSettings wanted = run.alternatives();
        double percent = new PoolSpec(1, 1, wanted.withinPercent(), null, false).notablePercent();
        Summary summary = results.summary(run.id());
        BigDecimal mostCost = requireNonNull(summary.cost())
                .multiply(BigDecimal.ONE.add(Decimals.of(percent).movePointLeft(2)));
        List<RankedFigures> ranked = results.figures(run.id());
        boolean listsAllCheapPlans = summary.ranking() == Ranking.PROVED
                && Objects.equals(wanted.minDifference(), 1)
                && wanted.differBy() == null
                && (summary.shortfall() != null
                        || (run.rules().allowUnserved() == null
                                && ranked.get(ranked.size() - 1)
                                                .figures()
                                                .cost()
                                                .compareTo(mostCost)
                                        > 0));
        if (listsAllCheapPlans) {
            return terminal -> true;
        }
        BitSet settled = byRun.getIfPresent(run.id());
        if (settled == null) {
            settled = Leeway.settled(
                    inputs.scenarioToSearch(run),
                    results.alternative(run.id(), 1).plan(),
                    mostCost);
            byRun.put(run.id(), settled);
        }
        return settled::get;
    }
}
