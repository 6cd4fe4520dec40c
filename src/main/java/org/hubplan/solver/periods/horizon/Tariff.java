package org.hubplan.solver.periods.horizon;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hubplan.model.Concentrator;
import org.hubplan.model.CostTerm;
import org.hubplan.model.Decimals;
import org.hubplan.model.Period;
import org.hubplan.model.Scenario;
import org.hubplan.solver.problem.AssignmentProblem;
import org.hubplan.solver.reduction.Mapping;

/**
 * What everything costs, in one unit for all periods. Discounted costs are not whole, so they are doubles. The unit is
 * the largest that divides every programme's cost, since a coarse one lets a bound round up further.
 *
 * <p>What has been paid for a site is its <b>level</b>: an index into its rising prices, which start at 0 for what is
 * installed. Prices and budgets have a unit of their own, in which they are whole and add up exactly.
 */
public final class Tariff {
    /** Doubles count whole numbers exactly well beyond this. */
    private static final double LARGEST_EXACT = 0x1p50;

    /** Of a cost: more than adding up doubles can lose, and less than any figure shows. */
    private static final double NOISE = 1e-10;

    /** Per period: what a unit of cost in it is worth today. */
    public final double[] discount;

    /** Per period, discounted: the cost of a unit of price, of a move, and of a unit of the problem's link costs. */
    public final double[] spendRate;

    public final double[] moveCost;
    public final double[] linkRate;

    /** Per period, in units of price; infinite for none. */
    public final double[] budget;

    /** Per period and option, discounted: the cost of being in use, and of each unit of load. */
    public final double[][] running;

    public final double[][] loadRate;

    /** Per site and level. */
    public final double[][] price;

    /** Per option: the level that it takes. */
    public final int[] level;

    private final BigDecimal unit;
    private final double rounding;
    private final double dearest;
    private final double dearestOpening;
    private final boolean exactCosts;
    private final boolean exactPrices;

    Tariff(Scenario scenario, List<AssignmentProblem> problems) {
        List<Period> periods = scenario.periods();
        List<Concentrator> sites = scenario.network().concentrators();
        Mapping mapping = problems.get(0).mapping();
        int options = mapping.firstOfSite(sites.size());
        BigDecimal[] prices = new BigDecimal[options];
        BigDecimal[] runningCosts = new BigDecimal[options];
        double[] loadCosts = new double[options];
        for (int option = 0; option < options; option++) {
            Concentrator site = sites.get(mapping.site(option));
            int size = mapping.size(option);
            prices[option] = Decimals.cost(site.at(size).openingCost())
                    .subtract(Decimals.cost(site.paid()))
                    .max(BigDecimal.ZERO);
            runningCosts[option] = Decimals.cost(site.runningCostAt(size));
            loadCosts[option] = site.loadCostAt(size);
        }
        List<BigDecimal> moveCosts = periods.stream()
                .map(period -> Decimals.cost(
                        requireNonNullElse(period.over(scenario.rules()).moveCost(), 0.0)))
                .toList();
        double interest = 1 + requireNonNullElse(scenario.rules().discountPercent(), 0.0) / 100;
        double dearestLoad = Arrays.stream(loadCosts).max().orElse(0);
        double total = sum(prices) + periods.size() * sum(runningCosts);
        for (int period = 0; period < periods.size(); period++) {
            AssignmentProblem problem = problems.get(period);
            total += problem.userCost(problem.dearestPlan()).doubleValue()
                    + moveCosts.get(period).doubleValue()
                            * scenario.network().terminals().size()
                    + dearestLoad * mostLoad(problem);
        }

        boolean whole = (interest == 1 || periods.size() == 1) && dearestLoad == 0;
        BigDecimal grain = whole
                ? divisor(Stream.of(
                                Stream.of(prices),
                                Stream.of(runningCosts),
                                moveCosts.stream(),
                                problems.stream().map(problem -> problem.userCost(1)))
                        .flatMap(costs -> costs))
                : BigDecimal.valueOf(1, Decimals.COST_DECIMALS);
        BigDecimal chosen = grain;
        while (total / chosen.doubleValue() > 0x1p60) {
            chosen = chosen.scaleByPowerOfTen(1);
        }
        unit = chosen;
        dearest = total / unit.doubleValue() * (1 + NOISE) + 1;
        // The checker rounds each term of each period, and each link's load cost, to the grain.
        long roundedTerms = (long) CostTerm.values().length * periods.size()
                + (dearestLoad == 0
                        ? 0
                        : problems.stream()
                                .mapToLong(AssignmentProblem::terminals)
                                .sum());
        rounding = whole && unit.equals(grain)
                ? 0
                : 1 + (double) roundedTerms / 2 * grain.doubleValue() / unit.doubleValue();
        exactCosts = problems.stream().allMatch(AssignmentProblem::hasExactCosts)
                && (dearestLoad == 0 || problems.stream().allMatch(AssignmentProblem::hasExactDemands));

        BigDecimal priceUnit = divisor(Stream.of(prices));
        exactPrices = sum(prices) / priceUnit.doubleValue() < LARGEST_EXACT;
        price = new double[sites.size()][];
        level = new int[options];
        for (int site = 0; site < price.length; site++) {
            int first = mapping.firstOfSite(site);
            double[] own = IntStream.range(first, mapping.firstOfSite(site + 1))
                    .mapToDouble(option -> inUnits(prices[option], priceUnit))
                    .toArray();
            price[site] = DoubleStream.concat(DoubleStream.of(0), DoubleStream.of(own))
                    .distinct()
                    .sorted()
                    .toArray();
            for (int size = 0; size < own.length; size++) {
                level[first + size] = Arrays.binarySearch(price[site], own[size]);
            }
        }

        discount = new double[periods.size()];
        spendRate = new double[discount.length];
        moveCost = new double[discount.length];
        linkRate = new double[discount.length];
        budget = new double[discount.length];
        running = new double[discount.length][];
        loadRate = new double[discount.length][];
        for (int period = 0; period < discount.length; period++) {
            double worth = 1 / StrictMath.pow(interest, period);
            AssignmentProblem problem = problems.get(period);
            Double most = periods.get(period).budget();
            double perLoad = worth * problem.userDemand(1).doubleValue() / unit.doubleValue();
            discount[period] = worth;
            spendRate[period] = worth * inUnits(priceUnit);
            moveCost[period] = worth * inUnits(moveCosts.get(period));
            linkRate[period] = worth * inUnits(problem.userCost(1));
            budget[period] = most == null
                    ? Double.POSITIVE_INFINITY
                    : inUnits(Decimals.cost(most), priceUnit) * (exactPrices ? 1 : 1 + NOISE);
            running[period] = Stream.of(runningCosts)
                    .mapToDouble(cost -> worth * inUnits(cost))
                    .toArray();
            loadRate[period] =
                    DoubleStream.of(loadCosts).map(cost -> cost * perLoad).toArray();
        }
        dearestOpening = spendRate[0]
                        * Stream.of(price)
                                .flatMapToDouble(DoubleStream::of)
                                .max()
                                .orElse(0)
                + DoubleStream.of(running[0]).max().orElse(0);
    }

