package org.hubplan.solver.design.annealing;

import static org.hubplan.solver.design.DesignProblem.NO_PARENT;
import static org.hubplan.solver.design.DesignProblem.UNUSED;

import org.hubplan.solver.design.DesignProblem;
import org.hubplan.solver.design.IntList;
import org.hubplan.solver.design.NearestParents;
import org.hubplan.solver.design.Streets;
import org.hubplan.solver.design.Yardsticks;
import org.hubplan.solver.work.Dice;

/**
 * The moves, which are the same in every tier. Each loosens some nodes and links them again, as in ruin and recreate. It
 * is given the energy that it must stay under, and returns false as soon as it cannot; the caller then undoes it.
 */
final class Moves {
    private static final AnnealingTuning TUNING = AnnealingTuning.DEFAULT;

    private final WorkingDesign draft;
    private final DesignProblem problem;
    private final Linker linker;
    private final Yardsticks yardsticks;
    private final NearestParents nearest;
    private final Dice dice;
    private final IntList loose = new IntList();

    Moves(Linker linker, Yardsticks yardsticks, NearestParents nearest) {
        this.linker = linker;
        this.yardsticks = yardsticks;
        this.nearest = nearest;
        draft = linker.draft;
        problem = draft.problem;
        dice = linker.dice;
    }

    /** Moves a node to another parent, or by another way, and lets up to this many neighbours choose again after it. */
    boolean shift(int node, int neighbours, double limit) {
        loose.clear();
        int site = neighbours == 0 ? UNUSED : nearbyParent(node);
        for (int count = 0; site >= 0 && count < neighbours; count++) {
            int[] near = yardsticks.near[site];
            int other = near.length == 0 ? node : near[dice.below(1 + dice.below(Math.min(near.length, reach(site))))];
            if (other != node && draft.parent[other] != UNUSED) {
                loose.add(other);
            }
        }
        int avoid = draft.cables != null && dice.below(TUNING.reroutes()) == 0 ? UNUSED : draft.parent[node];
        linker.detach(node);
        detachLoose();
        draft.shutIdleSites();
        return (isIdle(node) || linker.attach(node, avoid, limit - draft.energy())) && attachLoose(limit);
    }

    /** Takes a terminal back to its home of today, however far that is. */
    boolean returnHome(int terminal) {
        int home = problem.current(terminal);
        if (home == NO_PARENT || home == draft.parent[terminal] || problem.groups.mates(terminal).length > 1) {
            return false;
        }
        boolean opens = !draft.isInUse(home);
        draft.loosen(terminal);
        return linker.join(terminal, home) && (!opens || linker.attach(home, UNUSED, Double.POSITIVE_INFINITY));
    }

    /**
     * Shuts the node's parent, opens a site near the node, or both. Opening draws the children that gain by it.
     *
     * @param hope how far the energy may be over the limit before any are drawn
     */
    boolean resite(int node, boolean shut, boolean open, double limit, double hope) {
        int old = shut ? draft.parent[node] : UNUSED;
        int fresh = open ? nearbyParent(node) : UNUSED;
        if ((shut && (old < 0 || problem.isRequired(old))) || (open && (fresh < 0 || draft.isInUse(fresh)))) {
            return false;
        }
        loose.clear();
        if (shut) {
            addChildren(old);
            linker.barredSite = old;
            detachLoose();
            draft.shutIdleSites();
        }
        if (open && !linker.attach(fresh, UNUSED, Double.POSITIVE_INFINITY)) {
            return false;
        }
        if (!attachLoose(open ? limit + hope : limit)) {
            return false;
        }
        if (open) {
            draw(fresh);
        }
        return true;
    }

    /** Lifts all cables out of an edge of the node's way, or out of a junction at its end, and lays them anew. */
    boolean redig(int node, StreetLinker router, double limit) {
        int[] way = draft.way[node];
        if (way.length == 0) {
            return false;
        }
        Streets streets = router.streets;
        int edge = way[dice.below(way.length)];
        int[] arcs = dice.below(2) == 0 ? new int[] {2 * edge} : streets.out[streets.head[2 * edge + dice.below(2)]];
        int most = TUNING.cablesLifted() << (dice.below(TUNING.blink()) == 0 ? 2 : 0);
        loose.clear();
        for (int arc : arcs) {
            if (router.cables.count[arc >> 1] > most) {
                return false;
            }
            router.cables.collect(arc >> 1, loose);
        }
        // A trench that does not pay goes only with all that it feeds.
        boolean abandon = problem.scenario.rules().mayLeaveUnserved() && dice.below(2) == 0;
        for (int index = 0; abandon && index < loose.size() && loose.size() < TUNING.mostAbandoned(); index++) {
            addChildren(loose.get(index));
        }
        detachLoose();
        draft.shutIdleSites();
        router.barredEdge = dice.below(TUNING.reroutes()) == 0 ? -1 : edge;
        router.diggingShare = 1.0 / (1 + dice.below(loose.size()));
        return attachLoose(limit);
    }

    /** Lets each child near a site move, if that lowers the energy. */
    private void draw(int site) {
        int[] near = yardsticks.near[site];
        for (int rank = 0; rank < Math.min(near.length, reach(site)); rank++) {
            int child = near[rank];
            if (draft.parent[child] != UNUSED && draft.parent[child] != site) {
                int mark = draft.mark();
                double before = draft.energy();
                int avoid = draft.parent[child];
                linker.detach(child);
                if (!linker.attach(child, avoid, before - draft.energy()) || draft.energy() > before) {
                    draft.undoTo(mark);
                }
            }
        }
    }

    private int reach(int site) {
        return TUNING.drawn() * yardsticks.children[problem.tierOf[site]] + TUNING.looks();
    }

    private int nearbyParent(int node) {
        int[] parents = nearest.of(node).parents;
        return parents.length == 0 ? UNUSED : parents[dice.below(1 + dice.below(1 + dice.below(parents.length)))];
    }

    private void addChildren(int site) {
        for (int index = 0; index < draft.children[site].size(); index++) {
            loose.add(draft.children[site].get(index));
        }
    }

    private void detachLoose() {
        for (int index = 0; index < loose.size(); index++) {
            if (draft.parent[loose.get(index)] != UNUSED) {
                linker.detach(loose.get(index));
            }
        }
    }

    /** In random order, but mostly the heavier of two first. */
    private boolean attachLoose(double limit) {
        while (!loose.isEmpty()) {
            int pick = dice.below(loose.size());
            int other = dice.below(loose.size());
            loose.swap(weight(loose.get(other)) > weight(loose.get(pick)) ? other : pick, loose.size() - 1);
            int node = loose.removeLast();
            if (draft.parent[node] == UNUSED && !isIdle(node)) {
                double rebate = problem.hasLeastLoads() ? draft.bills.penalty : 0;
                if (!linker.attach(node, UNUSED, limit - draft.energy() + rebate)) {
                    return false;
                }
                if (linker instanceof StreetLinker router && dice.below(2) == 0) {
                    router.diggingShare = 1;
                }
            }
        }
        return true;
    }

    private boolean isIdle(int node) {
        return node >= problem.terminals && draft.children[node].isEmpty() && !problem.isRequired(node);
    }

    private long weight(int node) {
        return node < problem.terminals ? problem.demands.least(node) : draft.bills.load[0][node];
    }
}
