package org.hubplan.solver.design.annealing;

import static org.hubplan.solver.design.DesignProblem.NO_PARENT;
import static org.hubplan.solver.design.DesignProblem.UNUSED;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.hubplan.solver.design.Blueprint;
import org.hubplan.solver.design.Buckets;
import org.hubplan.solver.design.DesignProblem;
import org.hubplan.solver.design.IntList;
import org.hubplan.solver.design.NearestParents;
import org.hubplan.solver.design.Quota;
import org.hubplan.solver.design.Yardsticks;
import org.hubplan.solver.work.Dice;
import org.hubplan.solver.work.Effort;

/**
 * Anneals one design, as a whole or a district at a time, and keeps the best feasible state that it meets. An annealing
 * may rest between two jobs. For one thread at a time.
 */
public final class Annealer {
    private static final AnnealingTuning TUNING = AnnealingTuning.DEFAULT;

    /** After this many times its planned work, an annealing that is still not feasible gives up. */
    private static final double OVERTIME = 1.5;

    /** An annealing reweighs at least this often. */
    private static final int FEWEST_SWEEPS = 200;

    private final DesignProblem problem;
    private final Yardsticks yardsticks;
    private final NearestParents nearest;
    private final Dice dice;
    private final WorkingDesign draft;
    private final Linker linker;
    private final MoveMix proposals;

    /** 1 if the last quota is unserved demand that is merely to be made least, and else 0. */
    private final int soft;

    private int[] focus = {};
    private double heat;
    private double cooling;
    private long planned;
    private long spent;
    private double keptCost = Double.POSITIVE_INFINITY;
    private long keptUnserved = Long.MAX_VALUE;
    private boolean wasFeasible;

    /**
     * @param nearest its own
     * @param routed whether it lays cables and digs; else it takes the shortlists' lengths for granted
     */
    public Annealer(
            DesignProblem problem,
            Yardsticks yardsticks,
            NearestParents nearest,
            List<Quota> further,
            boolean routed,
            Dice dice) {
        this.problem = problem;
        this.yardsticks = yardsticks;
        this.nearest = nearest;
        this.dice = dice;
        List<Quota> quotas = new ArrayList<>(problem.quotasWith(further));
        soft = problem.ranksByService() ? 1 : 0;
        if (soft > 0) {
            quotas.add(Quota.unserved(problem, 0));
        }
        draft = new WorkingDesign(problem, yardsticks, quotas, routed);
        linker = draft.cables != null
                ? new StreetLinker(draft, yardsticks, dice)
                : new ListLinker(draft, yardsticks, nearest, dice);
        proposals = new MoveMix(linker, yardsticks, nearest);
    }

    /**
     * Takes what it can of a blueprint, and links the rest greedily. Call it once, first.
     *
     * @param sites to be opened for the loose nodes to choose from
     * @param servesAll whether terminals without a parent are given one even where that does not pay
     */
    public void start(Blueprint blueprint, int[] sites, boolean servesAll, Effort effort) {
        linker.effort = effort;
        if (linker instanceof StreetLinker router) {
            router.survey(blueprint.dug);
            router.follow(blueprint, Buckets.of(problem.nodes, problem.nodes, node -> blueprint.parent[node]));
        }
        for (int node = 0; node < problem.nodes && draft.cables == null; node++) {
            if (blueprint.parent[node] >= 0) {
                linker.join(node, blueprint.parent[node]);
            }
        }
        boolean[] wanted = new boolean[problem.nodes];
        Arrays.stream(sites).forEach(site -> wanted[site] = true);
        for (int tier = problem.top; tier >= 0; tier--) {
            int[] nodes = problem.members[tier].clone();
            for (int left = nodes.length; left > 0; left--) {
                int pick = dice.below(left);
                int node = nodes[pick];
                nodes[pick] = nodes[left - 1];
                if (tier == 0) {
                    complete(node, blueprint, servesAll);
                } else if (draft.parent[node] == UNUSED
                        && (wanted[node] || draft.isInUse(node) || problem.isRequired(node))) {
                    linker.place(node);
                }
                flush(effort);
            }
        }
        draft.shutIdleSites();
        draft.endMove();
        keepIfBest();
    }

    private void complete(int terminal, Blueprint blueprint, boolean servesAll) {
        int[] mates = problem.groups.mates(terminal);
        if (draft.parent[terminal] != UNUSED
                && Arrays.stream(mates).allMatch(mate -> draft.parent[mate] == draft.parent[terminal])) {
            return;
        }
        linker.detach(terminal);
        if (!servesAll
                && blueprint.parent[terminal] == NO_PARENT
                && problem.penalty[terminal] < Double.POSITIVE_INFINITY) {
            Arrays.stream(mates).forEach(draft::leaveAlone);
            return;
        }
        linker.servesAll = true;
        linker.place(terminal);
        linker.servesAll = false;
    }

