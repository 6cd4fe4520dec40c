package org.hubplan.solver.design.bound;

import static org.hubplan.solver.design.DesignProblem.NO_PARENT;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hubplan.solver.design.Blueprint;
import org.hubplan.solver.design.DesignProblem;
import org.hubplan.solver.design.NearestParents;
import org.hubplan.solver.design.Needs;
import org.hubplan.solver.design.Quota;
import org.hubplan.solver.design.Streets;
import org.hubplan.solver.design.Yardsticks;
import org.hubplan.solver.work.Effort;
import org.jspecify.annotations.Nullable;

/**
 * Branch and bound over the designs that keep to some quotas. It climbs the root's bound for as long as that pays, and
 * then takes the node with the lowest bound next. It may rest between two jobs, and is for one thread at a time.
 */
public final class DesignTree {
    private static final BoundTuning TUNING = BoundTuning.DEFAULT;

    private final DesignProblem problem;
    private final NearestParents nearest;
    private final Needs needs;
    private final DesignDual dual;
    private final Evaluation shared;
    private final Climber climber;
    private final Brancher brancher;
    private final PriorityQueue<Branch> waiting = new PriorityQueue<>(
            Comparator.comparingLong(Branch::bound).thenComparing(Branch::number, Comparator.reverseOrder()));

    /** Those that came when memory was short, and are taken depth first. */
    private final Deque<Branch> stack = new ArrayDeque<>();

    private BitSet barredOfNearest = new BitSet();
    private boolean climbing;
    /** Null once the root is climbed. */
    private @Nullable AdaptiveAscent root;

    private final double typicalBid;
    private long bound;
    private long boundBeforeRound;
    private int round;
    private int steps;
    private long created;
    private long cutoff = Long.MAX_VALUE;
    private @Nullable Estimate estimate;

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Branch(
            long bound, long number, Restrictions above, Predicate<Restrictions> decision, double[] multiplier) {}

    /**
     * @param nearest its own
     * @param servesAll whether the quotas leave no demand unserved
     */
    public DesignTree(
            DesignProblem problem,
            Yardsticks yardsticks,
            NearestParents nearest,
            List<Quota> further,
            boolean servesAll,
            Effort effort) {
        this.problem = problem;
        this.nearest = nearest;
        needs = new Needs(
                problem,
                terminal -> problem.penalty[terminal] == Double.POSITIVE_INFINITY
                        || (servesAll && problem.demands.own(terminal) > 0));
        dual = new DesignDual(problem, yardsticks, needs, nearest, problem.quotasWith(further), effort);
        shared = dual.shared;
        climber = new Climber(dual);
        brancher = new Brancher(dual);
        IntStream.range(problem.terminals, problem.nodes)
                .filter(problem::isRequired)
                .forEach(shared.restrictions::open);
        climbing = shared.restrictions.meet(needs);
        double bid = Arrays.stream(climber.multiplier, 0, problem.terminals)
                .average()
                .orElse(0);
        double trench = problem.streets == null
                ? 0
                : Arrays.stream(problem.streets.trench).average().orElse(0);
        typicalBid = Math.max(
                Math.max(yardsticks.link[0], TUNING.trenchBid() * trench),
                Math.min(bid, TUNING.linksPerBid() * yardsticks.link[0]));
        if (climbing) {
            beginRound(effort);
        }
    }

    /**
     * Works on until the effort has spent this much, or the tree is exhausted.
     *
     * @param mostCost of a design that is still wanted; it must never rise
     * @param judge is given blueprints that may be feasible, and returns the most cost from then on
     */
    public void advance(long mostCost, ToLongFunction<Blueprint> judge, long until, Effort effort) {
        lower(mostCost);
        while (!isExhausted() && effort.spent() < until) {
            if (root != null) {
                climbRoot(root, judge, effort);
            } else if (climbing) {
                climbNode(judge, effort);
            } else {
                enter(stack.isEmpty() ? waiting.remove() : stack.pop(), effort);
            }
        }
    }

    /** Whether no design is left that is cheaper by more than the rounding of its terms. */
    public boolean isExhausted() {
        return !climbing && waiting.isEmpty() && stack.isEmpty();
    }

    /** Of the designs that keep to the quotas. */
    public long lowerBound() {
        long least = Stream.concat(Stream.ofNullable(waiting.peek()), stack.stream())
                .mapToLong(Branch::bound)
                .reduce(climbing ? Math.min(bound, cutoff) : cutoff, Math::min);
        return Math.max(0, least - (long) Math.ceil(problem.money.rounding()));
    }

    /** Of the last node. Null until the root has been climbed for a while. */
    public @Nullable Estimate estimate() {
        return estimate;
    }

    /** Sums in doubles cannot tell a design from its equal, so those within the rounding of the best are not wanted. */
    private void lower(long mostCost) {
        boolean isLimit = mostCost >= (long) problem.money.dearest();
        cutoff = Math.min(
                cutoff,
                isLimit
                        ? (long) problem.money.dearest()
                        : mostCost - (long) (problem.money.rounding() + 1e-11 * (double) mostCost));
    }

