package org.hubplan.solver.design.annealing;

import static org.hubplan.solver.design.DesignProblem.NO_PARENT;
import static org.hubplan.solver.design.DesignProblem.UNUSED;

import java.util.Arrays;
import org.hubplan.solver.design.DesignProblem;
import org.hubplan.solver.design.IntList;
import org.hubplan.solver.design.SiteSize;
import org.hubplan.solver.design.Yardsticks;

/**
 * What each node of a {@link WorkingDesign} costs with its link, and by how much it breaks its own limits. A breach is measured
 * in full sites, and has a weight that rises while it lasts. A site takes the size at which the two add up to the least.
 */
final class Bills {
    private static final AnnealingTuning TUNING = AnnealingTuning.DEFAULT;
    private static final int SITE_TICKS = 14;

    double cost;
    double penalty;

    /** The nodes that break a limit. */
    final IntList broken = new IntList();

    /** Per resource and site. */
    final long[][] load;

    private final WorkingDesign draft;
    private final DesignProblem problem;
    private final double[] costOf;
    private final double[] breachOf;
    private final double[] weight;
    private final double[] usualWeight;
    private final double[] perUnit;

    /** Per site: the breach of being over at all, without which a slight overload would hardly count. */
    private final double[] step;

    private final int[] placeAmongBroken;
    private final IntList raised = new IntList();
    /** A factor on all weights, for an overload that would else wander from one light site to the next. */
    private double pressure = 1;

    private double lastCost;
    private double lastBreach;

    Bills(WorkingDesign draft, Yardsticks yardsticks) {
        this.draft = draft;
        problem = draft.problem;
        load = new long[problem.demands.resources()][problem.nodes];
        costOf = new double[problem.nodes];
        breachOf = new double[problem.nodes];
        usualWeight = new double[problem.nodes];
        perUnit = new double[problem.nodes];
        step = new double[problem.nodes];
        placeAmongBroken = new int[problem.nodes];
        double dearest = 0;
        for (int site = problem.terminals; site < problem.nodes; site++) {
            int tier = problem.tierOf[site];
            usualWeight[site] = TUNING.siteWeight() * yardsticks.opening[site]
                    + TUNING.linkWeight() * yardsticks.link[tier - 1] * yardsticks.children[tier];
            perUnit[site] = 1.0 / (double) Math.max(1, problem.capacity(site));
            step[site] =
                    TUNING.breachStep() * Math.max(0, 1.0 / yardsticks.children[1] - 2 * perUnit[site]) / (tier * tier);
            dearest = Math.max(dearest, usualWeight[site]);
        }
        Arrays.fill(usualWeight, 0, problem.terminals, TUNING.strandedWeight() * dearest);
        weight = usualWeight.clone();
    }

    /** Adds a node's load to a site and to those above it, or takes it off. */
    void carry(int node, int site, int sign) {
        long amount = sign * amount(node, site);
        for (int resource = 1; resource < load.length && node < problem.terminals; resource++) {
            load[resource][site] += sign * problem.demands.of(resource, node, site);
        }
        for (int above = site; above >= 0; above = draft.parent[above]) {
            load[0][above] += amount;
            update(above);
        }
    }

    /** What it would add to the bills of a site and those above if it took the loose node. Leaves out a new uplink. */
    double ofTaking(int node, int site) {
        long amount = amount(node, site);
        int count = 1;
        if (node < problem.terminals && problem.groups.mates(node).length > 1) {
            count = problem.groups.mates(node).length;
            amount = 0;
            for (int mate : problem.groups.mates(node)) {
                amount += amount(mate, site);
            }
        }
        double more = 0;
        for (int above = site; above >= 0; above = draft.parent[above]) {
            more += price(above, amount, above == site ? count : 0, above == site ? node : NO_PARENT)
                    - (costOf[above] + pressure * weight[above] * breachOf[above]);
        }
        return more;
    }

    /** What it costs to leave a terminal unserved. */
    double ofLeaving(int terminal) {
        return problem.penalty[terminal] < Double.POSITIVE_INFINITY
                ? problem.penalty[terminal]
                : pressure * weight[terminal];
    }

    /** The most that a site's penalty can fall by. */
    double penaltyOf(int site) {
        return pressure * weight[site] * breachOf[site];
    }

