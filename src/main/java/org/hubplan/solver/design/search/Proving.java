package org.hubplan.solver.design.search;

import java.util.ArrayList;
import java.util.List;
import org.hubplan.solver.design.Blueprint;
import org.hubplan.solver.design.DesignProblem;
import org.hubplan.solver.design.Quota;
import org.hubplan.solver.design.bound.DesignTree;
import org.hubplan.solver.work.Activity;
import org.hubplan.solver.work.Effort;
import org.hubplan.solver.work.Job;
import org.jspecify.annotations.Nullable;

/**
 * Raises the lower bound, and proves one rank after another, each by a tree of its own. Where plans rank by service, a
 * rank takes two: none that serves as much is cheaper, and none serves more.
 */
final class Proving implements Activity {
    private static final SearchTuning TUNING = SearchTuning.DEFAULT;
    private static final long ANY = Long.MAX_VALUE;

    private final Board board;
    private final DesignProblem problem;
    private final List<Design> proved = new ArrayList<>();

    /** The design at the rank in hand, if it is proved to be the cheapest that serves as much. */
    private @Nullable Design cheapest;

    private @Nullable Attempt attempt;
    private long attemptStart;
    private boolean busy;

    /** What a tree searches: the designs that come after these, and leave no more unserved. */
    private record Goal(List<Design> above, long mostUnserved, boolean anyCost) {}

    Proving(Board board) {
        this.board = board;
        problem = board.problem;
    }

    @Override
    public double share() {
        return TUNING.provingShare();
    }

    @Override
    public @Nullable Job next(long slice) {
        if (busy) {
            return null;
        }
        Goal goal = goal();
        if (attempt == null || !attempt.goal.equals(goal)) {
            // The demand that is served rises often at first, and each rise would begin the climb anew.
            if (attempt != null && goal.above.isEmpty() && board.ticks < 2 * attemptStart) {
                return null;
            }
            attempt = new Attempt(goal);
            attemptStart = board.ticks;
        }
        Attempt own = attempt;
        Design rival = goal.anyCost ? null : inHand();
        long limit = board.standings.mostCostBelow(goal.above);
        // The limit is inclusive, so the tree must not take it for a design's cost, whose equals it may pass over.
        own.mostCost = Math.min(
                own.mostCost,
                rival != null
                        ? rival.cost() - 1
                        : limit
                                + Math.min(Long.MAX_VALUE - limit, (long)
                                        (3 * problem.money.rounding() + 2e-11 * (double) limit)));
        busy = true;
        return new Job(slice, effort -> {
            DesignTree tree = own.advance(slice, effort);
            return () -> commit(own, tree);
        });
    }

    private void commit(Attempt own, DesignTree tree) {
        busy = false;
        own.found.forEach(board::offer);
        own.found.clear();
        if (own.goal.above.isEmpty() && !own.goal.anyCost) {
            board.estimate = tree.estimate();
            board.lowerBound = Math.max(tree.lowerBound(), board.lowerBound == null ? 0 : board.lowerBound);
        }
        if (!tree.isExhausted() || !own.goal.equals(goal())) {
            return;
        }
        Design design = inHand();
        if (design != null && problem.ranksByService() && design.unserved() > 0 && !own.goal.anyCost) {
            cheapest = design;
        } else if (design != null) {
            proved.add(design);
        }
        attempt = null;
        board.provedRanks = proved.size();
        board.proved = design == null || proved.size() == board.standings.wanted();
    }

    /** Forgets the proofs of ranks that a plan of all but equal cost has unseated. */
    void review() {
        List<Design> ranked = board.standings.ranked();
        int same = 0;
        while (same < Math.min(proved.size(), ranked.size()) && proved.get(same).equals(ranked.get(same))) {
            same++;
        }
        proved.subList(same, proved.size()).clear();
        board.provedRanks = same;
    }

    private Goal goal() {
        review();
        Design design = inHand();
        if (design == null || !problem.ranksByService()) {
            return new Goal(List.copyOf(proved), ANY, false);
        }
        boolean second = design.equals(cheapest);
        return new Goal(List.copyOf(proved), design.unserved() - (second ? 1 : 0), second);
    }

    private @Nullable Design inHand() {
        List<Design> ranked = board.standings.ranked();
        return proved.size() < ranked.size() ? ranked.get(proved.size()) : null;
    }

    /** One tree, which belongs to the job under way. */
    private final class Attempt {
        final Goal goal;
        final List<Design> found = new ArrayList<>();
        long mostCost = Long.MAX_VALUE;

        private final List<Quota> quotas;
        private @Nullable DesignTree tree;

        Attempt(Goal goal) {
            this.goal = goal;
            quotas = new ArrayList<>(board.standings.quotasBelow(goal.above));
            if (goal.mostUnserved != ANY) {
                quotas.add(Quota.unserved(problem, goal.mostUnserved));
            }
        }

        DesignTree advance(long ticks, Effort effort) {
            if (tree == null) {
                tree = new DesignTree(
                        problem, board.yardsticks, board.newNearest(), quotas, goal.mostUnserved == 0, effort);
            }
            tree.advance(mostCost, blueprint -> judge(blueprint, effort), ticks, effort);
            return tree;
        }

        private long judge(Blueprint blueprint, Effort effort) {
            boolean fits = quotas.stream().allMatch(quota -> quota.holdsFor(problem, blueprint));
            Design design = fits ? Design.of(problem, blueprint, effort) : null;
            if (design != null && design.cost() <= mostCost) {
                found.add(design);
                mostCost = design.cost() - 1;
            }
            return mostCost;
        }
    }
}
