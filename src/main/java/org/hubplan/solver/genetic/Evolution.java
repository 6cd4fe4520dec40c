package org.hubplan.solver.genetic;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.hubplan.solver.engine.Findings;
import org.hubplan.solver.engine.SearchTask;
import org.hubplan.solver.greedy.BestPartial;
import org.hubplan.solver.greedy.GreedyStart;
import org.hubplan.solver.pool.CostedPlan;
import org.hubplan.solver.pool.Objectives;
import org.hubplan.solver.pool.PlanPool;
import org.hubplan.solver.problem.AssignmentProblem;
import org.hubplan.solver.settings.Encoding;
import org.hubplan.solver.settings.SolverSettings;
import org.hubplan.solver.work.Budget;
import org.hubplan.solver.work.ParallelLoop;

/**
 * One search of the GA. Each member draws on random numbers of its own, and members are recorded in their order, so the
 * findings do not depend on the number of threads.
 */
final class Evolution {
    /** Two generations of this many genes, with their assignments, take 320 MB. */
    private static final int MOST_GENES = 20_000_000;

    private static final int USUAL_GENES = 200_000;
    private static final int FINGERPRINTS = 1 << 16;

    private final SearchTask task;
    private final SolverSettings settings;
    private final ParallelLoop loop;
    private final GreedyStart start;
    private final int[] freeTerminals;
    private final NearLinks near;
    private final Breeder[] breeders;
    private final Decoder[] decoders;
    private final PlanPool pool;
    private final BestPartial partial = new BestPartial();

    /** Plans that were offered lately. A settled population repeats itself, and an offer costs more than a decoding. */
    private final long[] offered = new long[FINGERPRINTS];

    private Member[] parents;
    private Member[] children;
    private long work;
    private long dearestLink = 1;

    /** Writes the chromosome of one member of the next generation. */
    private interface Origin {
        void write(int index, int[] order, Breeder breeder, SplittableRandom random);
    }

    Evolution(SearchTask task, SolverSettings settings, ParallelLoop loop) {
        this.task = task;
        this.settings = settings;
        this.loop = loop;
        AssignmentProblem problem = task.problem();
        start = new GreedyStart(problem);
        freeTerminals = start.freeTerminals();
        near = new NearLinks(problem, loop, task.budget());
        pool = new PlanPool(task.spec(), problem.terminals(), new Objectives(problem)::preference);
        Encoding encoding = requireNonNull(settings.encoding());
        breeders = new Breeder[loop.size()];
        decoders = new Decoder[loop.size()];
        Arrays.setAll(breeders, thread -> new Breeder(problem, freeTerminals, settings));
        Arrays.setAll(decoders, thread -> new Decoder(problem, start, near, encoding, task.budget()));
        Arrays.fill(offered, -1);
        int usual = Math.max(20, Math.min(500, USUAL_GENES / problem.terminals()));
        int size = Math.min(Objects.requireNonNullElse(settings.population(), usual), MOST_GENES / problem.terminals());
        parents = population(size);
        children = population(size);
    }

    Findings run() {
        // With fewer than two terminals to order, the first generation has seen everything.
        long generations =
                freeTerminals.length < 2 ? 0 : Objects.requireNonNullElse(settings.generations(), Long.MAX_VALUE);
        int restartAfter = requireNonNull(settings.restartAfter());
        double bestScore = Double.MAX_VALUE;
        long stalled = 0;
        boolean whole = advance(this::startOrFounder);
        for (long generation = 0; whole && generation < generations; generation++) {
            double[] score = scores();
            double least = Arrays.stream(score).min().orElseThrow();
            stalled = least < bestScore ? 0 : stalled + 1;
            bestScore = Math.min(bestScore, least);
            if (restartAfter > 0 && stalled >= restartAfter) {
                bestScore = Double.MAX_VALUE;
                whole = advance((index, order, breeder, random) -> breeder.founder(order, random));
            } else {
                whole = advance(offspring(score));
            }
        }
        return findings();
    }

    private void startOrFounder(int index, int[] order, Breeder breeder, SplittableRandom random) {
        if (index < Math.min(task.startPlans().size(), parents.length / 2)) {
            breeder.imitation(order, task.startPlans().get(index), near);
        } else {
            breeder.founder(order, random);
        }
    }

    private Origin offspring(double[] score) {
        RouletteWheel wheel = new RouletteWheel(score, requireNonNull(settings.fitnessScaling()));
        int[] elites = fittest(score, Math.min(requireNonNull(settings.elites()), score.length - 1));
        return (index, order, breeder, random) -> {
            if (index < elites.length) {
                System.arraycopy(parents[elites[index]].order, 0, order, 0, order.length);
            } else {
                breeder.child(order, parents[wheel.spin(random)].order, parents[wheel.spin(random)].order, random);
            }
        };
    }

    /** Makes, decodes and records the next generation. Returns false if the budget cut it short. */
    private boolean advance(Origin origin) {
        Budget budget = task.budget();
        int count = (int) Math.min(children.length, budget.workLimit() - work);
        long firstSeed = Hash.of(task.seed()) + work;
        loop.forEach(count, (index, thread) -> {
            Member child = children[index];
            child.decoded = false;
            if (!budget.isInterrupted()) {
                origin.write(index, child.order, breeders[thread], new SplittableRandom(Hash.of(firstSeed + index)));
                decoders[thread].decode(child);
            }
        });
        int done = 0;
        while (done < count && children[done].decoded) {
            record(children[done++]);
        }
        work += done;
        Member[] former = parents;
        parents = children;
        children = former;
        task.listener().accept(findings());
        return done == parents.length;
    }

    private void record(Member member) {
        dearestLink = Math.max(dearestLink, member.dearestLink);
        int slot = (int) member.fingerprint & (FINGERPRINTS - 1);
        if (member.stranded > 0) {
            partial.offer(member.stranded, member.cost, member.concentratorOf);
        } else if (pool.admits(member.cost) && offered[slot] != member.fingerprint) {
            offered[slot] = member.fingerprint;
            pool.offer(member.cost, member.concentratorOf);
        }
    }

    private double[] scores() {
        double penalty = requireNonNull(settings.penalty()) * (double) dearestLink;
        return Arrays.stream(parents)
                .mapToDouble(member -> (double) member.cost + penalty * member.stranded)
                .toArray();
    }

    private static int[] fittest(double[] score, int count) {
        if (count == 0) {
            return new int[0];
        }
        double[] sorted = score.clone();
        Arrays.sort(sorted);
        return IntStream.range(0, score.length)
                .filter(member -> score[member] <= sorted[count - 1])
                .boxed()
                .sorted(Comparator.comparingDouble(member -> score[member]))
                .limit(count)
                .mapToInt(Integer::intValue)
                .toArray();
    }

    private Member[] population(int size) {
        Member[] members = new Member[size];
        Arrays.setAll(members, index -> new Member(new int[freeTerminals.length], start.assignment()));
        return members;
    }

    private Findings findings() {
        List<CostedPlan> ranked = pool.ranked();
        return new Findings(ranked, null, false, ranked.isEmpty() ? partial.plan() : null, work, 0, List.of());
    }
}
