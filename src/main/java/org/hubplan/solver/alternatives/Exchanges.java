package org.hubplan.solver.alternatives;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.hubplan.model.Network;
import org.hubplan.model.Plan;
import org.hubplan.solver.plan.WorkingPlan;
import org.hubplan.solver.pool.SitePool;
import org.hubplan.solver.problem.AssignmentProblem;
import org.hubplan.solver.reduction.LinkSearch;
import org.hubplan.solver.reduction.Mapping;
import org.hubplan.solver.work.Effort;
import org.jspecify.annotations.Nullable;

/**
 * Estimates what it costs a plan to do without a site, to add one, or to swap one for another. Terminals are valued at
 * the prices of the open capacities, and a new site takes those that gain most, as far as it has room.
 */
final class Exchanges {
    private static final TradeOffParameters TUNING = TradeOffParameters.DEFAULT;
    private static final int NONE = Network.NONE;
    private static final long LINK_TICKS = 100;

    private final AssignmentProblem problem;
    private final Mapping mapping;
    private final Effort effort;
    private final WorkingPlan plan;

    /** Per terminal: its cheapest priced concentrator among the open ones, that link's value, and the next one's. */
    private final int[] first;

    private final double[] firstValue;
    private final double[] secondValue;

    /** Per open concentrator: what closing it costs. */
    private final Map<Integer, Double> loss = new TreeMap<>();

    /** Per concentrator of a shut site: the links that would beat a terminal's second choice. */
    private final Map<Integer, List<Link>> suitors = new TreeMap<>();

    /**
     * Either site may be {@link Network#NONE}.
     *
     * @param takeover for a swap in which the new site has room for all terminals of the old one
     */
    record Exchange(
            int dropped,
            int added,
            double estimate,
            @Nullable Takeover takeover) {
        Exchange(int dropped, int added, double estimate) {
            this(dropped, added, estimate, null);
        }

        /** Exchanges of one kind have estimates that err alike. */
        int kind() {
            return 2 * growth() + (takeover == null ? 0 : 1);
        }

        /** The change in the number of sites. */
        int growth() {
            return (added == NONE ? 0 : 1) - (dropped == NONE ? 0 : 1);
        }
    }

    /** One concentrator of the problem in place of another, and just what that costs. */
    record Takeover(int from, int to, long cost) {}

    private record Link(int terminal, long cost, long demand) {}

    private Exchanges(AssignmentProblem problem, Plan plan, Effort effort) {
        this.plan = new WorkingPlan(problem).changedTo(plan);
        this.problem = problem;
        this.effort = effort;
        mapping = problem.mapping();
        first = new int[problem.terminals()];
        firstValue = new double[first.length];
        secondValue = new double[first.length];
    }

    /** The cheapest first. */
    static List<Exchange> of(VariantSolver variants, SitePool.Choice choice, Effort effort) {
        AssignmentProblem problem = variants.problem;
        Plan plan = choice.costed().plan();
        double unit = problem.userDemand(1).doubleValue() / problem.userCost(1).doubleValue();
        double[] price = OpenSites.capacityPrices(problem.scenario(), variants.terms, choice.sites(), plan, effort);
        Arrays.setAll(price, site -> price[site] * unit);
        Exchanges exchanges = new Exchanges(problem, plan, effort);
        exchanges.valueOpenSites(problem.toAssignment(plan), price);
        exchanges.findSuitors(choice.sites());
        return exchanges.list();
    }

    private void valueOpenSites(int[] assignment, double[] price) {
        LinkSearch search = problem.newLinkSearch();
        Arrays.stream(assignment).filter(each -> each != mapping.unserved()).forEach(each -> loss.put(each, 0.0));
        for (int each = 0; each < problem.concentrators(); each++) {
            if (loss.containsKey(each)) {
                double own = price[mapping.site(each)];
                search.setPrice(each, own);
                loss.put(each, own * (double) problem.capacity(each) - (double) problem.openingCost(each));
            } else if (each != mapping.unserved()) {
                search.setRoom(each, -1);
            }
        }
        for (int terminal = 0; terminal < first.length; terminal++) {
            int links = search.cheapest(terminal, 2);
            first[terminal] = search.concentrator(0);
            firstValue[terminal] = search.value(0);
            secondValue[terminal] = links > 1 ? search.value(1) : search.value(0) + (double) problem.dearestPlan();
            double regret = secondValue[terminal] - firstValue[terminal];
            loss.computeIfPresent(first[terminal], (site, sum) -> sum + regret);
            effort.spend(10 * LINK_TICKS);
        }
    }

