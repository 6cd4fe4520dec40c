package org.hubplan.solver.periods;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.hubplan.model.Checker;
import org.hubplan.model.Plan;
import org.hubplan.solver.engine.Findings;
import org.hubplan.solver.periods.annealing.Priced;
import org.hubplan.solver.periods.bound.DualLayout;
import org.hubplan.solver.periods.horizon.CoreLinks;
import org.hubplan.solver.periods.horizon.Horizon;
import org.hubplan.solver.periods.horizon.ShadowPrices;
import org.hubplan.solver.periods.horizon.Timeline;
import org.hubplan.solver.pool.CostedPlan;
import org.hubplan.solver.pool.PlanPool;
import org.hubplan.solver.pool.PoolSpec;
import org.jspecify.annotations.Nullable;

/** Where a search for programmes stands: all that its activities share. It is used on the searching thread alone. */
final class Standing {
    private static final ProgrammeParameters TUNING = ProgrammeParameters.DEFAULT;

    final Horizon horizon;
    final PoolSpec spec;

    /** Plans from outside, whose links the core may lack. */
    final Deque<Plan> imports = new ArrayDeque<>();

    /** Has the links of every programme known. Null until the first job, and for good if a client has no link. */
    @Nullable
    CoreLinks core;

    /** Null until the bound is near enough to its top to guide a dive. */
    @Nullable
    Root root;

    ShadowPrices prices;

    /** The work of all committed jobs. */
    long ticks;

    /**
     * Multipliers that nothing changes any more, and their bound.
     *
     * @param isLast whether the root has done climbing
     */
    record Root(DualLayout layout, double[] multiplier, long bound, boolean isLast) {}

    private final SplittableRandom random;
    private final PlanPool pool;
    private final @Nullable Checker checker;
    private final Map<Plan, Timeline> programmeOf = new IdentityHashMap<>();
    private List<CostedPlan> ranked = List.of();
    private @Nullable Priced best;
    private @Nullable Timeline suggestion;
    private boolean isSettled;
    private long bound = -1;
    private List<CostedPlan> proved = List.of();
    private boolean complete;
    private boolean doubtful;

    Standing(Horizon horizon, PoolSpec spec, long seed) {
        this.horizon = horizon;
        this.spec = spec;
        prices = ShadowPrices.none(horizon);
        random = new SplittableRandom(seed);
        pool = new PlanPool(spec, horizon.clients, null);
        checker = horizon.hasExactLimits() ? null : new Checker(horizon.scenario());
    }

    SplittableRandom newRandom() {
        return random.split();
    }

    @Nullable
    Priced best() {
        return best;
    }

    List<CostedPlan> ranked() {
        return ranked;
    }

    Timeline programme(CostedPlan plan) {
        return programmeOf.computeIfAbsent(plan.plan(), horizon::toProgramme);
    }

    void offer(@Nullable Priced found) {
        if (found == null || !pool.admits(found.cost())) {
            return;
        }
        Plan plan = horizon.toPlan(found.programme());
        if (checker != null && !checker.assess(plan).isFeasible()) {
            // It just fits in rounded numbers, and may have hidden one that really does.
            doubtful = true;
            return;
        }
        best = best == null || found.cost() < best.cost() ? found : best;
        if (pool.offer(new CostedPlan(found.cost(), plan))) {
            ranked = pool.ranked();
            Map<Plan, Timeline> known = new IdentityHashMap<>(programmeOf);
            known.put(plan, found.programme());
            programmeOf.clear();
            ranked.forEach(each -> programmeOf.compute(each.plan(), (key, none) -> known.get(key)));
            int kept = 0;
            while (kept < Math.min(proved.size(), ranked.size())
                    && proved.get(kept).equals(ranked.get(kept))) {
                kept++;
            }
            complete &= kept == proved.size();
            proved = proved.subList(0, kept);
        }
        raiseBound(bound);
    }

    /**
     * Keeps a programme near a solution of the bound, for a cooling to start from.
     *
     * @param settled whether none of its sites was in doubt, so that only another such can replace it
     */
    void suggest(@Nullable Timeline rounded, boolean settled) {
        if (rounded != null && (settled || suggestion == null || !isSettled)) {
            suggestion = rounded;
            isSettled = settled;
        }
    }

    @Nullable
    Timeline takeSuggestion() {
        Timeline taken = suggestion;
        suggestion = null;
        return taken;
    }

    /** The ranks that no cheaper programme can take. */
    List<CostedPlan> proved() {
        return proved;
    }

    /** The highest cost at which a programme would be worth having, at the first rank that is not proved. */
    long cutoff() {
        if (proved.size() < ranked.size()) {
            return horizon.tariff.below(ranked.get(proved.size()).cost());
        }
        return Math.min(horizon.tariff.dearest(), best == null ? Long.MAX_VALUE : spec.mostCost(best.cost()));
    }

    /** 1 for a network of few cells, and falling towards 0 with their number. */
    double smallness() {
        return Math.min(1, (double) TUNING.treeCells() / horizon.cells());
    }

    /** Of a cooling of so many clients: short ones first, and longer as the search goes on. */
    long coolingTicks(int clients) {
        long each = ticks / TUNING.coolingsSoFar() / horizon.clients;
        return clients * Math.max(TUNING.leastClientTicks(), Math.min(TUNING.mostClientTicks(), each));
    }

    /** Nothing under the {@link #cutoff} is left to find. */
    void proveRank() {
        complete = proved.size() == ranked.size() || proved.size() + 1 == spec.count();
        proved = List.copyOf(ranked.subList(0, Math.min(ranked.size(), proved.size() + 1)));
    }

    /** No programme costs less. */
    void raiseBound(long least) {
        bound = Math.max(bound, least);
        if (proved.isEmpty() && bound > cutoff()) {
            proveRank();
        }
    }

    long bound() {
        return bound;
    }

    boolean isFinished() {
        return complete;
    }

    Findings findings(long work) {
        long least = best == null ? bound : Math.min(bound, best.cost());
        boolean known = bound >= 0 && least <= horizon.tariff.dearest() && !(doubtful && complete);
        return new Findings(
                ranked,
                known ? least : null,
                complete && !doubtful,
                null,
                work,
                doubtful ? 0 : proved.size(),
                List.of());
    }
}
