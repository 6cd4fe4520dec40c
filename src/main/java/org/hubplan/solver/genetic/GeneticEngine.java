package org.hubplan.solver.genetic;

import org.hubplan.solver.engine.Engine;
import org.hubplan.solver.engine.Findings;
import org.hubplan.solver.engine.SearchTask;
import org.hubplan.solver.settings.SolverSettings;
import org.hubplan.solver.work.ParallelLoop;

/** The GA of sections 6 to 8 of the paper. A step of work is the decoding of one chromosome. */
public final class GeneticEngine implements Engine {
    private final SolverSettings settings;

    /** @param settings with the GA as their algorithm */
    public GeneticEngine(SolverSettings settings) {
        this.settings = settings.resolved();
    }

    @Override
    public Findings search(SearchTask task) {
        try (ParallelLoop loop = new ParallelLoop(task.threads())) {
            return new Evolution(task, settings, loop).run();
        }
    }
}
