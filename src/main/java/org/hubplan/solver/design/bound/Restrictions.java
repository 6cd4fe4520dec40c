package org.hubplan.solver.design.bound;

import static org.hubplan.solver.design.DesignProblem.NO_PARENT;

import java.util.Arrays;
import java.util.BitSet;
import org.hubplan.solver.design.DesignProblem;
import org.hubplan.solver.design.Needs;

/** What a node of the branch and bound has decided. Each decision returns false if it contradicts an earlier one. */
final class Restrictions {
    /** The parent of a node for which none is decided. */
    static final int UNDECIDED = -3;

    private static final int[] NONE = {};

    /** By node. */
    final BitSet open;

    final BitSet shut;

    /** By edge. */
    final BitSet dug;

    final BitSet barred;
    final int[] parent;

    private final DesignProblem problem;
    private final int[][] ruledOut;

    Restrictions(DesignProblem problem) {
        this.problem = problem;
        open = new BitSet();
        shut = new BitSet();
        dug = new BitSet();
        barred = new BitSet();
        parent = new int[problem.nodes];
        ruledOut = new int[problem.nodes][];
        Arrays.fill(parent, UNDECIDED);
        Arrays.fill(ruledOut, NONE);
    }

    Restrictions(Restrictions other) {
        problem = other.problem;
        open = (BitSet) other.open.clone();
        shut = (BitSet) other.shut.clone();
        dug = (BitSet) other.dug.clone();
        barred = (BitSet) other.barred.clone();
        parent = other.parent.clone();
        ruledOut = other.ruledOut.clone();
    }

    /** @param to a site, or {@link DesignProblem#NO_PARENT} to leave a terminal unserved */
    boolean permits(int node, int to) {
        if (to == NO_PARENT ? problem.penalty[node] == Double.POSITIVE_INFINITY : shut.get(to)) {
            return false;
        }
        for (int other : ruledOut[node]) {
            if (other == to) {
                return false;
            }
        }
        return parent[node] == UNDECIDED || parent[node] == to;
    }

    boolean open(int site) {
        open.set(site);
        return !shut.get(site);
    }

    boolean shut(int site) {
        shut.set(site);
        return !open.get(site);
    }

    boolean dig(int edge) {
        dug.set(edge);
        return !barred.get(edge);
    }

    boolean bar(int edge) {
        barred.set(edge);
        return !dug.get(edge);
    }

    /** Opens what is left of a tier that has no site to spare. */
    boolean meet(Needs needs) {
        for (int tier = 1; tier <= problem.top; tier++) {
            int[] left = Arrays.stream(problem.members[tier])
                    .filter(site -> !shut.get(site))
                    .toArray();
            if (left.length < needs.sites(tier)) {
                return false;
            } else if (left.length == needs.sites(tier)) {
                Arrays.stream(left).forEach(open::set);
            }
        }
        return true;
    }

    /** The node is in use, and has this parent. */
    boolean link(int node, int to) {
        if (to != NO_PARENT && !open(to)) {
            return false;
        }
        if (node >= problem.terminals) {
            boolean possible = permits(node, to) && open(node);
            parent[node] = to;
            return possible;
        }
        for (int mate : problem.groups.mates(node)) {
            if (!permits(mate, to)) {
                return false;
            }
            parent[mate] = to;
            for (int group : to == NO_PARENT ? NONE : problem.groups.apartOf(mate)) {
                for (int rival : problem.groups.apart()[group]) {
                    if (rival != mate && !ruleOut(rival, to)) {
                        return false;
                    }
                }
            }
        }
        return true;
    }

    boolean ruleOut(int node, int to) {
        for (int mate : node < problem.terminals ? problem.groups.mates(node) : new int[] {node}) {
            ruledOut[mate] = Arrays.copyOf(ruledOut[mate], ruledOut[mate].length + 1);
            ruledOut[mate][ruledOut[mate].length - 1] = to;
        }
        return parent[node] != to;
    }
}
