package org.hubplan.solver.alternatives;

import org.hubplan.solver.engine.Engine;
import org.hubplan.solver.engine.Findings;
import org.hubplan.solver.engine.SearchTask;
import org.hubplan.solver.search.HybridSearch;

/** The default algorithm: a {@link HybridSearch}, with the search for other kinds of alternatives beside it. */
public final class HybridEngine implements Engine {
    private final TimeBudget notableTime;

    public HybridEngine() {
        this(TimeBudget.UNLIMITED);
    }

    /** @param notableTime limits the time spent on notable plans */
    public HybridEngine(TimeBudget notableTime) {
        this.notableTime = notableTime;
    }

    @Override
    public Findings search(SearchTask task) {
        try (Interleaving turns = new Interleaving(task, notableTime)) {
            if (task.problem().scenario().rules().allowUnserved() != null) {
                return turns.run(new LexicographicSearch(turns.leadingTask()));
            }
            try (HybridSearch search = new HybridSearch(turns.leadingTask(), null)) {
                return turns.run(search);
            }
        }
    }
}
