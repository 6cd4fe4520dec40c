package org.hubplan.solver.improve;

import java.util.SplittableRandom;
import org.hubplan.solver.bound.Guide;
import org.hubplan.solver.plan.Patch;
import org.hubplan.solver.plan.WorkingPlan;
import org.hubplan.solver.problem.LinkGraph;
import org.hubplan.solver.work.Effort;

/**
 * Iterated local search: forces a terminal onto a promising link, mends the plan, and keeps that unless it costs more.
 */
public final class Kicks {
    private static final LocalSearchParameters TUNING = LocalSearchParameters.DEFAULT;

    private final WorkingPlan plan;
    private final Guide guide;
    private final LinkGraph core;
    private final SplittableRandom random;
    private final Effort effort;
    private final LocalSearch search;

    public Kicks(WorkingPlan plan, Guide guide, SplittableRandom random, Effort effort) {
        this.plan = plan;
        this.guide = guide;
        this.random = random;
        this.effort = effort;
        core = guide.core();
        search = new LocalSearch(plan, core, guide.price(), random, effort);
    }

    /** Returns how many kicks made the plan cheaper. */
    public int wander(long ticks) {
        int gains = 0;
        for (long end = effort.spent() + ticks; effort.spent() < end; ) {
            long before = plan.cost();
            kick(0);
            gains += plan.cost() < before ? 1 : 0;
        }
        return gains;
    }

    /** One kick, kept if it adds at most the allowance to the cost. Returns the change, which may be empty. */
    public Patch kick(long allowance) {
        int best = -1;
        for (int draw = 0; draw < TUNING.kickDraws(); draw++) {
            int link = random.nextInt(core.links);
            if (core.concentrator[link] != plan.concentratorOf(core.terminal[link])
                    && (best < 0 || guide.penalty()[link] < guide.penalty()[best])) {
                best = link;
            }
        }
        effort.spend(300);
        return best < 0 ? Patch.NOTHING : search.force(best, allowance);
    }
}
