package org.hubplan.solver.pool;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hubplan.solver.problem.AssignmentProblem;
import org.jspecify.annotations.Nullable;

/** Ranks choices of sites: it keeps the cheapest plan found on each set, and lists sets that are far enough apart. */
public final class SitePool {
    private static final int SPARE_ASSIGNMENTS = 4_000_000;
    private static final int MOST_SPARE_SETS = 2000;

    private final Objectives objectives;
    private final PoolSpec spec;
    private final int mostSets;
    private final List<Choice> choices = new ArrayList<>();
    private final Map<BitSet, Choice> bySites = new HashMap<>();
    private List<Choice> ranked = List.of();
    private long cheapestDropped = Long.MAX_VALUE;

    /** A plan and the concentrators that it uses, which are never changed. */
    public record Choice(BitSet sites, CostedPlan costed) {
        public long cost() {
            return costed.cost();
        }
    }

    public SitePool(AssignmentProblem problem, PoolSpec spec) {
        this.objectives = new Objectives(problem);
        this.spec = spec;
        mostSets = spec.count() + Math.min(MOST_SPARE_SETS, SPARE_ASSIGNMENTS / problem.terminals());
    }

    /** The concentrators that are in one set and not in the other. */
    public static int difference(BitSet one, BitSet other) {
        BitSet either = (BitSet) one.clone();
        either.xor(other);
        return either.cardinality();
    }

    public void offer(CostedPlan plan) {
        Choice choice = new Choice(objectives.sites(plan.plan()), plan);
        Choice rival = bySites.get(choice.sites());
        if (rival != null && !precedes(choice, rival)) {
            return;
        }
        choices.remove(rival);
        bySites.put(choice.sites(), choice);
        int position = choices.size();
        while (position > 0 && precedes(choice, choices.get(position - 1))) {
            position--;
        }
        choices.add(position, choice);
        rank();
        for (int index = choices.size() - 1; choices.size() > mostSets; index--) {
            if (!ranked.contains(choices.get(index))) {
                Choice dropped = choices.remove(index);
                bySites.remove(dropped.sites());
                cheapestDropped = Math.min(cheapestDropped, dropped.cost());
            }
        }
    }

    /** Best first. */
    public List<Choice> ranked() {
        return ranked;
    }

    /** The cheapest plan found on just these sites. */
    public @Nullable Choice on(BitSet sites) {
        return bySites.get(sites);
    }

    /** The highest cost at which a plan could change the list. There must be a plan. */
    public long ceiling() {
        return ranked.size() == spec.count()
                ? ranked.get(ranked.size() - 1).cost() - 1
                : Math.min(
                        objectives.problem().dearestPlan(),
                        spec.mostCost(ranked.get(0).cost()));
    }

    /** Whether it still holds every set offered that could take a rank. */
    public boolean isComplete() {
        return cheapestDropped > ceiling();
    }

    private boolean precedes(Choice choice, Choice other) {
        if (choice.cost() != other.cost()) {
            return choice.cost() < other.cost();
        }
        long[] own = objectives.preference(choice.costed().plan());
        return Arrays.compare(own, objectives.preference(other.costed().plan())) < 0;
    }

    private void rank() {
        List<Choice> list = new ArrayList<>();
        long mostCost = spec.mostCost(choices.get(0).cost());
        for (Choice choice : choices) {
            if (list.size() == spec.count() || choice.cost() > mostCost) {
                break;
            }
            if (spec.minDifference() == 1
                    || list.stream()
                            .allMatch(above -> difference(above.sites(), choice.sites()) >= spec.minDifference())) {
                list.add(choice);
            }
        }
        ranked = List.copyOf(list);
    }
}