    /** No programme costs more. */
    public long dearest() {
        return (long) dearest;
    }

    /** What it costs at most to buy a site and run it for a period. */
    public double dearestOpening() {
        return dearestOpening;
    }

    /** Of a level that is not free, on average. */
    public double typicalPrice() {
        return Stream.of(price)
                .flatMapToDouble(DoubleStream::of)
                .filter(each -> each > 0)
                .average()
                .orElse(1);
    }

    /** How far the checker's cost of a programme may be from this one. Programmes that close count as equally cheap. */
    public long margin(long cost) {
        return (long) (rounding + NOISE * (double) cost);
    }

    /** The highest cost that counts as cheaper than this one. */
    public long below(long cost) {
        return cost - 1 - margin(cost);
    }

    public boolean hasSiteCosts() {
        return dearestOpening > 0;
    }

    public boolean hasExactCosts() {
        return exactCosts;
    }

    boolean hasExactPrices() {
        return exactPrices;
    }

    public BigDecimal userCost(long cost) {
        return Decimals.tidy(unit.multiply(BigDecimal.valueOf(cost)));
    }

    /** The nearest number of units. */
    public long units(BigDecimal userCost) {
        return userCost.divide(unit, 0, RoundingMode.HALF_UP).longValueExact();
    }

    private double inUnits(BigDecimal cost) {
        return cost.divide(unit, 20, RoundingMode.FLOOR).doubleValue();
    }

    private static double inUnits(BigDecimal amount, BigDecimal unit) {
        return amount.divide(unit, 0, RoundingMode.FLOOR).doubleValue();
    }

    private static double sum(BigDecimal[] amounts) {
        return Stream.of(amounts).mapToDouble(BigDecimal::doubleValue).sum();
    }

    private static double mostLoad(AssignmentProblem problem) {
        return problem.userDemand(1).doubleValue()
                * IntStream.range(0, problem.concentrators())
                        .mapToDouble(problem::generousCapacity)
                        .sum();
    }

    private static BigDecimal divisor(Stream<BigDecimal> costs) {
        BigInteger common = costs.map(
                        cost -> cost.movePointRight(Decimals.COST_DECIMALS).toBigIntegerExact())
                .reduce(BigInteger.ZERO, BigInteger::gcd);
        return new BigDecimal(common.max(BigInteger.ONE), Decimals.COST_DECIMALS);
    }
}