    private void findSuitors(BitSet open) {
        LinkSearch search = problem.newLinkSearch();
        for (int each = 0; each < problem.concentrators(); each++) {
            int site = mapping.site(each);
            if (site == NONE || open.get(site) || problem.scenario().isClosed(site)) {
                search.setRoom(each, -1);
            } else {
                suitors.put(each, new ArrayList<>());
            }
        }
        int most = Math.max(1, Math.min(TUNING.exchangeLinks(), TUNING.mostExchangeLinks() / first.length));
        for (int terminal = 0; terminal < first.length; terminal++) {
            int links = search.cheapest(terminal, most);
            for (int rank = 0; rank < links && (rank == 0 || search.value(rank) < secondValue[terminal]); rank++) {
                requireNonNull(suitors.get(search.concentrator(rank)))
                        .add(new Link(terminal, search.cost(rank), search.demand(rank)));
            }
            effort.spend(LINK_TICKS * (10 + links));
        }
    }

    private List<Exchange> list() {
        List<Exchange> all = new ArrayList<>();
        loss.forEach((dropped, cost) -> all.add(new Exchange(mapping.site(dropped), NONE, cost)));
        suitors.forEach((added, links) -> {
            double opening = (double) problem.openingCost(added);
            all.add(new Exchange(NONE, mapping.site(added), opening - gain(added, links, NONE)));
            links.stream()
                    .map(link -> first[link.terminal()])
                    .distinct()
                    .filter(loss::containsKey)
                    .forEach(dropped -> all.add(swap(dropped, added, links)));
        });
        all.removeIf(
                exchange -> exchange.dropped() != NONE && problem.scenario().isRequired(exchange.dropped()));
        all.sort(Comparator.comparingDouble(Exchange::estimate));
        return all;
    }

    /** The prices promise too much and a takeover too little, so the estimate lies between them. */
    private Exchange swap(int dropped, int added, List<Link> links) {
        double priced =
                (double) problem.openingCost(added) + requireNonNull(loss.get(dropped)) - gain(added, links, dropped);
        Takeover takeover = takeover(dropped, added);
        double estimate = takeover == null ? priced : (priced + (double) takeover.cost()) / 2;
        return new Exchange(mapping.site(dropped), mapping.site(added), estimate, takeover);
    }

    private @Nullable Takeover takeover(int from, int to) {
        long cost = problem.openingCost(to) - problem.openingCost(from);
        long room = problem.capacity(to);
        effort.spend(LINK_TICKS / 4 * plan.memberCount(from));
        for (int member : plan.members(from)) {
            if (problem.cost(member, to) == AssignmentProblem.NO_LINK) {
                return null;
            }
            cost += problem.cost(member, to) - plan.linkCost(member);
            room -= problem.demand(member, to);
        }
        return room < 0 ? null : new Takeover(from, to, cost);
    }

    /** A fractional knapsack. Where nobody gains, somebody must move all the same, or the site would not be in use. */
    private double gain(int added, List<Link> links, int dropped) {
        ToDoubleFunction<Link> gain = link ->
                (first[link.terminal()] == dropped ? secondValue : firstValue)[link.terminal()] - (double) link.cost();
        List<Link> gaining = links.stream()
                .filter(link -> gain.applyAsDouble(link) > 0)
                .sorted(Comparator.comparingDouble(link -> (double) link.demand() / gain.applyAsDouble(link)))
                .toList();
        effort.spend(LINK_TICKS * links.size());
        double room = (double) problem.capacity(added);
        double total = 0;
        for (Link link : gaining) {
            total += gain.applyAsDouble(link) * Math.min(1, Math.max(0, room) / Math.max(1, (double) link.demand()));
            room -= (double) link.demand();
        }
        return gaining.isEmpty()
                ? links.stream()
                        .mapToDouble(gain)
                        .max()
                        .orElse(-(double) problem.dearestPlan() / (double) problem.terminals())
                : total;
    }
}
