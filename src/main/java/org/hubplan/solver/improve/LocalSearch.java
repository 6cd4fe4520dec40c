package org.hubplan.solver.improve;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.hubplan.solver.plan.Patch;
import org.hubplan.solver.plan.WorkingPlan;
import org.hubplan.solver.problem.LinkGraph;
import org.hubplan.solver.work.Effort;

/**
 * Local search with adaptive penalties (strategic oscillation). Makes one plan feasible and cheaper by {@link
 * EjectionChains}, over a graph whose links are in priced order. An overload is allowed at a surcharge, which rises
 * wherever the overload persists until it is driven out.
 */
public final class LocalSearch {
    private static final LocalSearchParameters TUNING = LocalSearchParameters.DEFAULT;

    private final WorkingPlan plan;
    private final LinkGraph graph;
    private final EjectionChains chains;
    private final SplittableRandom random;
    private final Effort effort;
    private final double regret;
    private final ArrayDeque<Integer> pending = new ArrayDeque<>();
    private final boolean[] isPending;
    private final List<Integer> raised = new ArrayList<>();

    /** The links that terminals had before the kick under way. */
    private final Map<Integer, Patch.Link> journal = new TreeMap<>();

    private boolean journaling;

    public LocalSearch(WorkingPlan plan, LinkGraph graph, double[] price, SplittableRandom random, Effort effort) {
        this.plan = plan;
        this.graph = graph;
        this.random = random;
        this.effort = effort;
        chains = new EjectionChains(plan, graph, price);
        isPending = new boolean[graph.concentrators];
        regret = typicalRegret(price);
    }

    /** Homes the unassigned terminals regardless of room, and returns whether the overloads went within the ticks. */
    public boolean repair(long ticks) {
        long end = effort.spent() + ticks;
        for (int terminal = 0; terminal < graph.terminals; terminal++) {
            if (plan.concentratorOf(terminal) == WorkingPlan.NONE) {
                plan.move(graph, graph.first[terminal]);
            }
        }
        chains.surcharge = TUNING.repairSurcharge() * regret;
        enqueueAll();
        while (!pending.isEmpty() && effort.spent() < end) {
            relieve(dequeue(), TUNING.repairRaise());
        }
        forbidOverloads();
        return plan.isFeasible();
    }

    /** Applies improving chains to a feasible plan until none is found or the ticks are spent. */
    public void descend(long ticks) {
        long end = effort.spent() + ticks;
        for (long before = Long.MAX_VALUE; plan.cost() < before && effort.spent() < end; ) {
            before = plan.cost();
            enqueueAll();
            while (!pending.isEmpty() && effort.spent() < end) {
                improveAt(dequeue());
            }
        }
    }

    /** Puts a terminal of a feasible plan on this link and mends the rest. Undone if it adds more than the allowance. */
    Patch force(int link, long allowance) {
        long before = plan.cost();
        journal.clear();
        journaling = true;
        chains.frozen = graph.terminal[link];
        chains.surcharge = TUNING.kickSurcharge() * regret;
        move(link);
        for (int step = 0; step < TUNING.kickSteps() && plan.hasOverloads(); ) {
            step += relieve(dequeue(), TUNING.kickRaise()) ? 1 : 0;
        }
        forbidOverloads();
        if (plan.isFeasible()) {
            chains.frozen = allowance > 0 ? chains.frozen : WorkingPlan.NONE;
            journal.forEach((terminal, old) -> enqueue(old.concentrator()));
            enqueue(graph.concentrator[link]);
            while (!pending.isEmpty()) {
                improveAt(dequeue());
            }
        }
        chains.frozen = WorkingPlan.NONE;
        journaling = false;
        Patch change = Patch.since(journal, plan);
        if (plan.isFeasible() && plan.cost() - before <= allowance) {
            return change;
        }
        change.undo(plan);
        return Patch.NOTHING;
    }

    /** Returns whether the concentrator was overloaded. */
    private boolean relieve(int concentrator, double raise) {
        if (plan.room(concentrator) >= 0) {
            return false;
        }
        if (!improveAt(concentrator)) {
            double[] pressure = chains.pressure;
            if (pressure[concentrator] == 1) {
                raised.add(concentrator);
            }
            pressure[concentrator] *= TUNING.leastRaise() + raise * random.nextDouble();
            if (pressure[concentrator] > TUNING.mostPressure()) {
                raised.removeIf(site -> (pressure[site] = Math.max(1, pressure[site] / TUNING.pressureRelief())) == 1);
                effort.spend(5L * raised.size());
            }
            enqueue(concentrator);
        }
        return true;
    }

    private void forbidOverloads() {
        chains.surcharge = Double.POSITIVE_INFINITY;
        raised.forEach(concentrator -> chains.pressure[concentrator] = 1);
        raised.clear();
        while (!pending.isEmpty()) {
            dequeue();
        }
    }

    private boolean improveAt(int concentrator) {
        int[] members = plan.members(concentrator);
        boolean overloaded = plan.room(concentrator) < 0;
        double leastGain = overloaded ? 1e-6 * chains.surcharge * chains.pressure[concentrator] : 0.5;
        boolean improved = false;
        int offset = random.nextInt(Math.max(1, members.length));
        for (int index = 0; index < members.length && (!overloaded || plan.room(concentrator) < 0); index++) {
            int terminal = members[(index + offset) % members.length];
            if (plan.concentratorOf(terminal) == concentrator && terminal != chains.frozen) {
                int[] chain = chains.bestChain(terminal, leastGain, TUNING.expansions(), effort);

                // With huge costs a gain may be mere rounding, and following those would never end.
                if (chain.length > 0 && (overloaded || (plan.price(graph, chain) < 0 && keepsRows(chain)))) {
                    Arrays.stream(chain).forEach(this::move);
                    improved = true;
                }
            }
        }
        effort.spend(20);
        return improved;
    }

    /** Chains know side rows only by their prices, so one is tried out before it is taken. */
    private boolean keepsRows(int[] chain) {
        if (plan.problem().sideLimits().isEmpty()) {
            return true;
        }
        Patch patch = Patch.of(plan, graph, chain);
        boolean keeps = patch.tryOn(plan, 0);
        if (keeps) {
            patch.undo(plan);
        }
        effort.spend(400L * chain.length);
        return keeps;
    }

    private void move(int link) {
        int terminal = graph.terminal[link];
        if (journaling) {
            journal.putIfAbsent(terminal, Patch.Link.of(plan, terminal));
        }
        enqueue(graph.concentrator[link]);
        enqueue(plan.concentratorOf(terminal));
        plan.move(graph, link);
        effort.spend(60);
    }

    /** What it typically costs per unit of demand to pass over a terminal's best link. */
    private double typicalRegret(double[] price) {
        double total = 1;
        double demand = 1;
        for (int terminal = 0;
                terminal < graph.terminals;
                terminal += 1 + graph.terminals / TUNING.sampledTerminals()) {
            int best = graph.first[terminal];
            if (best + 1 < graph.first[terminal + 1]) {
                total += Math.abs(graph.value(best + 1, price) - graph.value(best, price));
                demand += (double) graph.demand[best];
            }
        }
        return total / demand;
    }

    private void enqueueAll() {
        for (int concentrator = 0; concentrator < isPending.length; concentrator++) {
            enqueue(concentrator);
        }
    }

    private void enqueue(int concentrator) {
        if (!isPending[concentrator]) {
            isPending[concentrator] = true;
            pending.add(concentrator);
        }
    }

    private int dequeue() {
        int concentrator = pending.remove();
        isPending[concentrator] = false;
        return concentrator;
    }
}
