package org.hubplan.solver.improve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.hubplan.solver.bound.Guide;
import org.hubplan.solver.plan.WorkingPlan;
import org.hubplan.solver.problem.LinkGraph;
import org.hubplan.solver.work.Effort;
import org.jspecify.annotations.Nullable;

/**
 * The destroy operator (related removal). Chooses the terminals of a region: concentrators that could trade members,
 * and of these the likeliest to move.
 */
public final class Neighbourhood {
    private static final RegionParameters TUNING = RegionParameters.DEFAULT;

    private final WorkingPlan plan;
    private final Guide guide;
    private final @Nullable WorkingPlan mate;
    private final LinkGraph core;
    private final SplittableRandom random;
    private final boolean[] included;
    private final List<Integer> members = new ArrayList<>();

    /** @param mate if given, regions follow its links and prefer the terminals that it homes differently */
    public Neighbourhood(WorkingPlan plan, Guide guide, @Nullable WorkingPlan mate, SplittableRandom random) {
        this.mate = mate;
        this.plan = plan;
        this.guide = guide;
        this.random = random;
        core = guide.core();
        included = new boolean[plan.concentrators()];
    }

    /**
     * @param size how many terminals to choose
     * @param breadth they are chosen from this many times as many
     */
    public int[] around(int terminal, int size, int breadth, Effort effort) {
        grow(terminal, Math.min(plan.terminals(), size * breadth));
        effort.spend(200L * members.size());
        return likeliest(breadth == 1 ? size + size / TUNING.spareDivisor() : size);
    }

    /** Takes in a few concentrators even if one has members enough, or nobody would have anywhere to go. */
    private void grow(int seed, int wanted) {
        include(plan.concentratorOf(seed));
        int fewestMore = 1 + random.nextInt(TUNING.mostNeighbours());
        for (int more = 0, misses = 0;
                members.size() < wanted || (more < fewestMore && misses < TUNING.mostMisses()); ) {
            boolean isNew = include(
                    misses > TUNING.mostMisses() + wanted
                            ? plan.concentratorOf(random.nextInt(plan.terminals()))
                            : related(misses));
            more += isNew ? 1 : 0;
            misses = isNew ? 0 : misses + 1;
        }
    }

    /** Where some member might go. The longer nothing new has turned up, the worse the links that are followed. */
    private int related(int misses) {
        int terminal = members.get(random.nextInt(members.size()));
        if (mate != null && (misses < TUNING.mateMisses() || !included[mate.concentratorOf(terminal)])) {
            return mate.concentratorOf(terminal);
        }
        return core.concentrator[
                leastPenalised(terminal, 1 + TUNING.draws() / (1 + misses / TUNING.missesPerEasing()))];
    }

    private int leastPenalised(int terminal, int draws) {
        int links = core.first[terminal + 1] - core.first[terminal];
        int best = core.first[terminal] + random.nextInt(links);
        for (int draw = 1; draw < draws; draw++) {
            int link = core.first[terminal] + random.nextInt(links);
            best = guide.penalty()[link] < guide.penalty()[best] ? link : best;
        }
        return best;
    }

    private boolean include(int concentrator) {
        if (included[concentrator]) {
            return false;
        }
        included[concentrator] = true;
        for (int member = plan.firstMember(concentrator);
                member != WorkingPlan.NONE;
                member = plan.nextMember(member)) {
            members.add(member);
        }
        return true;
    }

    private int[] likeliest(int size) {
        long[] order = new long[members.size()];
        for (int index = 0; index < order.length; index++) {
            int terminal = members.get(index);
            float reluctance = (float) (reluctance(terminal) * (TUNING.leastReluctance() + random.nextDouble()));
            order[index] = (long) Float.floatToIntBits(reluctance) << 32 | terminal;
        }
        Arrays.sort(order);
        return Arrays.stream(order).limit(size).mapToInt(key -> (int) key).toArray();
    }

    /** The least penalty of moving the terminal within the region. */
    private double reluctance(int terminal) {
        if (mate != null
                && mate.concentratorOf(terminal) != plan.concentratorOf(terminal)
                && included[mate.concentratorOf(terminal)]) {
            return 0;
        }
        double least = Float.MAX_VALUE / 2;
        for (int link = core.first[terminal]; link < core.first[terminal + 1]; link++) {
            int concentrator = core.concentrator[link];
            if (included[concentrator] && concentrator != plan.concentratorOf(terminal)) {
                least = Math.min(least, guide.penalty()[link]);
            }
        }
        return Math.max(0, least) + 1e-3;
    }
}
