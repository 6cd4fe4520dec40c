package org.hubplan.solver.design.bound;

import java.util.Arrays;
import org.hubplan.solver.design.DesignProblem;
import org.hubplan.solver.design.SiteSize;

/** The limits of single sites that are priced: all but the main capacity of the first tier, which the knapsacks keep. */
final class SiteRows {
    private static final BoundTuning TUNING = BoundTuning.DEFAULT;

    private final DesignProblem problem;
    private final Rows rows;

    /** Per resource and site. */
    private final int[][] most;

    private final int[] least;
    private final int[] children;

    SiteRows(Evaluation shared) {
        problem = shared.problem;
        rows = shared.rows;
        most = new int[problem.demands.resources()][problem.nodes];
        least = new int[problem.nodes];
        children = new int[problem.nodes];
        for (int site = problem.terminals; site < problem.nodes; site++) {
            int tier = problem.tierOf[site];
            double terminals = 1;
            for (int below = 1; below <= tier; below++) {
                terminals *= shared.yardsticks.children[below];
            }
            for (int resource = 0; resource < most.length; resource++) {
                int each = resource;
                boolean binds = (resource == 0 ? tier > 1 : tier == 1)
                        && Arrays.stream(problem.sizes[site])
                                .anyMatch(size -> size.most()[each] < problem.demands.total(each));
                most[resource][site] = rowIf(binds, problem.demands.mean(resource), terminals);
            }
            // Above the second tier only the least demands are counted, which proves no load too low.
            boolean hasLeast = Arrays.stream(problem.sizes[site]).anyMatch(size -> size.least() > 0);
            least[site] =
                    rowIf(hasLeast && (tier <= 2 || !problem.demands.varies()), problem.demands.mean(0), terminals);
            children[site] = rowIf(
                    problem.mostChildren[site] < problem.members[tier - 1].length,
                    Math.sqrt(shared.yardsticks.children[tier] / terminals),
                    shared.yardsticks.children[tier]);
        }
    }

    private int rowIf(boolean binds, double coefficient, double terms) {
        return binds ? rows.add(TUNING.siteStride() / (coefficient * coefficient * terms)) : Rows.NONE;
    }

    /** The row of an upper site's capacity. */
    int capacityRow(int site) {
        return most[0][site];
    }

    /** What the rows charge for a unit of main load; below 0 where a least load is priced. */
    double perLoad(int site) {
        return rows.price(most[0][site]) - rows.price(least[site]);
    }

    double perChild(int site) {
        return rows.price(children[site]);
    }

    /** What they charge for a terminal, beyond its main load. */
    double ofTerminal(int terminal, int site) {
        double price = perChild(site);
        for (int resource = 1; resource < most.length; resource++) {
            price += rows.price(most[resource][site]) * (double) problem.demands.of(resource, terminal, site);
        }
        return price;
    }

    /** The site's fixed cost at a size, less what they pay for its room. */
    double ofSize(int site, SiteSize size) {
        double cost = size.fixed()
                + rows.price(least[site]) * (double) size.least()
                - perChild(site) * problem.mostChildren[site];
        for (int resource = 0; resource < most.length; resource++) {
            cost -= rows.price(most[resource][site]) * (double) size.most()[resource];
        }
        return cost;
    }

    void countSize(int site, SiteSize size) {
        rows.addSlope(least[site], (double) size.least());
        rows.addSlope(children[site], -problem.mostChildren[site]);
        for (int resource = 0; resource < most.length; resource++) {
            rows.addSlope(most[resource][site], (double) -size.most()[resource]);
        }
    }

    void countLoad(int site, long load) {
        rows.addSlope(most[0][site], (double) load);
        rows.addSlope(least[site], (double) -load);
    }

    void countChildren(int site, double count) {
        rows.addSlope(children[site], count);
    }

    void countTerminal(int terminal, int site) {
        countChildren(site, 1);
        for (int resource = 1; resource < most.length; resource++) {
            rows.addSlope(most[resource][site], (double) problem.demands.of(resource, terminal, site));
        }
    }
}
