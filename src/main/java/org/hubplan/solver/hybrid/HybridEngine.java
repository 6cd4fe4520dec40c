package org.hubplan.solver.hybrid;

import java.util.List;
import org.hubplan.solver.search.Engine;
import org.hubplan.solver.search.Findings;
import org.hubplan.solver.search.SearchTask;

/**
 * The default algorithm. {@link Bounding} prices the capacities and climbs a Lagrangian bound, which guides the others:
 * {@link Breeding} evolves plans, {@link Opening} chooses the concentrators to pay for, {@link Proving} closes the gap
 * by branch and bound, and {@link Varying} composes alternatives. A unit of work is one committed job.
 */
public final class HybridEngine implements Engine {
    @Override
    public Findings search(SearchTask task) {
        Ledger ledger = new Ledger(task);
        Population population = new Population();
        Breeding breeding = new Breeding(ledger, population);
        List<Activity> activities = List.of(
                new Bounding(ledger, task.startPlans(), breeding),
                breeding,
                new Proving(ledger),
                new Varying(ledger, population),
                new Opening(ledger, breeding));
        long work = 0;
        try (Pipeline pipeline = new Pipeline(activities, task.threads(), task.budget())) {
            while (!ledger.isFinished() && task.budget().allowsStepAfter(work) && pipeline.step()) {
                task.listener().accept(ledger.findings(++work));
            }
        }
        return ledger.findings(work);
    }
}
