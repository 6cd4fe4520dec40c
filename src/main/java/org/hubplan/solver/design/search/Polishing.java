package org.hubplan.solver.design.search;

import java.util.List;
import org.hubplan.solver.design.DesignProblem;
import org.hubplan.solver.design.annealing.Annealer;
import org.hubplan.solver.work.Activity;
import org.hubplan.solver.work.Dice;
import org.hubplan.solver.work.Effort;
import org.hubplan.solver.work.Job;
import org.jspecify.annotations.Nullable;

/** Anneals one district of the best design after another, and keeps each only if it comes out better. */
final class Polishing implements Activity {
    private static final SearchTuning TUNING = SearchTuning.DEFAULT;

    private final Board board;
    private final DesignProblem problem;
    private final Dice dice;
    private @Nullable Annealer annealer;

    /** The design that the annealer began with, or last gave. */
    private @Nullable Design basis;

    private double basisCost;
    private boolean underWay;
    private boolean busy;

    Polishing(Board board) {
        this.board = board;
        problem = board.problem;
        dice = board.newDice();
    }

    @Override
    public double share() {
        return TUNING.polishingShare();
    }

    @Override
    public @Nullable Job next(long slice) {
        Design best = board.best();
        if (busy || best == null || board.provedRanks > 0 || problem.isSteinerTree()) {
            return null;
        }
        long ticks = board.jobTicks(slice);
        busy = true;
        return new Job(ticks, effort -> {
            Design better = polish(best, ticks, effort);
            return () -> {
                busy = false;
                board.offer(better);
            };
        });
    }

    private @Nullable Design polish(Design best, long ticks, Effort effort) {
        Annealer own = annealer;
        if (own == null
                || basis == null
                || best.cost() < basis.cost()
                || (problem.ranksByService() && best.unserved() < basis.unserved())) {
            own = board.newAnnealer(List.of(), dice);
            own.start(best.blueprint(), new int[0], false, effort);
            annealer = own;
            basis = best;
            basisCost = own.cost();
            underWay = false;
        }
        while (effort.spent() < ticks) {
            if (!underWay) {
                int size = TUNING.smallestDistrict() << dice.below(TUNING.districtSizes());
                int[] district = own.district(size);
                double heat = (problem.streets == null ? TUNING.heat() : TUNING.streetHeat())
                        * TUNING.polishHeat()
                        / (1 << dice.below(3));
                double perTerminal = TUNING.districtTicks() * (problem.streets == null ? 1 : TUNING.streetTicks());
                own.plan(district, heat, TUNING.cold(), (long) (perTerminal * district.length));
                if (dice.below(2) == 0) {
                    own.kick(effort);
                }
            }
            underWay = !own.advance(ticks, effort);
        }
        if (own.cost() == basisCost) {
            return null;
        }
        basisCost = own.cost();
        own.survey(effort);
        Design better = Design.of(problem, own.blueprint(), effort);
        basis = better != null ? better : basis;
        return better;
    }
}
