package org.hubplan.solver.insight;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.hubplan.model.Assessment;
import org.hubplan.model.Checker;
import org.hubplan.model.Decimals;
import org.hubplan.model.InvalidInputException;
import org.hubplan.model.Plan;
import org.hubplan.model.Rule;
import org.hubplan.model.Rules;
import org.hubplan.model.Scenario;
import org.hubplan.solver.alternatives.OpenSites;
import org.hubplan.solver.bound.LinkPicker;
import org.hubplan.solver.bound.PriceSearch;
import org.hubplan.solver.bound.RootBound;
import org.hubplan.solver.plan.WorkingPlan;
import org.hubplan.solver.pool.Objectives;
import org.hubplan.solver.problem.AssignmentProblem;
import org.hubplan.solver.reduction.UnservedTerms;
import org.hubplan.solver.work.Effort;
import org.jspecify.annotations.Nullable;

/** Makes {@link Estimates}. Its effort is bounded in ticks, so one plan always gets the same answer. */
public final class Appraisal {
    /** The rules that only take plans away or add to them, and so have a cost of their own. */
    private static final List<Rule<?>> LIMITS = List.of(
            Rule.RESERVE_PERCENT,
            Rule.CLOSED,
            Rule.PINNED,
            Rule.FORBIDDEN,
            Rule.MAX_LINK_COST,
            Rule.MAX_OPEN,
            Rule.REQUIRED,
            Rule.MAX_MOVES,
            Rule.MAX_TERMINALS,
            Rule.MIN_LOAD_PERCENT,
            Rule.TOGETHER,
            Rule.APART,
            Rule.BACKUP);

    private static final int SITES_LISTED = 10;
    private static final long MOST_TICKS = 4000 * Effort.MILLISECOND;
    private static final int ROUNDS = 5;

    /** Savings under these shares of the cost are within the error of two bounds, and of a price. */
    private static final double RULE_NOISE = 2e-4;

    private static final double CAPACITY_NOISE = 1e-3;
    private static final MathContext ROUGH = new MathContext(2);

    private final Scenario scenario;
    private final Plan plan;
    private final Assessment assessment;
    private final UnservedTerms terms;

    private Appraisal(Scenario scenario, Plan plan) {
        this.scenario = scenario;
        this.plan = plan;
        assessment = new Checker(scenario).assess(plan);
        terms = scenario.rules().allowUnserved() == null
                ? UnservedTerms.NONE
                : new UnservedTerms(BigDecimal.ZERO, assessment.unservedDemand(), null);
    }

    /**
     * @param plan feasible
     * @throws InvalidInputException unless the scenario is {@linkplain Scenario#isOrdinary ordinary}
     */
    public static Estimates of(Scenario scenario, Plan plan) {
        if (!scenario.isOrdinary()) {
            throw new InvalidInputException(
                    "estimates",
                    "are made for one tier without trenches or periods. Try the change in a run, or sweep it in a study");
        }
        Appraisal appraisal = new Appraisal(scenario, plan);
        List<Estimates.RuleEstimate> rules = new ArrayList<>();
        List<String> unpriced = new ArrayList<>();
        appraisal.priceRules(rules, unpriced);
        rules.sort(Comparator.comparing(Estimates.RuleEstimate::estimatedSaving, Comparator.reverseOrder()));
        return new Estimates(appraisal.priceCapacity(), List.copyOf(rules), List.copyOf(unpriced));
    }

    /** With the plan's own sites and sizes, since the price of a site that may yet close includes its opening. */
    private List<Estimates.CapacityEstimate> priceCapacity() {
        BitSet open = new Objectives(new AssignmentProblem(scenario)).sites(plan);
        double[] price = OpenSites.capacityPrices(scenario, terms, open, plan, new Effort(() -> false));
        double usable = 1 - requireNonNullElse(scenario.rules().reservePercent(), 0.0) / 100;
        double served = Math.max(
                1,
                assessment.terminalCounts().stream().mapToInt(Integer::intValue).sum());
        double typicalDemand =
                assessment.loads().stream().mapToDouble(BigDecimal::doubleValue).sum() / served;
        if (usable == 0 || typicalDemand == 0) {
            return List.of();
        }
        BigDecimal extra =
                Decimals.tidy(Decimals.of(typicalDemand / usable).round(new MathContext(1, RoundingMode.UP)));
        double noise = CAPACITY_NOISE * assessment.cost().doubleValue() / served;
        return open.stream()
                .filter(site -> price[site] * typicalDemand > noise && isFull(site, typicalDemand))
                .boxed()
                .sorted(Comparator.comparingDouble(site -> -price[site]))
                .limit(SITES_LISTED)
                .map(site -> new Estimates.CapacityEstimate(
                        scenario.network().concentrators().get(site).id(),
                        rough(price[site] * usable),
                        extra,
                        rough(price[site] * usable * extra.doubleValue())))
                .toList();
    }

    /** Smoothed prices are never quite 0, but room for several terminals more is plainly worth nothing. */
    private boolean isFull(int site, double typicalDemand) {
        BigDecimal room = scenario.usableCapacity(site, plan.sizeOf(site))
                .subtract(assessment.loads().get(site));
        return room.doubleValue() < 3 * typicalDemand;
    }

    private void priceRules(List<Estimates.RuleEstimate> priced, List<String> unpriced) {
        Rules rules = scenario.rules();
        List<Rule<?>> limits =
                rules.inEffect().stream().filter(LIMITS::contains).toList();
        Effort effort = new Effort(() -> false);
        Double bound = limits.isEmpty() ? null : bound(rules, effort);
        for (Rule<?> rule : limits) {
            Double without = bound == null ? null : bound(rules.without(rule), effort);
            if (bound == null || without == null) {
                unpriced.add(rule.name());
            } else if (bound - without > RULE_NOISE * assessment.cost().doubleValue()) {
                priced.add(new Estimates.RuleEstimate(
                        rule.name(), requireNonNull(rule.sentence(rules)), rough(bound - without)));
            }
        }
    }

    /** Null if the network is too large, or the ticks run out first. */
    private @Nullable Double bound(Rules rules, Effort effort) {
        if (effort.spent() > MOST_TICKS) {
            return null;
        }
        AssignmentProblem problem = new AssignmentProblem(new Scenario(scenario.network(), rules), terms);
        LinkPicker picker = LinkPicker.sparing(problem);
        if (picker.isRough()) {
            return null;
        }
        WorkingPlan own = new WorkingPlan(problem).changedTo(plan);

        PriceSearch prices = new PriceSearch(picker, own.toArray(), null, effort);
        while (!prices.isDone() && effort.spent() <= MOST_TICKS) {
            prices.advance(effort);
        }
        RootBound root = new RootBound(prices, false);
        long bound = prices.bound();
        for (int round = 0; round < ROUNDS && bound < own.cost(); round++) {
            if (effort.spent() > MOST_TICKS) {
                return null;
            }
            bound = Math.max(bound, root.advance(own.cost(), effort).guide().leastCost());
        }
        return problem.userCost(Math.min(bound, own.cost())).doubleValue();
    }

    private static BigDecimal rough(double amount) {
        return Decimals.tidy(Decimals.of(amount).round(ROUGH));
    }
}
