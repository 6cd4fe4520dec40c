package org.hubplan.solver.insight;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hubplan.model.Assessment;
import org.hubplan.model.Checker;
import org.hubplan.model.Concentrator;
import org.hubplan.model.Decimals;
import org.hubplan.model.InputErrors;
import org.hubplan.model.Network;
import org.hubplan.model.Period;
import org.hubplan.model.Plan;
import org.hubplan.model.PlanLinks;
import org.hubplan.model.PricedLink;
import org.hubplan.model.Rule;
import org.hubplan.model.Rules;
import org.hubplan.model.Scenario;
import org.jspecify.annotations.Nullable;

/**
 * Works out a plan's {@link Risk}. Each load is normal about its forecast, so its chance has a closed form and nothing is
 * drawn. An error stays the same from period to period.
 */
public final class Overloads {
    /** The chance of an overload under which a plan counts as safe. */
    public static final int SAFE_PERCENT = 5;

    private static final int MOST_RESERVE = 90;

    /** @param spread the load's standard deviation at an error of 100% */
    private record Exposure(int site, @Nullable String period, BigDecimal load, double capacity, double spread) {
        double margin() {
            return (capacity - load.doubleValue()) / spread;
        }
    }

    private final Network network;
    private final double error;
    private final ErrorScope scope;
    private final List<Exposure> exposures = new ArrayList<>();

    /** The highest share that any period's load takes of all capacity in its tier. */
    private double fullest;

    private Overloads(Network network, double error, ErrorScope scope) {
        this.network = network;
        this.error = error;
        this.scope = scope;
    }

    /** @throws org.hubplan.model.InvalidInputException unless the error is from 0 to 100 */
    public static Risk of(Scenario scenario, Plan plan, double errorPercent, ErrorScope scope) {
        InputErrors errors = new InputErrors();
        errors.checkRange("errorPercent", errorPercent, 0, 100);
        errors.throwIfAny();
        Overloads overloads = new Overloads(scenario.network(), errorPercent / 100, scope);
        Checker checker = new Checker(scenario);
        Assessment assessment = checker.assess(plan);
        if (assessment.periods().isEmpty()) {
            overloads.expose(null, scenario.rules(), checker.linksOf(plan, 0), assessment);
        }
        for (int index = 0; index < assessment.periods().size(); index++) {
            Assessment.OfPeriod step = assessment.periods().get(index);
            overloads.expose(
                    step.period().name(),
                    step.period().over(scenario.rules()),
                    checker.linksOf(plan, index),
                    step.own());
        }
        return overloads.risk(errorPercent);
    }

    /** The rules with at least this reserve, also in the periods that have their own. */
    public static Rules withReserve(Rules rules, double percent) {
        List<Period> periods = new ArrayList<>();
        for (Period period : requireNonNullElse(rules.periods(), List.<Period>of())) {
            Map<String, Object> own = new HashMap<>(requireNonNullElse(period.rules(), Map.of()));
            own.computeIfPresent(
                    Rule.RESERVE_PERCENT.name(), (name, old) -> Math.max(percent, ((Number) old).doubleValue()));
            periods.add(new Period(period.name(), period.budget(), own));
        }
        return rules.with(Rule.PERIODS, periods)
                .with(Rule.RESERVE_PERCENT, Math.max(percent, requireNonNullElse(rules.reservePercent(), 0.0)));
    }

