package org.hubplan.solver.pool;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.hubplan.model.DecisionKind;
import org.hubplan.model.Plan;
import org.jspecify.annotations.Nullable;

/**
 * A solution pool with a diversity filter. It ranks the plans that a search finds: rank k is the cheapest that differs
 * enough from every plan above it, and ties go to the preferred plan, or else to the earlier find. A new plan can unseat lower ranks and so release
 * plans that those had blocked. The pool therefore keeps spare ranks and some blocked plans, as many as a fixed share
 * of memory allows.
 */
public final class PlanPool {
    private static final PoolParameters TUNING = PoolParameters.DEFAULT;

    private final PoolSpec spec;
    private final int spare;
    private final @Nullable Function<Plan, long[]> preference;
    private final List<Entry> entries = new ArrayList<>();
    private final Set<Plan> known = new HashSet<>();
    private long admission = Long.MAX_VALUE;

    private static final class Entry {
        final CostedPlan costed;

        /** A ranked plan above this one that is too similar; null if this one is ranked. */
        @Nullable
        Entry blocker;

        /** Worked out at the first tie. */
        long @Nullable [] preference;

        Entry(CostedPlan costed) {
            this.costed = costed;
        }
    }

    /** @param preference of two plans that cost the same, the one whose numbers come first in a dictionary is better */
    public PlanPool(PoolSpec spec, int terminals, @Nullable Function<Plan, long[]> preference) {
        this.preference = preference;
        this.spec = spec;
        boolean plainTop = spec.minDifference() <= 1 || spec.count() == 1;
        spare = plainTop ? 0 : Math.min(spec.count() + TUNING.spareRanks(), TUNING.spareAssignments() / 2 / terminals);
    }

    /** Whether a plan of this cost could be kept. Lets a caller skip building the others. */
    public boolean admits(long cost) {
        return cost < admission || (cost == admission && preference != null);
    }

    /** Offers a complete, feasible assignment, which is copied. Returns whether it was new and cheap enough. */
    public boolean offer(long cost, int[] concentratorOf) {
        return admits(cost) && offer(new CostedPlan(cost, new Plan(concentratorOf)));
    }

    public boolean offer(CostedPlan plan) {
        if (!admits(plan.cost()) || !known.add(plan.plan())) {
            return false;
        }
        int position = entries.size();
        Entry entry = new Entry(plan);
        while (position > 0 && precedes(entry, entries.get(position - 1))) {
            position--;
        }
        entry.blocker = blockerAmong(entry, entries.subList(0, position));
        entries.add(position, entry);
        if (entry.blocker == null) {
            rerankBelow(position);
        }
        trim();
        return true;
    }

    private boolean precedes(Entry entry, Entry other) {
        return preference == null || entry.costed.cost() != other.costed.cost()
                ? entry.costed.cost() < other.costed.cost()
                : Arrays.compare(preferenceOf(entry), preferenceOf(other)) < 0;
    }

    private long[] preferenceOf(Entry entry) {
        if (entry.preference == null) {
            entry.preference = requireNonNull(preference).apply(entry.costed.plan());
        }
        return entry.preference;
    }

    /** All plans that it keeps, the spare ones included. */
    public List<CostedPlan> kept() {
        return entries.stream().map(entry -> entry.costed).toList();
    }

    /** The alternatives, best first. */
    public List<CostedPlan> ranked() {
        if (entries.isEmpty()) {
            return List.of();
        }
        long mostCost = spec.mostCost(entries.get(0).costed.cost());
        return entries.stream()
                .filter(entry -> entry.blocker == null && entry.costed.cost() <= mostCost)
                .limit(spec.count())
                .map(entry -> entry.costed)
                .toList();
    }

    /** Plans that were ranked already agree with each other, so they face only those that are newly ranked. */
    private void rerankBelow(int position) {
        List<Entry> newlyRanked = new ArrayList<>(List.of(entries.get(position)));
        for (int index = position + 1; index < entries.size(); index++) {
            Entry entry = entries.get(index);
            if (entry.blocker == null) {
                entry.blocker = blockerAmong(entry, newlyRanked);
            } else if (entry.blocker.blocker != null) {
                entry.blocker = blockerAmong(entry, entries.subList(0, index));
                if (entry.blocker == null) {
                    newlyRanked.add(entry);
                }
            }
        }
    }

    private @Nullable Entry blockerAmong(Entry entry, List<Entry> above) {
        // Plans that are not equal differ in a home, unless they have more to them than homes.
        boolean mayBeAlike = spec.minDifference() > 1
                || entry.costed.plan().has(DecisionKind.BACKUP)
                || entry.costed.plan().has(DecisionKind.SIZE);
        for (int index = 0; mayBeAlike && index < above.size(); index++) {
            Entry other = above.get(index);
            if (other.blocker == null && !entry.costed.plan().differsFrom(other.costed.plan(), spec.minDifference())) {
                return other;
            }
        }
        return null;
    }

    private void trim() {
        int ranks = 0;
        int blocked = 0;
        int kept = 0;
        for (int index = 0; index < entries.size(); index++) {
            Entry entry = entries.get(index);
            if (ranks < spec.count() + spare && (entry.blocker == null || blocked++ < spare)) {
                ranks += entry.blocker == null ? 1 : 0;
                entries.set(kept++, entry);
            } else {
                known.remove(entry.costed.plan());
            }
        }
        entries.subList(kept, entries.size()).clear();
        admission = ranks < spec.count() + spare
                ? Long.MAX_VALUE
                : entries.get(kept - 1).costed.cost();
    }
}
