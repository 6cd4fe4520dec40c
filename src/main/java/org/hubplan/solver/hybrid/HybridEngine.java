package org.hubplan.solver.hybrid;

import org.hubplan.solver.search.Engine;
import org.hubplan.solver.search.Findings;
import org.hubplan.solver.search.SearchTask;
import org.hubplan.solver.tradeoff.Overtime;
import org.hubplan.solver.tradeoff.Turns;

/**
 * The default algorithm, a Lagrangian matheuristic. {@link RootRelaxation} prices the capacities and climbs the bound,
 * which guides the others: {@link MemeticSearch} evolves plans, {@link WholeAnnealing} and {@link DistrictAnnealing}
 * anneal them, {@link SiteSelection} branches on the openings, {@link BranchAndBound} closes the gap, and {@link
 * Diversification} composes alternatives. A unit of work is one committed job.
 */
public final class HybridEngine implements Engine {
    private final Overtime overtime;

    public HybridEngine() {
        this(Overtime.UNLIMITED);
    }

    /** @param overtime limits the time spent on notable plans */
    public HybridEngine(Overtime overtime) {
        this.overtime = overtime;
    }

    @Override
    public Findings search(SearchTask task) {
        try (Turns turns = new Turns(task, HybridSearch::new, overtime)) {
            if (task.problem().scenario().rules().allowUnserved() != null) {
                return turns.run(new LexicographicSearch(turns.leadingTask()));
            }
            try (HybridSearch search = new HybridSearch(turns.leadingTask())) {
                return turns.run(search);
            }
        }
    }
}