    private void expose(@Nullable String period, Rules rules, PlanLinks links, Assessment assessment) {
        Plan plan = links.plan();
        List<Concentrator> sites = network.concentrators();
        double[] squares = new double[sites.size()];
        for (int terminal = 0; scope == ErrorScope.TERMINAL && terminal < plan.size(); terminal++) {
            addSquare(squares, plan.concentratorOf(terminal), links.home(terminal));
            addSquare(squares, plan.backupOf(terminal), links.backup(terminal));
        }
        Scenario own = new Scenario(network, rules);
        for (int tier = 1; tier <= network.tiers(); tier++) {
            double demand = 0;
            double room = 0;
            for (int site = 0; site < squares.length; site++) {
                BigDecimal load = assessment.loads().get(site);
                if (sites.get(site).tier() == tier) {
                    demand += load.doubleValue();
                    room += own.isClosed(site) ? 0 : sites.get(site).capacity();
                }
                if (sites.get(site).tier() == tier && load.signum() > 0) {
                    boolean together = scope == ErrorScope.NETWORK || (scope == ErrorScope.AREA && tier == 1);
                    double spread = together ? load.doubleValue() : Math.sqrt(squares[site]);
                    exposures.add(new Exposure(
                            site,
                            period,
                            load,
                            sites.get(site).at(plan.sizeOf(site)).capacity(),
                            spread));
                    if (plan.parentOf(site) != Network.NONE) {
                        squares[plan.parentOf(site)] += spread * spread;
                    }
                }
            }
            fullest = demand == 0 ? fullest : Math.max(fullest, demand / room);
        }
    }

    private static void addSquare(double[] squares, int site, @Nullable PricedLink link) {
        if (link != null) {
            squares[site] += link.load().doubleValue() * link.load().doubleValue();
        }
    }

    private Risk risk(double errorPercent) {
        Map<Integer, Exposure> worst = new TreeMap<>();
        exposures.forEach(
                each -> worst.merge(each.site, each, (one, other) -> other.margin() < one.margin() ? other : one));
        List<Exposure> sites = worst.values().stream()
                .sorted(Comparator.comparingDouble(Exposure::margin))
                .toList();
        double chance = ofAny(sites.stream().mapToDouble(each -> chance(each.margin())), 1);
        Integer reserve = 100 * chance < SAFE_PERCENT
                ? null
                : IntStream.rangeClosed(1, MOST_RESERVE)
                        .filter(percent -> 100 * chanceIfFull(sites, percent / 100.0) < SAFE_PERCENT)
                        .boxed()
                        .findFirst()
                        .orElse(null);
        return new Risk(
                errorPercent,
                scope,
                percent(chance),
                reserve,
                reserve == null || fullest <= 1 - reserve / 100.0,
                sites.stream()
                        .map(each -> new Risk.SiteRisk(
                                network.concentrators().get(each.site).id(),
                                each.period,
                                each.load,
                                Decimals.tidy(Decimals.of(each.capacity)),
                                percent(chance(each.margin()))))
                        .toList());
    }

    /** A new plan will fill its sites to the reserve, and may need more of them for that. */
    private double chanceIfFull(List<Exposure> sites, double reserve) {
        double more =
                Math.min(1 / (1 - reserve), (double) network.concentrators().size() / sites.size());
        return ofAny(
                sites.stream().mapToDouble(each -> {
                    double load = each.load.doubleValue();
                    double full = (1 - reserve) * each.capacity;
                    // Independent errors grow with the root of the load.
                    double spread = each.spread >= load ? full : Math.min(full, each.spread * Math.sqrt(full / load));
                    return chance((each.capacity - full) / spread);
                }),
                more);
    }

    /** Sites whose loads err together, as a parent and its child do, count as independent. That errs on the high side. */
    private double ofAny(DoubleStream chances, double timesAsMany) {
        return scope == ErrorScope.NETWORK
                ? chances.max().orElse(0)
                : -Math.expm1(
                        timesAsMany * chances.map(each -> Math.log1p(-each)).sum());
    }

    /** The upper tail of the normal distribution, by its series: 1/2 - density x (z + z^3/3 + z^5/15 + ...). */
    private double chance(double margin) {
        double z = margin / error;
        if (error == 0 || Math.abs(z) > 7) {
            return margin < 0 ? 1 : 0;
        }
        double sum = 0;
        double term = z;
        for (int odd = 3; sum + term != sum; odd += 2) {
            sum += term;
            term *= z * z / odd;
        }
        return 0.5 - sum * Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI);
    }

    private static double percent(double chance) {
        return Math.round(1e5 * chance) / 1e3;
    }
}
