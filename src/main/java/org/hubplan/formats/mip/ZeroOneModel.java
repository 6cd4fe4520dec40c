package org.hubplan.formats.mip;

import static java.math.BigDecimal.ONE;
import static java.math.BigDecimal.ZERO;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hubplan.formats.mip.Variable.Kind;
import org.hubplan.model.Checker;
import org.hubplan.model.Concentrator;
import org.hubplan.model.Decimals;
import org.hubplan.model.InvalidInputException;
import org.hubplan.model.Network;
import org.hubplan.model.Rule;
import org.hubplan.model.Rules;
import org.hubplan.model.Scenario;
import org.jspecify.annotations.Nullable;

/**
 * A scenario as a 0-1 program in the planner's own numbers. Every feasible plan is a solution at its cost, and an
 * optimal solution is an optimal plan. For one thread at a time.
 */
public final class ZeroOneModel {
    /** Beyond this, a solver's doubles could not tell costs apart that differ by 1. */
    private static final BigDecimal LARGEST_OBJECTIVE = new BigDecimal("1e15");

    private final Scenario scenario;
    private final Network network;
    private final Checker checker;
    private final Variables variables;
    private final List<Family> families = new ArrayList<>();
    private final @Nullable BigDecimal mostUnserved;
    private final BigDecimal unservedWeight;

    /**
     * @param mostUnserved the grown demand that may go unserved, in place of ranking plans by it; null for the rules alone
     * @throws InvalidInputException if the model is too large to be of use
     */
    public static ZeroOneModel of(Scenario scenario, @Nullable BigDecimal mostUnserved) {
        Network network = scenario.network();
        if (network.tiers() > 1
                || network.hasTrenches()
                || scenario.rules().periods() != null
                || network.concentrators().stream()
                        .anyMatch(site -> site.loadCost() > 0
                                || site.sizes().stream().anyMatch(size -> size.loadCost() != null))) {
            throw new InvalidInputException(
                    "format", "the 0-1 model does not take tiers, trenches, periods or load costs");
        }
        if (mostUnserved != null && !scenario.rules().mayLeaveUnserved()) {
            throw new InvalidInputException(
                    "mostUnserved", "needs the rule %s or %s".formatted(Rule.ALLOW_UNSERVED, Rule.UNSERVED_PENALTY));
        }
        return new ZeroOneModel(scenario, new Variables(scenario, null), mostUnserved);
    }

    /** The model on only some of each terminal's concentrators, given in rising order. */
    public static ZeroOneModel pruned(Scenario scenario, IntFunction<IntStream> candidates) {
        return new ZeroOneModel(scenario, new Variables(scenario, candidates), null);
    }

    private ZeroOneModel(Scenario scenario, Variables variables, @Nullable BigDecimal mostUnserved) {
        this.scenario = scenario;
        this.variables = variables;
        this.mostUnserved = mostUnserved;
        network = scenario.network();
        checker = new Checker(scenario);
        families.addAll(new TerminalConstraints(scenario, variables).families());
        families.addAll(new SiteConstraints(scenario, variables).families());
        if (mostUnserved != null) {
            families.add(Family.of(
                    new Constraint(
                            "most_unserved", Constraint.Sense.AT_MOST, mostUnserved, this::leftOut, this::demand),
                    variable -> variable.kind() == Kind.UNSERVED));
        }
        unservedWeight = mostUnserved == null && scenario.rules().allowUnserved() != null ? overridingWeight() : ZERO;
    }

    public Scenario scenario() {
        return scenario;
    }

    public Stream<Variable> variables() {
        return variables.all();
    }

    public Stream<Constraint> constraints() {
        return families.stream().flatMap(family -> family.all().get()).filter(row -> !row.isVacuous());
    }

    /** The constraints in which the variable may have a coefficient other than 0. */
    Stream<Constraint> constraintsAround(Variable variable) {
        return families.stream().flatMap(family -> family.around().apply(variable));
    }

    /** The variable's coefficient in the objective, which is to be minimised. */
    public BigDecimal objective(Variable variable) {
        return variable.kind() == Kind.UNSERVED
                ? cost(variable).add(demand(variable).multiply(unservedWeight))
                : cost(variable);
    }

    /** What the objective adds to the cost for each unit of unserved demand; 0 unless plans rank by that first. */
    public BigDecimal unservedWeight() {
        return unservedWeight;
    }

    @Nullable
    BigDecimal mostUnserved() {
        return mostUnserved;
    }

    private BigDecimal cost(Variable variable) {
        Rules rules = scenario.rules();
        return switch (variable.kind()) {
            case HOME, BACKUP ->
                checker.linkPrice(variable.terminal(), variable.site(), variable.kind() == Kind.BACKUP)
                        .add(
                                TerminalConstraints.isMove(network, variable)
                                        ? Decimals.cost(requireNonNullElse(rules.moveCost(), 0.0))
                                        : ZERO);
            case OPEN -> fixedCost(network.concentrators().get(variable.site()), variable.size());
            case UNSERVED ->
                demand(variable)
                        .multiply(Decimals.of(requireNonNullElse(rules.unservedPenalty(), 0.0)))
                        .setScale(Decimals.COST_DECIMALS, RoundingMode.HALF_UP);
        };
    }

    private static BigDecimal fixedCost(Concentrator site, int size) {
        return Decimals.cost(site.at(size).openingCost())
                .subtract(Decimals.cost(site.paid()))
                .max(ZERO)
                .add(Decimals.cost(site.runningCostAt(size)));
    }

    private Stream<Variable> leftOut() {
        return variables.terminals().boxed().flatMap(variables::unserved);
    }

    private BigDecimal demand(Variable unserved) {
        return Decimals.of(requireNonNull(
                        network.terminals().get(unserved.terminal()).demand()))
                .multiply(scenario.demandFactor());
    }

    /** The least power of ten at which the smallest difference in unserved demand outweighs any difference in cost. */
    private BigDecimal overridingWeight() {
        BigDecimal step = leftOut().map(this::demand).reduce(ZERO, ZeroOneModel::commonDivisor);
        if (step.signum() == 0) {
            return ZERO;
        }
        BigDecimal dearest = Stream.concat(
                        variables
                                .terminals()
                                .boxed()
                                .flatMap(terminal -> Stream.of(Kind.values())
                                        .map(kind -> dearest(
                                                variables.ofTerminal(terminal).filter(each -> each.kind() == kind)))),
                        variables.sites().mapToObj(site -> dearest(variables.openings(site))))
                .reduce(ONE, BigDecimal::add);
        BigDecimal weight = ONE.scaleByPowerOfTen(
                dearest.divide(step, 0, RoundingMode.CEILING).precision());
        if (leftOut()
                        .map(this::demand)
                        .reduce(ZERO, BigDecimal::add)
                        .multiply(weight)
                        .compareTo(LARGEST_OBJECTIVE)
                > 0) {
            throw new InvalidInputException(
                    "mostUnserved",
                    "is needed here: the demands have too many digits for one objective to put them before the costs."
                            + " Give the demand that may go unserved, such as the unservedDemand of rank 1");
        }
        return weight;
    }

    private BigDecimal dearest(Stream<Variable> choices) {
        return choices.map(this::cost).reduce(ZERO, BigDecimal::max);
    }

    private static BigDecimal commonDivisor(BigDecimal one, BigDecimal other) {
        int scale = Math.max(one.scale(), other.scale());
        return new BigDecimal(
                one.movePointRight(scale)
                        .toBigIntegerExact()
                        .gcd(other.movePointRight(scale).toBigIntegerExact()),
                scale);
    }
}
