package org.hubplan.solver.alternatives;

import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hubplan.model.InvalidInputException;
import org.hubplan.model.Network;
import org.hubplan.model.Plan;
import org.hubplan.solver.alternatives.Suggestions.Suggestion;
import org.hubplan.solver.engine.Findings;
import org.hubplan.solver.plan.WorkingPlan;
import org.hubplan.solver.pool.CostedPlan;
import org.hubplan.solver.pool.SitePool;
import org.hubplan.solver.problem.AssignmentProblem;
import org.hubplan.solver.work.Effort;
import org.jspecify.annotations.Nullable;

/**
 * Ranks choices of sites. {@link Exchanges} suggests sets near the ranked ones, a short search homes the terminals on
 * each, and the ranked sets get ever longer ones. Once the best plan is proved, {@link SiteEnumeration} has half the time.
 */
final class SiteChoiceSearch implements SideSearch {
    private static final TradeOffParameters TUNING = TradeOffParameters.DEFAULT;

    private final VariantSolver variants;
    private final SitePool pool;
    private final SiteEnumeration enumeration;
    private final Suggestions suggestions = new Suggestions();

    /** Per set: how many searches it has had, and how often sets were suggested from it. */
    private final Map<BitSet, Integer> searches = new HashMap<>();

    private final Map<BitSet, Integer> expansions = new HashMap<>();

    /** The sets that need no further search, and those that have nothing more to suggest. */
    private final Set<BitSet> solved = new HashSet<>();

    private final Set<BitSet> drained = new HashSet<>();
    private long enumerationTicks;
    private int tries;

    SiteChoiceSearch(VariantSolver variants) {
        this.variants = variants;
        pool = new SitePool(variants.problem, variants.spec);
        enumeration = new SiteEnumeration(variants, pool);
    }

    @Override
    public void offer(CostedPlan plan) {
        pool.offer(plan);
    }

    @Override
    public Findings review(Findings leading) {
        List<CostedPlan> ranked =
                pool.ranked().stream().map(SitePool.Choice::costed).toList();
        if (leading.proved() || leading.provedRanks() > 0) {
            enumeration.begin(ranked.get(0));
        }
        return variants.listing(ranked, leading, enumeration.isProved());
    }

    @Override
    public double allowance(long leadingTicks, boolean leadHasEnded) {
        return leadHasEnded
                ? Double.POSITIVE_INFINITY
                : leadingTicks < 4 * variants.turnTicks(0) ? 0 : TUNING.siteShare() * (double) leadingTicks;
    }

    @Override
    public boolean takeTurn() {
        if (enumeration.isProved()) {
            return false;
        }
        boolean isDue = enumeration.hasWork() && 2 * enumerationTicks <= variants.ticks();
        if (!isDue && improve()) {
            return true;
        }
        if (!enumeration.hasWork()) {
            return false;
        }
        long before = variants.ticks();
        enumeration.takeTurn(variants.turnTicks(0));
        enumerationTicks += variants.ticks() - before;
        return true;
    }

    private boolean improve() {
        return switch (tries++ % (TUNING.triesPerPolish() + 2)) {
            case 0 -> expand(false) || trySuggestion() || polish() || expand(true);
            case 1 -> polish() || trySuggestion() || expand(true);
            default -> trySuggestion() || expand(isShort()) || polish() || expand(true);
        };
    }

    private boolean isShort() {
        return pool.ranked().size() < variants.spec.count();
    }

    /** @param again whether a ranked set that has made suggestions may make more */
    private boolean expand(boolean again) {
        SitePool.Choice base = leastOften(expansions, drained);
        int done = base == null ? 0 : expansions.getOrDefault(base.sites(), 0);
        if (base == null || (done > 0 && !again)) {
            return false;
        }
        expansions.put(base.sites(), done + 1);
        variants.step(effort -> {
            List<Exchanges.Exchange> all = Exchanges.of(variants, base, effort);
            double most = TUNING.exchangesPerChoice() * StrictMath.pow(4, done);
            Map<Integer, Integer> ofKind = new HashMap<>();
            for (int index = 0; index < all.size(); index++) {
                if (ofKind.merge(all.get(index).kind(), 1, Integer::sum) <= most) {
                    suggest(base, all, index, effort);
                }
            }
            List<CostedPlan> takenOver = takenOver(base, all, effort);
            return () -> {
                takenOver.forEach(variants::found);
                if (most >= all.size()) {
                    drained.add(base.sites());
                }
            };
        });
        return true;
    }

    /** The plans of the cheapest takeovers, which need no search. */
    private List<CostedPlan> takenOver(SitePool.Choice base, List<Exchanges.Exchange> all, Effort effort) {
        AssignmentProblem problem = variants.problem;
        WorkingPlan start = new WorkingPlan(problem).changedTo(base.costed().plan());
        return all.stream()
                .flatMap(exchange -> Stream.ofNullable(exchange.takeover()))
                .filter(takeover -> base.cost() + takeover.cost() <= pool.ceiling())
                .sorted(Comparator.comparingLong(Exchanges.Takeover::cost))
                .limit(Math.min(variants.spec.count(), TUNING.exchangesPerChoice()))
                .map(takeover -> {
                    effort.spend(100L * problem.terminals());
                    return start.changedTo(Arrays.stream(start.toArray())
                            .map(each -> each == takeover.from() ? takeover.to() : each)
                            .toArray());
                })
                .filter(WorkingPlan::isFeasible)
                .map(WorkingPlan::toCostedPlan)
                .toList();
    }

