package org.hubplan.model;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Costs a plan and lists every limit that it breaks, in exact decimals.
 *
 * <p>It reads the network's and the rules' own fields and works out all else itself. With the solvers it shares three
 * definitions, which both must read to the last digit: {@link Metric#distance}, {@link Decimals} and the {@link StreetGraph}. Each term of a cost
 * is rounded half up to six decimals by itself.
 *
 * <p>One checker serves many plans of a scenario, on one thread.
 */
public final class Checker {
    private final Network network;
    private final Rules rules;

    /** For each period, or one where there are none. */
    private final List<CheckerLinks> links;

    public Checker(Scenario scenario) {
        network = scenario.network();
        rules = scenario.rules();
        List<Period> periods = rules.periods();
        links = periods == null
                ? List.of(new CheckerLinks(network, rules, null))
                : periods.stream()
                        .map(period -> new CheckerLinks(network, period.over(rules), period.name()))
                        .toList();
    }

    /** Under periods, a plan without any is judged as if it were kept through all of them. */
    public Assessment assess(Plan plan) {
        double[] paid = installed();
        List<Period> periods = rules.periods();
        if (periods == null) {
            return assess(plan, links.get(0), null, paid);
        }
        List<Violation> violations = new ArrayList<>();
        if (!plan.periods().isEmpty() && plan.periods().size() != periods.size()) {
            String message = "The plan has %d periods, but the rules have %d."
                    .formatted(plan.periods().size(), periods.size());
            violations.add(new Violation(Violation.Kind.PERIOD, null, null, message));
        }
        BigDecimal interest = BigDecimal.ONE.add(CheckerLinks.share(requireNonNullElse(rules.discountPercent(), 0.0)));
        List<Assessment.OfPeriod> steps = new ArrayList<>();
        Plan before = null;
        for (Period period : periods) {
            Plan step = inPeriod(plan, steps.size());
            Assessment own = assess(step, links.get(steps.size()), before, paid);
            own.violations().forEach(broken -> violations.add(inPeriod(period, broken)));
            BigDecimal spend = own.costs().of(CostTerm.OPENING);
            Double budget = period.budget();
            if (budget != null && spend.compareTo(Decimals.cost(budget)) > 0) {
                String message = "The spend is %s, over the budget of %s."
                        .formatted(Decimals.text(spend), Decimals.text(budget));
                violations.add(inPeriod(period, new Violation(Violation.Kind.BUDGET, null, null, message)));
            }
            steps.add(new Assessment.OfPeriod(period, own, own.costs().dividedBy(interest.pow(steps.size()))));
            before = step;
        }
        return Assessment.ofProgramme(steps, violations);
    }

    /**
     * @param before the plan of the period before; null for today's homing
     * @param paid for each concentrator so far, which this raises by what the plan buys
     */
    private Assessment assess(Plan plan, CheckerLinks links, @Nullable Plan before, double[] paid) {
        Ledger ledger = new Ledger(plan, links, before, paid);
        CheckerSites sites = ledger.sites;
        CheckerTerminals terminals = ledger.terminals;
        sites.check();
        terminals.checkWhole(plan);
        return new Assessment(
                terminals.costs().plus(sites.costs()).plus(ledger.trenchCosts()),
                terminals.moves(),
                sites.inUse(1),
                sites.peakPercent(),
                Decimals.tidy(terminals.longestLink()),
                Decimals.tidy(terminals.unservedDemand()),
                sites.loads(),
                sites.terminalCounts(),
                sites.resourceLoads(),
                sites.siteCosts(),
                List.copyOf(ledger.violations),
                List.of());
    }

    /** @param period 0 unless the plan is a programme */
    public PlanLinks linksOf(Plan plan, int period) {
        Plan step = rules.periods() == null ? plan : inPeriod(plan, period);
        Ledger ledger = new Ledger(step, links.get(period), null, installed());
        return new PlanLinks(step, links.get(period), ledger.uplinks, ledger.cabling);
    }

    private double[] installed() {
        return network.concentrators().stream().mapToDouble(Concentrator::paid).toArray();
    }

    /**
     * The plan with a size for each concentrator in use that lacks one, and for no other: the cheapest within all
     * limits, else the cheapest with room, else the largest. Today's homing and a planner's own say nothing of sizes.
     * Those out of use lose their parents too. Under periods, the result is a programme.
     */
    public Plan withSizes(Plan plan) {
        if (!network.hasSizes() && rules.periods() == null && !plan.has(DecisionKind.PARENT)) {
            return plan;
        }
        double[] paid = installed();
        List<Plan> steps = new ArrayList<>();
        for (CheckerLinks own : links) {
            Plan step = rules.periods() == null ? plan : inPeriod(plan, steps.size());
            CheckerSites sites = new Ledger(step, own, null, paid).sites;
            int[] parents = IntStream.range(0, paid.length)
                    .map(site -> sites.isUsed(site) ? step.parentOf(site) : Network.NONE)
                    .toArray();
            steps.add(step.with(DecisionKind.SIZE, sites.fittingSizes()).with(DecisionKind.PARENT, parents));
        }
        return rules.periods() == null ? steps.get(0) : Plan.programme(steps);
    }

    /** What one link adds to the cost of a plan without trenches, as a home or as a backup; under periods, in the first. */
    public BigDecimal linkPrice(int terminal, int concentrator, boolean isBackup) {
        return Decimals.tidy(
                links.get(0).use(terminal, concentrator, isBackup, null).link().price());
    }

    private Plan inPeriod(Plan plan, int period) {
        if (period < plan.periods().size()) {
            return plan.periods().get(period);
        }
        Plan kept = plan.periods().isEmpty()
                ? plan
                : plan.periods().get(plan.periods().size() - 1);
        for (DecisionKind kind : List.of(DecisionKind.HOME, DecisionKind.BACKUP)) {
            Plan own = kept;
            kept = kept.with(
                    kind,
                    IntStream.range(0, plan.size())
                            .map(terminal ->
                                    links.get(period).isThere(terminal) ? own.choice(kind, terminal) : Network.NONE)
                            .toArray());
        }
        return kept;
    }

    private static Violation inPeriod(Period period, Violation broken) {
        return new Violation(
                broken.kind(), broken.terminal(), broken.concentrator(), period.name() + ": " + broken.message());
    }

    /** One plan with all its terminals placed, and their loads passed up the tiers. */
    private final class Ledger {
        final List<Violation> violations = new ArrayList<>();
        final @Nullable Cabling cabling;
        final CheckerSites sites;
        final CheckerTerminals terminals;
        final Map<Integer, PricedLink> uplinks;

        Ledger(Plan plan, CheckerLinks links, @Nullable Plan before, double[] paid) {
            if (plan.size() != network.terminals().size()) {
                throw new IllegalArgumentException("The plan has %d terminals, the network %d"
                        .formatted(plan.size(), network.terminals().size()));
            }
            cabling = network.hasTrenches() ? new Cabling(network, plan) : null;
            for (Trench astray : cabling == null ? plan.trenches() : cabling.astray()) {
                String message = "The trench from %s to %s on route %d lies on no line that can be dug."
                        .formatted(Decimals.text(astray.from()), Decimals.text(astray.to()), astray.route());
                violations.add(new Violation(Violation.Kind.TRENCH, null, null, message));
            }
            sites = new CheckerSites(network, links.rules(), plan, paid, violations);
            terminals = new CheckerTerminals(network, links, cabling, sites, violations);
            for (int terminal = 0; terminal < plan.size(); terminal++) {
                String current = network.terminals().get(terminal).current();
                int from = before != null
                        ? before.concentratorOf(terminal)
                        : current == null ? Network.NONE : network.concentratorIndex(current);
                terminals.place(terminal, from, plan.concentratorOf(terminal), plan.backupOf(terminal));
            }
            uplinks = new CheckerUplinks(network, links.rules(), cabling, sites, violations).feed(plan);
        }

        Costs trenchCosts() {
            return cabling == null
                    ? Costs.NONE
                    : new Costs(Map.of(
                            CostTerm.TRENCHES,
                            cabling.trenches().stream().map(cabling::price).reduce(BigDecimal.ZERO, BigDecimal::add)));
        }
    }
}
