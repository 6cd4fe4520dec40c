package org.hubplan.solver.design.annealing;

import static org.hubplan.solver.design.DesignProblem.UNUSED;

import java.util.ArrayList;
import java.util.List;
import org.hubplan.solver.design.DesignProblem;
import org.hubplan.solver.design.IntList;
import org.hubplan.solver.design.NearestParents;
import org.hubplan.solver.design.Needs;
import org.hubplan.solver.design.Yardsticks;
import org.hubplan.solver.work.Dice;

/** Shares the work among the {@link Moves} of all tiers, and accepts or undoes each by the Metropolis rule. */
final class MoveMix {
    private static final AnnealingTuning TUNING = AnnealingTuning.DEFAULT;
    private static final int PROPOSAL_TICKS = 60;

    /** A kind of move is kept up for this long, so that choosing it costs little. */
    private static final int TURN_TICKS = 3000;

    private enum Kind {
        SHIFT,
        RESITE,
        REDIG
    }

    private static final class Turn {
        final Kind kind;
        final int tier;
        final double share;
        double served;

        Turn(Kind kind, int tier, double share) {
            this.kind = kind;
            this.tier = tier;
            this.share = share;
        }
    }

    private final WorkingDesign draft;
    private final DesignProblem problem;
    private final Linker linker;
    private final Yardsticks yardsticks;
    private final Moves moves;
    private final Dice dice;
    private final List<Turn> turns = new ArrayList<>();
    private final Needs needs;
    private Turn turn;
    private long turnLeft;

    MoveMix(Linker linker, Yardsticks yardsticks, NearestParents nearest) {
        this.linker = linker;
        this.yardsticks = yardsticks;
        draft = linker.draft;
        problem = draft.problem;
        dice = linker.dice;
        moves = new Moves(linker, yardsticks, nearest);
        for (int tier = 0; tier < problem.top; tier++) {
            double share = tier == 0 ? 1 : TUNING.upperShare() / tier;
            boolean hasChoice = problem.members[tier + 1].length > 1;
            if (hasChoice || tier == 0 || draft.cables != null) {
                turns.add(new Turn(Kind.SHIFT, tier, hasChoice ? share : share * TUNING.upperShare()));
            }
            if (hasChoice) {
                turns.add(new Turn(Kind.RESITE, tier, share * TUNING.siteShare()));
            }
            if (draft.cables != null) {
                turns.add(new Turn(Kind.REDIG, tier, share * TUNING.diggingShare()));
            }
        }
        turn = turns.get(0);
        needs = new Needs(problem, terminal -> problem.penalty[terminal] == Double.POSITIVE_INFINITY);
    }

    /**
     * Returns whether it changed the draft.
     *
     * @param mending whether to start half of the moves at a node that breaks a limit
     */
    boolean tryOne(int[] focus, double temperature, boolean mending) {
        if (turnLeft <= 0) {
            for (Turn other : turns) {
                turn = other.served < turn.served ? other : turn;
            }
            turnLeft = TURN_TICKS;
        }
        long before = draft.ticks;
        IntList broken = draft.bills.broken;
        int terminal = mending && !broken.isEmpty() && dice.below(2) == 0
                ? below(broken.get(dice.below(broken.size())))
                : focus[dice.below(focus.length)];
        int node = above(terminal, turn.tier);
        double scale = turn.tier == 0 || turn.kind == Kind.REDIG
                ? yardsticks.link[0]
                : Math.max(yardsticks.link[0], TUNING.upperHeat() * yardsticks.link[turn.tier]);
        double limit = draft.energy()
                + temperature * scale * dice.threshold() * (turn.kind == Kind.RESITE ? TUNING.siteHeat() : 1);
        int lacking = lacking();
        boolean opens = turn.kind == Kind.RESITE && draft.linked[turn.tier + 1] < needs.sites(turn.tier + 1);
        boolean accepted = node >= 0
                && (opens
                        ? settle(
                                moves.resite(node, false, true, Double.POSITIVE_INFINITY, 0),
                                Double.POSITIVE_INFINITY,
                                lacking - 1)
                        : settle(propose(turn.kind, node, limit), limit, lacking));
        draft.ticks += PROPOSAL_TICKS;
        turnLeft -= draft.ticks - before;
        turn.served += (double) (draft.ticks - before) / turn.share;
        return accepted;
    }

    void kick(int[] focus) {
        int lacking = lacking();
        for (int tries = 0; tries < TUNING.tries(); tries++) {
            int node = above(focus[dice.below(1 + dice.below(focus.length))], dice.below(problem.top));
            if (node >= 0
                    && settle(
                            propose(Kind.RESITE, node, Double.POSITIVE_INFINITY), Double.POSITIVE_INFINITY, lacking)) {
                return;
            }
        }
    }

    private boolean propose(Kind kind, int node, double limit) {
        int draw = dice.below(8);
        int tier = problem.tierOf[node];
        return switch (kind) {
            case SHIFT ->
                tier == 0 && draw == 0 && problem.moves(node, draft.parent[node])
                        ? moves.returnHome(node)
                        : moves.shift(node, Math.max(0, draw - 3), limit);
            case RESITE ->
                moves.resite(
                        node, draw != 0, draw != 1, limit, yardsticks.link[tier] * yardsticks.children[tier + 1] / 2);
            case REDIG -> moves.redig(node, (StreetLinker) linker, limit);
        };
    }

    /** The sites that the tiers are short of. No move adds to that, as an overload would seem cheaper until too late. */
    private int lacking() {
        int lacking = 0;
        for (int tier = 1; tier <= problem.top; tier++) {
            lacking += Math.max(0, needs.sites(tier) - draft.linked[tier]);
        }
        return lacking;
    }

    private boolean settle(boolean completed, double limit, int mostLacking) {
        if (completed) {
            draft.shutIdleSites();
        }
        boolean accepted = completed && draft.energy() < limit && lacking() <= mostLacking;
        if (!accepted) {
            draft.undoTo(0);
        }
        draft.endMove();
        linker.barredSite = UNUSED;
        if (linker instanceof StreetLinker router) {
            router.barredEdge = -1;
            router.diggingShare = 1;
        }
        return accepted;
    }

    /** The node's ancestor in a tier, or one that is there already; negative if it has none. */
    private int above(int node, int tier) {
        int at = node;
        while (at >= 0 && problem.tierOf[at] < tier) {
            at = draft.parent[at];
        }
        return at < 0 || problem.tierOf[at] == problem.top ? UNUSED : at;
    }

    /** A random terminal under a node; for a site without children, a node that could be its child, or itself. */
    private int below(int node) {
        int at = node;
        while (!draft.children[at].isEmpty()) {
            at = draft.children[at].get(dice.below(draft.children[at].size()));
        }
        int[] near = yardsticks.near[at];
        int other = near.length == 0 ? at : near[dice.below(near.length)];
        return draft.parent[other] == UNUSED || dice.below(2) == 0 ? at : other;
    }
}
