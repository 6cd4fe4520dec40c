package org.hubplan.solver.improve;

import java.util.BitSet;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.hubplan.solver.plan.WorkingPlan;
import org.hubplan.solver.problem.LinkGraph;
import org.hubplan.solver.work.Effort;

/** Chooses a compact part of a plan: all members of the concentrators in use that are nearest to one terminal. */
public final class District {
    private static final DistrictParameters TUNING = DistrictParameters.DEFAULT;

    private District() {}

    /** Grows by the concentrator that the members so far have the most links to, until it has this many terminals. */
    public static int[] around(WorkingPlan plan, LinkGraph graph, int seed, int size, Effort effort) {
        IntStream.Builder chosen = IntStream.builder();
        Map<Integer, Double> pull = new TreeMap<>();
        BitSet taken = new BitSet();
        pull.put(plan.concentratorOf(seed), 1.0);
        for (int count = 0; count < size && !pull.isEmpty(); ) {
            int site = Collections.max(pull.entrySet(), Map.Entry.comparingByValue())
                    .getKey();
            pull.remove(site);
            taken.set(site);
            for (int member : plan.members(site)) {
                chosen.add(member);
                count++;
                int rank = 0;
                for (int link = graph.first[member];
                        link < graph.first[member + 1] && rank < TUNING.neighbours();
                        link++) {
                    int other = graph.concentrator[link];
                    if (plan.memberCount(other) > 0 && other != site) {
                        rank++;
                        if (!taken.get(other)) {
                            pull.merge(other, 1.0 / rank, Double::sum);
                        }
                    }
                }
            }
            effort.spend(300L * plan.memberCount(site) + 20L * pull.size());
        }
        return chosen.build().toArray();
    }
}