    void update(int node) {
        lastCost = 0;
        lastBreach = 0;
        int parent = draft.parent[node];
        if (node >= problem.terminals) {
            if (draft.isInUse(node)) {
                price(node, 0, 0, NO_PARENT);
            }
        } else if (parent >= 0) {
            lastCost = problem.linkCost(node, parent, draft.length[node]);
        } else if (parent != UNUSED && problem.penalty[node] < Double.POSITIVE_INFINITY) {
            lastCost = problem.penalty[node];
        } else if (parent != UNUSED) {
            lastBreach = 1;
        }
        cost += lastCost - costOf[node];
        costOf[node] = lastCost;
        if (lastBreach != breachOf[node]) {
            setBreach(node, lastBreach);
        }
    }

    /** Raises the weights of the nodes that break a limit by a factor, and eases the others towards the usual. */
    void reweigh(double growth, double decay, double pressureGrowth) {
        pressure = broken.isEmpty()
                ? Math.max(1, pressure * decay)
                : Math.min(Math.max(1, pressure * pressureGrowth), Math.sqrt(TUNING.heaviest()));
        for (int index = raised.size() - 1; index >= 0; index--) {
            int node = raised.get(index);
            if (breachOf[node] == 0) {
                setWeight(node, Math.max(usualWeight[node], weight[node] * decay));
            }
            if (weight[node] == usualWeight[node]) {
                raised.swap(index, raised.size() - 1);
                raised.removeLast();
            }
        }
        for (int node : broken.toArray()) {
            if (weight[node] == usualWeight[node]) {
                raised.add(node);
            }
            setWeight(node, Math.min(weight[node] * growth, TUNING.heaviest() * usualWeight[node]));
        }
        // Heavy penalties that come and go would leave their rounding errors behind.
        penalty = 0;
        for (int index = 0; index < broken.size(); index++) {
            penalty += penaltyOf(broken.get(index));
        }
    }

    /** In full sites. */
    double breaches() {
        double sum = 0;
        for (int index = 0; index < broken.size(); index++) {
            sum += breachOf[broken.get(index)];
        }
        return sum;
    }

    void resetWeights() {
        penalty /= pressure;
        pressure = 1;
        while (!raised.isEmpty()) {
            int node = raised.removeLast();
            setWeight(node, usualWeight[node]);
        }
    }

    private void setWeight(int node, double newWeight) {
        penalty += pressure * (newWeight - weight[node]) * breachOf[node];
        weight[node] = newWeight;
        update(node);
    }

    private void setBreach(int node, double breach) {
        penalty += pressure * weight[node] * (breach - breachOf[node]);
        if (breachOf[node] == 0) {
            placeAmongBroken[node] = broken.size();
            broken.add(node);
        } else if (breach == 0) {
            int last = broken.removeLast();
            if (last != node) {
                broken.set(placeAmongBroken[node], last);
                placeAmongBroken[last] = placeAmongBroken[node];
            }
        }
        breachOf[node] = breach;
    }

    private long amount(int node, int site) {
        return node < problem.terminals ? problem.demands.of(0, node, site) : load[0][node];
    }

    /** A site's cost and penalty with more load and children, and with the named resources of a newcomer. */
    private double price(int site, long moreLoad, int moreChildren, int newcomer) {
        long carried = load[0][site] + moreLoad;
        double best = Double.POSITIVE_INFINITY;
        for (SiteSize size : problem.sizes[site]) {
            long off = Math.max(carried - size.capacity(), size.least() - carried);
            double breach = off > 0 ? (double) off * perUnit[site] + step[site] : 0;
            if (load.length > 1 && problem.tierOf[site] == 1) {
                breach += namedBreach(site, size, newcomer);
            }
            double own = size.fixed() + size.perLoad() * (double) carried;
            if (own + pressure * weight[site] * breach < best) {
                best = own + pressure * weight[site] * breach;
                lastCost = own;
                lastBreach = breach;
            }
        }
        int tooMany = draft.children[site].size() + moreChildren - problem.mostChildren[site];
        if (tooMany > 0) {
            lastBreach += (double) tooMany / Math.max(1, problem.mostChildren[site]);
        }
        if (draft.parent[site] >= 0) {
            lastCost += draft.length[site] * problem.above(site).rate(carried);
        } else if (draft.parent[site] == NO_PARENT && problem.tierOf[site] < problem.top) {
            lastBreach += TUNING.strandedWeight();
        }
        draft.ticks += SITE_TICKS;
        return lastCost + pressure * weight[site] * lastBreach;
    }

    private double namedBreach(int site, SiteSize size, int newcomer) {
        double breach = 0;
        for (int resource = 1; resource < load.length; resource++) {
            long more = newcomer == NO_PARENT ? 0 : problem.demands.of(resource, newcomer, site);
            long over = load[resource][site] + more - size.most()[resource];
            breach += over > 0 ? (double) over / (double) (size.most()[resource] + over) + step[site] : 0;
        }
        return breach;
    }
}
