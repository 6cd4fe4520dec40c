package org.hubplan.solver.design;

import java.util.Arrays;

/** What is typical of a problem, for setting temperatures and penalties, and who is near whom. Immutable. */
public final class Yardsticks {
    /** Per tier below the top: about what a link from it costs in a good plan. Above 0. */
    public final double[] link;

    /** Per site: its least fixed cost with its nearest uplink. */
    public final double[] opening;

    /** Per site: what it costs when full, with its share of the tiers above. */
    public final double[] worth;

    /** Per tier: about how many children a site has. */
    public final int[] children;

    /** Per site: the nodes that have it on their shortlists, nearest first. */
    public final int[][] near;

    public Yardsticks(DesignProblem problem, NearestParents nearest) {
        Needs needs = new Needs(problem);
        link = new double[problem.top];
        children = new int[problem.top + 1];
        opening = new double[problem.nodes];
        worth = new double[problem.nodes];
        for (int tier = problem.top; tier >= 1; tier--) {
            children[tier] = Math.max(1, needs.sites(tier - 1) / Math.max(1, needs.sites(tier)));
            for (int site : problem.members[tier]) {
                appraise(problem, site, nearest.of(site));
            }
            link[tier - 1] = typicalLink(problem, tier, nearest, needs);
        }
        int[][] lists = new int[problem.nodes][];
        Arrays.setAll(lists, node -> nearest.of(node).parents);
        near = Buckets.inverse(problem.nodes, lists);
        for (int site = problem.terminals; site < problem.nodes; site++) {
            near[site] = byLength(site, near[site], nearest);
        }
    }

    private void appraise(DesignProblem problem, int site, ParentList parents) {
        opening[site] = problem.leastFixedCost(site);
        worth[site] = opening[site];
        if (parents.parents.length > 0) {
            int parent = parents.parents[0];
            opening[site] += parents.lengths[0] * problem.leastRate(site);
            double share = (double) problem.capacity(site) / (double) Math.max(1, problem.capacity(parent));
            worth[site] = opening[site] + (problem.isCertain(parent) ? 0 : worth[parent] * Math.min(1, share));
        }
    }

    /** To the parent whose rank is that of the nearest one in use, were they spread evenly. */
    private double typicalLink(DesignProblem problem, int tier, NearestParents nearest, Needs needs) {
        int rank = problem.members[tier].length / Math.max(1, needs.sites(tier)) / 2;
        double sum = 0;
        for (int child : problem.members[tier - 1]) {
            double[] lengths = nearest.of(child).lengths;
            sum += lengths.length == 0 ? 0 : lengths[Math.min(rank, lengths.length - 1)] * problem.leastRate(child);
        }
        double cable = sum / Math.max(1, problem.members[tier - 1].length);
        // Where cable is next to free, the other costs set the scale.
        double site = Arrays.stream(problem.members[tier])
                .mapToDouble(each -> opening[each])
                .average()
                .orElse(0);
        Streets streets = problem.streets;
        double trench =
                streets == null ? 0 : Arrays.stream(streets.trench).average().orElse(0);
        double typical = Math.max(cable, 0.05 * Math.max(site / children[tier], trench));
        return typical > 0 ? typical : problem.money.units(1);
    }

    private static int[] byLength(int site, int[] nodes, NearestParents nearest) {
        long[] keys = new long[nodes.length];
        for (int index = 0; index < nodes.length; index++) {
            ParentList list = nearest.of(nodes[index]);
            int rank = 0;
            while (list.parents[rank] != site) {
                rank++;
            }
            keys[index] = (long) Float.floatToIntBits((float) list.lengths[rank]) << Integer.SIZE | nodes[index];
        }
        return Arrays.stream(keys).sorted().mapToInt(key -> (int) key).toArray();
    }
}