    /**
     * Begins an annealing around these terminals.
     *
     * @param from the first temperature, and then the last, in typical links
     */
    public void plan(int[] terminals, double from, double to, long ticks) {
        focus = terminals;
        heat = from;
        cooling = StrictMath.log(to / from);
        planned = ticks;
        spent = 0;
        wasFeasible = false;
        draft.bills.resetWeights();
        draft.tallies.resetWeights();
    }

    /** Changes a site near a terminal of the focus whatever that costs, to leave the valley of the kept design. */
    public void kick(Effort effort) {
        linker.effort = effort;
        proposals.kick(focus);
        flush(effort);
    }

    /** Works on until the effort has spent this much. Returns true at the end, with the best feasible state restored. */
    public boolean advance(long until, Effort effort) {
        linker.effort = effort;
        while (spent < planned || (!wasFeasible && (double) spent < OVERTIME * (double) planned)) {
            if (effort.spent() >= until) {
                return false;
            }
            double progress = (double) spent / (double) planned;
            sweep(heat * StrictMath.exp(cooling * Math.min(1, progress)), progress, effort);
            boolean late = progress > TUNING.late();
            double growth = progress > 1
                    ? TUNING.lateGrowth() * TUNING.lateGrowth()
                    : late ? TUNING.lateGrowth() : TUNING.growth();
            double decay = progress > 1 ? 1 : TUNING.decay();
            draft.bills.reweigh(
                    growth,
                    decay,
                    progress > 1 ? TUNING.lateGrowth() : late ? TUNING.pressureGrowth() : pressing(progress));
            draft.tallies.reweigh(TUNING.lateGrowth(), decay, soft, late ? 1 : TUNING.lateGrowth());
        }
        if (hasPlan()) {
            draft.restore();
        }
        return true;
    }

    /** Keeps the breaches to an allowance that dwindles, so that sites open for them while it is still warm. */
    private double pressing(double progress) {
        double left = 1 - progress / TUNING.late();
        double allowance = TUNING.allowance() * left * left * focus.length / yardsticks.children[1];
        return draft.bills.breaches() > allowance ? TUNING.earlyPressure() : TUNING.decay();
    }

    private void sweep(double temperature, double progress, Effort effort) {
        long end = spent + 1 + planned / FEWEST_SWEEPS;
        for (int move = 0; move < 2 * focus.length + 20 && spent < end; move++) {
            if (proposals.tryOne(focus, temperature, progress > TUNING.late())) {
                boolean feasible = keepIfBest();
                wasFeasible |= feasible && progress > TUNING.late();
            }
            spent += draft.ticks;
            flush(effort);
        }
        wasFeasible |= progress > TUNING.late() && keepIfBest();
    }

    /** Renews what speeds up the search for far parents. */
    public void survey(Effort effort) {
        if (linker instanceof StreetLinker router) {
            router.effort = effort;
            router.survey(router.cables.dug());
        }
    }

    /** About this many terminals around a random one. */
    public int[] district(int size) {
        if (size >= problem.terminals) {
            return everywhere();
        }
        IntList found = new IntList();
        BitSet seen = new BitSet();
        found.add(dice.below(problem.terminals));
        seen.set(found.get(0));
        for (int index = 0; index < found.size() && found.size() < size; index++) {
            int[] sites = nearest.of(found.get(index)).parents;
            for (int rank = 0; rank < Math.min(sites.length, TUNING.looks()); rank++) {
                int[] near = seen.get(sites[rank]) ? new int[0] : yardsticks.near[sites[rank]];
                seen.set(sites[rank]);
                for (int place = 0; place < near.length && found.size() < size; place++) {
                    if (!seen.get(near[place])) {
                        seen.set(near[place]);
                        found.add(near[place]);
                    }
                }
            }
        }
        return found.toArray();
    }

    public int[] everywhere() {
        return IntStream.range(0, problem.terminals).toArray();
    }

    /** Whether it has met a feasible state. */
    public boolean hasPlan() {
        return keptCost < Double.POSITIVE_INFINITY;
    }

    /** Of the best feasible state. */
    public double cost() {
        return keptCost;
    }

    /** The best feasible state, or the present one if there is none. */
    public Blueprint blueprint() {
        return draft.blueprint(hasPlan());
    }

    /** Returns whether the state is feasible. */
    private boolean keepIfBest() {
        if (!draft.bills.broken.isEmpty() || !draft.tallies.holdBut(soft)) {
            return false;
        }
        long unserved = soft > 0 ? draft.tallies.lastExcess() : 0;
        if (unserved < keptUnserved || (unserved == keptUnserved && draft.cost() < keptCost * (1 - 1e-10))) {
            keptUnserved = unserved;
            keptCost = draft.cost();
            draft.keep();
        }
        return true;
    }

    private void flush(Effort effort) {
        effort.spend(draft.ticks);
        draft.ticks = 0;
    }
}