    /** Makes one exchange, and then the cheapest others that help, until the set is far enough from better ones. */
    private void suggest(SitePool.Choice base, List<Exchanges.Exchange> all, int first, Effort effort) {
        BitSet sites = exchanged(base.sites(), all.get(first));
        double estimate = (double) base.cost() + all.get(first).estimate();
        for (int index = 0; index < all.size(); index++) {
            double better = Math.max(estimate, (double) base.cost());
            int lacking = lackingDifference(sites, better);
            if (lacking == 0) {
                break;
            }
            BitSet further = exchanged(sites, all.get(index));
            int changes = all.get(index).growth() == 0 ? 2 : 1;
            if (SitePool.difference(further, base.sites()) == SitePool.difference(sites, base.sites()) + changes
                    && lackingDifference(further, better) < lacking) {
                sites = further;
                estimate += Math.max(0, all.get(index).estimate());
            }
            effort.spend((100L + sites.size() / 16) * pool.ranked().size());
        }
        suggestions.add(new Suggestion(sites, base.costed(), all.get(first).kind(), estimate));
    }

    /** By how much the set is too close to the ranked ones that cost at most this. */
    private int lackingDifference(BitSet sites, double cost) {
        return pool.ranked().stream()
                .filter(choice -> (double) choice.cost() <= cost)
                .mapToInt(choice ->
                        Math.max(0, variants.spec.minDifference() - SitePool.difference(choice.sites(), sites)))
                .sum();
    }

    private static BitSet exchanged(BitSet sites, Exchanges.Exchange exchange) {
        BitSet changed = (BitSet) sites.clone();
        if (exchange.dropped() != Network.NONE) {
            changed.clear(exchange.dropped());
        }
        if (exchange.added() != Network.NONE) {
            changed.set(exchange.added());
        }
        return changed;
    }

    private boolean trySuggestion() {
        int mostOpen = requireNonNullElse(variants.problem.scenario().rules().maxOpen(), Integer.MAX_VALUE);
        for (Suggestion next = suggestions.poll(pool.ceiling());
                next != null;
                next = suggestions.poll(pool.ceiling())) {
            if (!searches.containsKey(next.sites()) && next.sites().cardinality() <= mostOpen) {
                double cost = search(next.sites(), next.from());
                if (Double.isFinite(cost)) {
                    suggestions.learn(next, cost);
                }
                return true;
            }
        }
        return false;
    }

    private boolean polish() {
        SitePool.Choice choice = leastOften(searches, solved);
        if (choice != null) {
            search(choice.sites(), choice.costed());
        }
        return choice != null;
    }

    private SitePool.@Nullable Choice leastOften(Map<BitSet, Integer> counts, Set<BitSet> except) {
        return pool.ranked().stream()
                .filter(choice -> !except.contains(choice.sites()))
                .min(Comparator.comparingInt(choice -> counts.getOrDefault(choice.sites(), 0)))
                .orElse(null);
    }

    /** Returns about what a plan on these sites costs; infinity if it found none and has no such idea. */
    private double search(BitSet sites, CostedPlan from) {
        int round = searches.merge(sites, 1, Integer::sum) - 1;
        AssignmentProblem variant;
        try {
            variant = new AssignmentProblem(OpenSites.only(variants.problem.scenario(), sites, null), variants.terms);
        } catch (InvalidInputException contradiction) {
            solved.add(sites);
            return Double.POSITIVE_INFINITY;
        }
        // The variant has no opening costs, but for those of sizes, and so has a unit of its own.
        double unit =
                variant.userCost(1).doubleValue() / variants.problem.userCost(1).doubleValue();
        double paid = sites.stream()
                .map(variants.problem.mapping()::firstOfSite)
                .filter(first -> variants.problem.mapping().size(first) == Network.NONE)
                .mapToDouble(first -> (double) variants.problem.openingCost(first))
                .sum();
        try (Probe probe = variants.probe(variant, List.of(from), null)) {
            probe.run(
                    variants.turnTicks(round),
                    () -> round > 0 || paid + unit * (double) probe.bound() <= (double) pool.ceiling() + 1,
                    () -> {});
            if (probe.hasEnded()) {
                solved.add(sites);
            }
            CostedPlan best = probe.best();
            if (best != null && !variants.objectives.sites(best.plan()).equals(sites)) {
                variants.step(effort -> useEverySite(best.plan(), sites, effort));
            }
            double least =
                    probe.bound() == Probe.NO_PLAN ? Double.POSITIVE_INFINITY : paid + unit * (double) probe.bound();
            if (least > (double) pool.ceiling()) {
                return least;
            }
            return best == null ? Double.POSITIVE_INFINITY : paid + unit * (double) best.cost();
        }
    }

    /** Gives each empty site of the set the terminal that costs least to move there. */
    private Runnable useEverySite(Plan plan, BitSet sites, Effort effort) {
        AssignmentProblem problem = variants.problem;
        WorkingPlan homing = new WorkingPlan(problem).changedTo(plan);
        BitSet used = variants.objectives.sites(plan);
        for (int site : sites.stream().filter(each -> !used.get(each)).toArray()) {
            int empty = problem.mapping().firstOfSite(site);
            effort.spend(100L * problem.terminals());
            IntStream.range(0, problem.terminals())
                    .filter(terminal -> homing.concentratorOf(terminal) != WorkingPlan.NONE
                            && homing.memberCount(homing.concentratorOf(terminal)) > 1
                            && problem.cost(terminal, empty) != AssignmentProblem.NO_LINK
                            && problem.demand(terminal, empty) <= homing.room(empty))
                    .boxed()
                    .min(Comparator.comparingLong(
                            terminal -> problem.cost(terminal, empty) - homing.linkCost(terminal)))
                    .ifPresent(terminal -> homing.move(terminal, empty));
        }
        return () -> {
            if (homing.isFeasible()) {
                variants.found(homing.toCostedPlan());
            }
        };
    }

    @Override
    public void close() {
        enumeration.close();
    }
}
