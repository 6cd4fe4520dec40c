package org.hubplan.solver.alternatives;

import org.hubplan.solver.engine.Engine;
import org.hubplan.solver.engine.Findings;
import org.hubplan.solver.engine.SearchTask;
import org.hubplan.solver.search.HybridSearch;
import org.hubplan.solver.search.StepwiseSearch;

/** The default algorithm: a {@link HybridSearch}, with the search for other kinds of alternatives beside it. */
public final class HybridEngine implements Engine {
    private final TimeBudget notableTime;

    /** @param notableTime limits the time spent on notable plans */
    public HybridEngine(TimeBudget notableTime) {
        this.notableTime = notableTime;
    }

    @Override
    public Findings search(SearchTask task) {
        boolean byService = task.problem().scenario().rules().allowUnserved() != null;
        try (Interleaving turns = new Interleaving(task, notableTime);
                StepwiseSearch lead = byService
                        ? new LexicographicSearch(turns.leadingTask())
                        : new HybridSearch(turns.leadingTask(), null)) {
            return turns.run(lead);
        }
    }
}
