package org.hubplan.solver.design.bound;

import static org.hubplan.solver.design.DesignProblem.NO_PARENT;

import java.util.List;
import org.hubplan.solver.design.DesignProblem;
import org.hubplan.solver.design.Quota;

/** A row for each {@link Quota}. */
final class QuotaRows {
    private final Evaluation shared;
    private final DesignProblem problem;
    private final Quota[] quotas;
    private final int firstRow;

    QuotaRows(Evaluation shared, List<Quota> all) {
        this.shared = shared;
        problem = shared.problem;
        quotas = all.toArray(Quota[]::new);
        firstRow = shared.rows.count;
        for (Quota quota : quotas) {
            double terms = quota.ofSites()
                    ? (double) (problem.nodes - problem.terminals) / shared.yardsticks.children[1]
                    : problem.terminals;
            shared.rows.add(BoundTuning.DEFAULT.quotaStride() / (quota.typical() * quota.typical() * Math.sqrt(terms)));
        }
    }

    void price() {
        for (int index = 0; index < quotas.length; index++) {
            shared.add(-shared.rows.price[firstRow + index] * (double) quotas[index].most());
            shared.rows.slope[firstRow + index] = (double) -quotas[index].most();
        }
        for (int site = problem.terminals; site < problem.nodes; site++) {
            shared.surcharge[site] += of(site, NO_PARENT);
        }
    }

    /** What they charge a node for having this parent. */
    double of(int node, int parent) {
        double price = 0;
        for (int index = 0; index < quotas.length; index++) {
            if (quotas[index].ofSites() == node >= problem.terminals) {
                price += shared.rows.price[firstRow + index]
                        * (double) quotas[index].amount().of(node, parent);
            }
        }
        return price;
    }

    void count(int node, int parent) {
        for (int index = 0; index < quotas.length; index++) {
            if (quotas[index].ofSites() == node >= problem.terminals) {
                shared.rows.slope[firstRow + index] +=
                        (double) quotas[index].amount().of(node, parent);
            }
        }
    }
}
