package org.hubplan.formats.mip;

import static java.math.BigDecimal.ONE;
import static java.math.BigDecimal.ZERO;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hubplan.formats.mip.Variable.Kind;
import org.hubplan.model.InvalidInputException;
import org.hubplan.model.Rule;
import org.hubplan.model.Scenario;
import org.jspecify.annotations.Nullable;

/**
 * A scenario as a mixed 0-1 program in the planner's own numbers. Every feasible plan is a solution at its cost, and an
 * optimal solution is an optimal plan. For one thread at a time.
 */
public final class ZeroOneModel {
    /** Beyond this, a solver's doubles could not tell costs apart that differ by 1. */
    private static final BigDecimal LARGEST_OBJECTIVE = new BigDecimal("1e15");

    private final Scenario scenario;
    private final List<PeriodModel> periods;
    private final ListedRows listed = new ListedRows();
    private final @Nullable BigDecimal mostUnserved;
    private final BigDecimal unservedWeight;

    /**
     * @param mostUnserved the grown demand that may go unserved, in place of ranking plans by it; null for the rules alone
     * @throws InvalidInputException if the model is too large to be of use
     */
    public static ZeroOneModel of(Scenario scenario, @Nullable BigDecimal mostUnserved) {

        if (mostUnserved != null && !scenario.rules().mayLeaveUnserved()) {
            throw new InvalidInputException(
                    "mostUnserved", "needs the rule %s or %s".formatted(Rule.ALLOW_UNSERVED, Rule.UNSERVED_PENALTY));
        }
        return new ZeroOneModel(scenario, null, mostUnserved);
    }

    /** The model on only some of each terminal's concentrators, given in rising order. */
    public static ZeroOneModel pruned(Scenario scenario, IntFunction<IntStream> candidates) {
        return new ZeroOneModel(scenario, candidates, null);
    }

    private ZeroOneModel(
            Scenario scenario, @Nullable IntFunction<IntStream> candidates, @Nullable BigDecimal mostUnserved) {
        this.scenario = scenario;
        this.mostUnserved = mostUnserved;
        periods = PeriodModel.all(scenario, candidates);
        for (PeriodModel period : periods) {
            LoadRows loads = new LoadRows(period, listed);
            if (scenario.network().hasTrenches()) {
                TrenchRows.add(period, loads, listed);
            }
        }
        if (!scenario.periods().isEmpty()) {
            ProgrammeRows.add(scenario, periods, listed);
        }
        if (mostUnserved != null) {
            listed.atMost("most_unserved", new ListedRows.Sum().plus(leftOut(), this::demand), mostUnserved);
        }
        unservedWeight = mostUnserved == null && scenario.rules().allowUnserved() != null ? overridingWeight() : ZERO;
    }

    public Scenario scenario() {
        return scenario;
    }

    public Stream<Variable> variables() {
        return Stream.concat(periods.stream().flatMap(period -> period.variables.all()), listed.variables());
    }

    public Stream<Constraint> constraints() {
        return Stream.concat(periods.stream().flatMap(PeriodModel::constraints), listed.constraints())
                .filter(row -> !row.isVacuous());
    }

    /** The constraints in which the variable may have a coefficient other than 0. */
    Stream<Constraint> constraintsAround(Variable variable) {
        return Stream.concat(
                variable.isOrdinary() ? periodOf(variable).around(variable) : Stream.empty(), listed.around(variable));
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
        return variable.isOrdinary()
                ? periodOf(variable).cost(variable).add(listed.cost(variable))
                : listed.cost(variable);
    }

    private PeriodModel periodOf(Variable variable) {
        return periods.get(Math.max(0, variable.period()));
    }

    private Stream<Variable> leftOut() {
        return periods.stream()
                .flatMap(period -> period.variables.terminals().boxed().flatMap(period.variables::unserved));
    }

    private BigDecimal demand(Variable unserved) {
        return periodOf(unserved).demand(unserved);
    }

    /** The least power of ten at which the smallest difference in unserved demand outweighs any difference in cost. */
    private BigDecimal overridingWeight() {
        BigDecimal step = leftOut().map(this::demand).reduce(ZERO, ZeroOneModel::commonDivisor);
        if (step.signum() == 0) {
            return ZERO;
        }
        Variables variables = periods.get(0).variables;
        BigDecimal anyLoad = variables.totalLoad();
        BigDecimal dearest = Stream.of(
                        variables
                                .terminals()
                                .boxed()
                                .flatMap(terminal -> Stream.of(Kind.HOME, Kind.BACKUP, Kind.UNSERVED)
                                        .map(kind -> dearest(
                                                variables.ofTerminal(terminal).filter(each -> each.kind() == kind)))),
                        variables.sites().mapToObj(site -> dearest(variables.openings(site))),
                        listed.variables()
                                .map(each -> each.isBinary() || each.kind() == Kind.CABLE
                                        ? cost(each)
                                        : cost(each).multiply(anyLoad)))
                .flatMap(costs -> costs)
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
