package org.hubplan.solver.greedy;

import java.util.stream.IntStream;
import org.hubplan.solver.problem.AssignmentProblem;
import org.hubplan.solver.reduction.LinkSearch;

/**
 * Where demand depends on the link, the cheapest links can together need more than all the capacity there is, and then
 * every order of terminals strands some. One price on demand steers the choice towards links that fit.
 */
final class DemandPrice {
    /** Greedy packing wastes some room, so the cheapest links may fill only this share. */
    private static final double TARGET_UTILISATION = 0.95;

    private static final int SAMPLED_TERMINALS = 1000;
    private static final double LEAST_EXPONENT = -64;
    private static final double MOST_EXPONENT = 64;
    private static final int HALVINGS = 14;

    private DemandPrice() {}

    /** About the least price at which the cheapest links fit in total, or else come as near to that as any can. */
    static double of(AssignmentProblem problem) {
        if (!problem.hasLinkDemands()) {
            return 0;
        }
        double capacity = IntStream.range(0, problem.concentrators())
                .mapToDouble(concentrator -> (double) problem.capacity(concentrator))
                .sum();
        LinkSearch search = problem.newLinkSearch();
        double least = demandAt(StrictMath.pow(2, MOST_EXPONENT), problem, search);
        double target = Math.max(TARGET_UTILISATION * capacity, least);
        if (demandAt(0, problem, search) <= target) {
            return 0;
        }
        double low = LEAST_EXPONENT;
        double high = MOST_EXPONENT;
        for (int halving = 0; halving < HALVINGS; halving++) {
            double middle = (low + high) / 2;
            if (demandAt(StrictMath.pow(2, middle), problem, search) <= target) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return StrictMath.pow(2, high);
    }

    private static double demandAt(double price, AssignmentProblem problem, LinkSearch search) {
        for (int concentrator = 0; concentrator < problem.concentrators(); concentrator++) {
            search.setPrice(concentrator, price);
        }
        int sampled = Math.min(SAMPLED_TERMINALS, problem.terminals());
        double total = 0;
        for (int index = 0; index < sampled; index++) {
            if (search.cheapest((int) ((long) index * problem.terminals() / sampled), 1) == 1) {
                total += (double) search.demand(0);
            }
        }
        return total * problem.terminals() / sampled;
    }
}