    /** Each round has new cuts, and more and shorter steps than the last. */
    private void beginRound(Effort effort) {
        boundBeforeRound = bound;
        climber.renewCuts(round, effort);
        int length = (int)
                Math.min(TUNING.mostRootSteps(), TUNING.firstRootSteps() * StrictMath.pow(TUNING.roundGrowth(), round));
        length = (int) Math.min(length, TUNING.stepsPerNode() * (long) (problem.nodes + shared.dug.length));
        root = new AdaptiveAscent(
                dual,
                climber.multiplier,
                TUNING.firstLength() * typicalBid * (round == 0 ? 1 : TUNING.laterLength()),
                length);
    }

    private void climbRoot(AdaptiveAscent ascent, ToLongFunction<Blueprint> judge, Effort effort) {
        ascent.step(effort);
        bound = Math.max(bound, ascent.bound);
        climbing = bound <= cutoff;
        boolean settled = round == 0 && ascent.steps() >= TUNING.stepsPerEstimate();
        if (ascent.isDone() || (settled && ascent.steps() % (TUNING.stepsPerEstimate() / 4) == 0)) {
            estimate = currentEstimate();
        }
        if (!climbing || !ascent.isDone()) {
            return;
        }
        climber.multiplier = ascent.best;
        double gap = Math.min((double) cutoff - (double) bound, (double) bound);
        // Branching gains the less, the more there is to branch on.
        double leastGain =
                TUNING.leastGain() * Math.min(1, (double) TUNING.branchingSize() / (problem.nodes + shared.dug.length));
        if (++round < TUNING.rounds() && (double) (bound - boundBeforeRound) > leastGain * gap) {
            beginRound(effort);
        } else {
            root = null;
            branch(judge, effort);
        }
    }

    private void climbNode(ToLongFunction<Blueprint> judge, Effort effort) {
        bound = Math.max(bound, climber.climb(cutoff, TUNING.nodePace(), effort));
        steps += TUNING.nodePace().steps();
        climbing = bound <= cutoff;
        boolean stalled = steps >= TUNING.leastNodeSteps()
                && climber.aim() < TUNING.leastNodeAim() * ((double) cutoff - (double) bound);
        if (climbing && (stalled || steps >= TUNING.mostNodeSteps())) {
            branch(judge, effort);
        }
    }

    private Estimate currentEstimate() {
        boolean[] served = new boolean[problem.terminals];
        for (int terminal = 0; terminal < served.length; terminal++) {
            served[terminal] = dual.shares.likeliestParent(terminal) != NO_PARENT;
        }
        return new Estimate(
                IntStream.range(0, problem.nodes)
                        .mapToDouble(dual.shares::ofSite)
                        .toArray(),
                IntStream.range(0, shared.dug.length)
                        .mapToDouble(dual.shares::ofEdge)
                        .toArray(),
                served);
    }

    private void enter(Branch branch, Effort effort) {
        Restrictions decided = new Restrictions(branch.above);
        effort.spend(2L * problem.nodes + branch.multiplier.length + 200);
        climbing = branch.bound <= cutoff && branch.decision.test(decided) && decided.meet(needs);
        if (!climbing) {
            return;
        }
        shared.restrictions = decided;
        Streets streets = problem.streets;
        if (streets != null && !decided.barred.equals(barredOfNearest)) {
            BitSet left = (BitSet) decided.barred.clone();
            left.flip(0, streets.edges);
            shared.nearest = decided.barred.isEmpty()
                    ? nearest
                    : new NearestParents(problem, streets.cableThrough(left), effort);
            barredOfNearest = (BitSet) decided.barred.clone();
        }
        bound = branch.bound;
        steps = 0;
        climber.multiplier = branch.multiplier;
        climber.begin(TUNING.nodeAim() * ((double) cutoff + 1 - (double) bound));
    }

    private void branch(ToLongFunction<Blueprint> judge, Effort effort) {
        climbing = false;

        estimate = currentEstimate();
        double[] multiplier = Arrays.copyOf(climber.multiplier, shared.rows.count);
        fixByReducedCost(climber.revisit(effort));
        List<Predicate<Restrictions>> decisions = brancher.choose();
        if (decisions.isEmpty() || brancher.isAlmostWhole()) {
            lower(judge.applyAsLong(brancher.likeliest()));
        }
        boolean hasRoom = (long) waiting.size() * (multiplier.length + problem.nodes) < TUNING.mostStored();
        for (Predicate<Restrictions> decision : decisions) {
            Branch child = new Branch(bound, created++, shared.restrictions, decision, multiplier);
            if (hasRoom && stack.isEmpty()) {
                waiting.add(child);
            } else {
                stack.push(child);
            }
        }
    }

    /** Settles each site and edge whose other choice alone would lift the bound over the cutoff. */
    private void fixByReducedCost(double value) {
        Restrictions decided = shared.restrictions;
        double room = (double) cutoff + 1 - (double) dual.roundUp(value);
        for (int tier = 1; tier <= problem.top; tier++) {
            for (int site : problem.members[tier]) {
                if (Math.abs(shared.siteValue[site]) > room && !decided.open.get(site) && !decided.shut.get(site)) {
                    (shared.inUse[site] ? decided.open : decided.shut).set(site);
                }
            }
        }
        Streets streets = problem.streets;
        for (int edge = 0; streets != null && edge < streets.edges; edge++) {
            if (Math.abs(shared.edgeValue[edge]) > room
                    && !streets.isOpen(edge)
                    && !decided.dug.get(edge)
                    && !decided.barred.get(edge)) {
                (shared.dug[edge] ? decided.dug : decided.barred).set(edge);
            }
        }
    }
}
