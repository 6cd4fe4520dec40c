package org.hubplan.solver.improve;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.hubplan.solver.bound.Ascent;
import org.hubplan.solver.bound.Guide;
import org.hubplan.solver.bound.OpenSetGuide;
import org.hubplan.solver.bound.Relaxation;
import org.hubplan.solver.bound.Remainder;
import org.hubplan.solver.limits.RowPrices;
import org.hubplan.solver.work.Effort;
import org.jspecify.annotations.Nullable;

/**
 * Branching on the location variables. Finds the sets of open concentrators with the lowest bounds, by a best-first
 * search that branches on openings alone. Once the set is fixed the bound is close to its best plan's cost, so it tells
 * which sets are worth homing terminals on. One job at a time may use this.
 */
public final class Siting {
    private static final SitingParameters TUNING = SitingParameters.DEFAULT;

    private final PriorityQueue<SitingNode> undecided =
            new PriorityQueue<>(Comparator.comparingDouble(SitingNode::bound));
    private final List<Candidate> candidates = new ArrayList<>();

    private record Candidate(BitSet open, double[] multiplier, double bound, int tries) {
        double promise(long cutoff) {
            return ((double) cutoff - bound) / (1 + tries);
        }
    }

    /**
     * Searches on for about this many ticks.
     *
     * @return the guide to the most promising set so far; null if none could have a plan within the cutoff
     */
    public @Nullable Guide next(Guide whole, long cutoff, long ticks, Effort effort) {
        candidates.removeIf(candidate -> candidate.bound() > (double) cutoff);
        if (undecided.isEmpty() && candidates.isEmpty()) {
            undecided.add(new SitingNode(new BitSet(), new BitSet(), whole.multiplier(), (double) whole.leastCost()));
        }
        Relaxation relaxation = new Relaxation(whole.core());
        Ascent ascent = new Ascent(relaxation);
        for (long end = effort.spent() + ticks; !undecided.isEmpty() && effort.spent() < end; ) {
            SitingNode choice = undecided.remove();
            if (choice.bound() <= (double) cutoff) {
                plunge(choice, relaxation.remainder, ascent, whole.rowPrices(), cutoff, effort);
            }
        }
        return candidates.stream()
                .max(Comparator.comparingDouble(candidate -> candidate.promise(cutoff)))
                .map(candidate -> tryOut(candidate, whole, cutoff, effort))
                .orElse(null);
    }

    private @Nullable Guide tryOut(Candidate candidate, Guide whole, long cutoff, Effort effort) {
        candidates.remove(candidate);
        Guide guide = OpenSetGuide.of(whole, candidate.open(), candidate.multiplier(), cutoff, effort);
        if (guide != null) {
            candidates.add(new Candidate(
                    candidate.open(), guide.multiplier(), (double) guide.leastCost(), candidate.tries() + 1));
        }
        return guide;
    }

    /** Decides the doubtful openings the likelier way until none is left, and keeps the other ways for later. */
    private void plunge(
            SitingNode start, Remainder remainder, Ascent ascent, RowPrices rowPrices, long cutoff, Effort effort) {
        SitingNode choice = start;
        while (remainder.load(choice.in(remainder.graph), effort)) {
            double[] multiplier =
                    rowPrices.after(choice.multiplier(), remainder.graph.terminals, remainder.graph.rows());
            double bound = ascent.climb(
                    multiplier, cutoff, TUNING.aim() * Math.abs(choice.bound()) + 1, TUNING.pace(), effort);
            if (bound > (double) cutoff) {
                return;
            }
            choice = new SitingNode(choice.open(), choice.shut(), multiplier, Math.max(bound, choice.bound()));
            List<Integer> doubtful = doubtful(remainder, ascent);
            if (doubtful.isEmpty()) {
                nominate(choice, remainder, ascent);
                return;
            }
            for (int site : doubtful.subList(0, 1 + doubtful.size() / TUNING.doubtsPerDecision())) {
                boolean likely = ascent.openShare(site) >= 0.5;
                if (undecided.size() < TUNING.mostMultipliers() / multiplier.length) {
                    undecided.add(choice.with(site, !likely));
                }
                choice = choice.with(site, likely);
            }
        }
    }

    private void nominate(SitingNode choice, Remainder remainder, Ascent ascent) {
        BitSet open = new BitSet();
        IntStream.range(0, remainder.graph.concentrators)
                .filter(site -> !choice.shut().get(site) && ascent.openShare(site) > 0.5)
                .forEach(open::set);
        if (candidates.stream().noneMatch(candidate -> candidate.open().equals(open))) {
            candidates.add(new Candidate(open, choice.multiplier(), choice.bound(), 0));
        }
    }

    /** Those with the most cost at stake first. */
    private static List<Integer> doubtful(Remainder remainder, Ascent ascent) {
        return IntStream.range(0, remainder.graph.concentrators)
                .filter(site -> remainder.undecided[site] && doubt(ascent, site) > TUNING.doubt())
                .boxed()
                .sorted(Comparator.comparingDouble(
                        site -> -doubt(ascent, site) * (double) Math.max(1, remainder.costToOpen[site])))
                .toList();
    }

    private static double doubt(Ascent ascent, int site) {
        return Math.min(ascent.openShare(site), 1 - ascent.openShare(site));
    }
}
