package org.hubplan.solver;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.hubplan.model.DecisionKind;
import org.hubplan.model.Network;
import org.hubplan.model.Plan;
import org.hubplan.model.Rules;
import org.hubplan.model.Scenario;
import org.hubplan.solver.engine.Findings;
import org.hubplan.solver.pool.CostedPlan;
import org.hubplan.solver.pool.PoolSpec;

/**
 * Where a backup is a full second homing, a search cannot tell it from the home. This makes the nearer of the two the
 * home, unless that moves the terminal or a rule binds its home.
 */
final class NearerHomes {
    private final Scenario scenario;
    private final PoolSpec spec;
    private final BitSet grouped = new BitSet();

    private NearerHomes(Scenario scenario, PoolSpec spec) {
        this.scenario = scenario;
        this.spec = spec;
        Stream.concat(scenario.together().stream(), scenario.apart().stream())
                .flatMapToInt(Arrays::stream)
                .forEach(grouped::set);
    }

    static Findings in(Findings findings, Scenario scenario, PoolSpec spec) {
        boolean tie = new Rules.Backup(100.0, 100.0).equals(scenario.rules().backup())
                && scenario.periods().isEmpty();
        return tie && !findings.ranked().isEmpty() ? new NearerHomes(scenario, spec).settled(findings) : findings;
    }

    private Findings settled(Findings found) {
        List<CostedPlan> before = found.ranked();
        List<CostedPlan> after = spec.isByTerminals()
                ? stillDistinct(before)
                : before.stream().map(this::nearer).toList();
        long best = before.get(0).cost();
        // A lower rank was proved to be the cheapest that differs from the plans above it as they were.
        boolean ranksHold = !spec.isByTerminals()
                || after.equals(before)
                || (after.size() == before.size() && spec.minDifference() == 1);
        return new Findings(
                after,
                found.proved() ? Long.valueOf(best) : found.lowerBound(),
                found.proved() && ranksHold,
                found.partial(),
                found.work(),
                ranksHold ? found.provedRanks() : found.proved() ? 1 : Math.min(1, found.provedRanks()),
                found.spare().stream().map(this::nearer).toList());
    }

    /** Rank 1 always gets its nearer homes. Another rank does only if it still differs enough from all others. */
    private List<CostedPlan> stillDistinct(List<CostedPlan> ranked) {
        CostedPlan first = ranked.get(0);
        List<CostedPlan> kept = new ArrayList<>(List.of(nearer(first)));
        for (int index = 1; index < ranked.size(); index++) {
            CostedPlan own = ranked.get(index);
            List<CostedPlan> below = ranked.subList(index + 1, ranked.size());
            Stream.of(nearer(own), own, first)
                    .filter(plan -> plan.cost() == own.cost() && differs(plan, kept) && differs(plan, below))
                    .findFirst()
                    .ifPresent(kept::add);
        }
        return kept;
    }

    private boolean differs(CostedPlan plan, List<CostedPlan> others) {
        return others.stream().allMatch(other -> plan.plan().differsFrom(other.plan(), spec.minDifference()));
    }

    private CostedPlan nearer(CostedPlan costed) {
        Network network = scenario.network();
        Plan plan = costed.plan();
        int[] homes = plan.toArray();
        int[] backups = plan.choices(DecisionKind.BACKUP);
        boolean movesAreFree = requireNonNullElse(scenario.rules().moveCost(), 0.0) == 0;
        for (int terminal = 0; backups != null && terminal < homes.length; terminal++) {
            int home = homes[terminal];
            int backup = backups[terminal];
            if (backup != Network.NONE
                    && !grouped.get(terminal)
                    && scenario.pin(terminal) == Network.NONE
                    && network.current(terminal) != home
                    && (movesAreFree || network.current(terminal) != backup)
                    && network.linkCost(terminal, backup) < network.linkCost(terminal, home)) {
                homes[terminal] = backup;
                backups[terminal] = home;
            }
        }
        return new CostedPlan(costed.cost(), plan.with(DecisionKind.HOME, homes).with(DecisionKind.BACKUP, backups));
    }
}
