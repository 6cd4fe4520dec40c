package org.hubplan.solver.design.search;

import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import org.hubplan.solver.design.DesignProblem;
import org.hubplan.solver.design.IntList;
import org.hubplan.solver.design.NearestParents;
import org.hubplan.solver.design.Yardsticks;
import org.hubplan.solver.work.Dice;

/** Rounds fractional sites to whole ones: the likeliest opens, and takes what it lacks from its neighbours' shares. */
final class SiteRounding {
    private static final SearchTuning TUNING = SearchTuning.DEFAULT;

    private record Candidate(int site, double share) {}

    private SiteRounding() {}

    static int[] of(DesignProblem problem, Yardsticks yardsticks, NearestParents nearest, double[] shares, Dice dice) {
        double[] left = shares.clone();
        IntList open = new IntList();
        for (int tier = 1; tier <= problem.top; tier++) {
            double total = Arrays.stream(problem.members[tier])
                    .mapToDouble(site -> shares[site])
                    .sum();
            long count = (long) (total * (1 + TUNING.spareSites()) + 0.5 + dice.below(40) / 100.0);
            PriorityQueue<Candidate> queue = new PriorityQueue<>(
                    Comparator.comparingDouble((Candidate each) -> -each.share).thenComparingInt(Candidate::site));
            for (int site : problem.members[tier]) {
                left[site] *= 1 + TUNING.roundingNoise() * (dice.below(201) - 100) / 100;
                queue.add(new Candidate(site, left[site]));
            }
            while (count > 0 && !queue.isEmpty()) {
                Candidate next = queue.remove();
                if (next.share > left[next.site]) {
                    queue.add(new Candidate(next.site, left[next.site]));
                } else {
                    open.add(next.site);
                    count--;
                    takeFromNeighbours(next.site, left, yardsticks, nearest);
                }
            }
        }
        return open.toArray();
    }

    private static void takeFromNeighbours(int site, double[] left, Yardsticks yardsticks, NearestParents nearest) {
        double lacking = 1 - left[site];
        left[site] = 0;
        int[] near = yardsticks.near[site];
        for (int other : near.length == 0 ? near : nearest.of(near[0]).parents) {
            double taken = Math.max(0, Math.min(lacking, left[other]));
            left[other] -= taken;
            lacking -= taken;
        }
    }
}
