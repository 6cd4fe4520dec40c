package org.hubplan.formats.mip;

import static java.math.BigDecimal.ONE;
import static java.math.BigDecimal.ZERO;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hubplan.formats.mip.Variable.Kind;
import org.hubplan.model.Checker;
import org.hubplan.model.Concentrator;
import org.hubplan.model.Decimals;
import org.hubplan.model.Network;
import org.hubplan.model.Period;
import org.hubplan.model.Rule;
import org.hubplan.model.Rules;
import org.hubplan.model.Scenario;
import org.hubplan.model.Terminal;
import org.jspecify.annotations.Nullable;

/** The ordinary variables and rows of one period, or of a scenario without periods: those of homes and of tier 1. */
final class PeriodModel {
    final Variables variables;
    private final Scenario scenario;
    private final Network network;
    private final Checker checker;
    private final BigDecimal interest;
    private final List<Family> families = new ArrayList<>();

    private PeriodModel(Variables variables, BigDecimal interest) {
        this.variables = variables;
        this.interest = interest;
        scenario = variables.scenario();
        network = scenario.network();
        checker = new Checker(scenario);
        families.addAll(new TerminalConstraints(scenario, variables).families());
        families.addAll(new SiteConstraints(scenario, variables).families());
    }

    /** @param candidates a terminal's concentrators to consider, in rising order; null for all */
    static List<PeriodModel> all(Scenario scenario, @Nullable IntFunction<IntStream> candidates) {
        if (scenario.periods().isEmpty()) {
            return List.of(new PeriodModel(new Variables(scenario, Network.NONE, terminal -> true, candidates), ONE));
        }
        BigDecimal rate =
                ONE.add(Decimals.of(requireNonNullElse(scenario.rules().discountPercent(), 0.0))
                        .movePointLeft(2));
        List<PeriodModel> all = new ArrayList<>();
        for (Period period : scenario.periods()) {
            IntPredicate isThere =
                    terminal -> scenario.network().terminals().get(terminal).isThereIn(period.name());
            all.add(new PeriodModel(
                    new Variables(ordinary(scenario, period, all.isEmpty()), all.size(), isThere, candidates),
                    rate.pow(all.size())));
        }
        return all;
    }

    /** Only the first period moves from today's homing. */
    private static Scenario ordinary(Scenario scenario, Period period, boolean isFirst) {
        Network network = scenario.network();
        List<Terminal> terminals = network.terminals().stream()
                .map(site -> site.withDemand(site.demandIn(period.name())).withCurrent(isFirst ? site.current() : null))
                .toList();
        Rules rules = period.over(scenario.rules());
        List<List<String>> together = requireNonNullElse(rules.together(), List.<List<String>>of()).stream()
                .map(group -> group.stream()
                        .filter(id -> terminals.get(network.terminalIndex(id)).isThereIn(period.name()))
                        .toList())
                .filter(group -> group.size() > 1)
                .toList();
        return new Scenario(
                network.withSites(terminals, network.concentrators(), network.links()),
                rules.with(Rule.TOGETHER, together));
    }

    Stream<Constraint> constraints() {
        return families.stream().flatMap(family -> family.all().get()).map(this::named);
    }

    Stream<Constraint> around(Variable variable) {
        return families.stream()
                .flatMap(family -> family.around().apply(variable))
                .map(this::named);
    }

    private Constraint named(Constraint row) {
        return new Constraint(
                Variable.inPeriod(row.name(), variables.period()),
                row.sense(),
                row.bound(),
                row.scope(),
                row.coefficient());
    }

    /** An amount of this period, as it counts towards the plan's cost. */
    BigDecimal discounted(BigDecimal amount) {
        return interest.compareTo(ONE) == 0 ? amount : amount.divide(interest, MathContext.DECIMAL64);
    }

    BigDecimal cost(Variable variable) {
        Rules rules = scenario.rules();
        if (variable.kind() == Kind.UNSERVED) {
            return discounted(demand(variable)
                    .multiply(Decimals.of(requireNonNullElse(rules.unservedPenalty(), 0.0)))
                    .setScale(Decimals.COST_DECIMALS, RoundingMode.HALF_UP));
        }
        if (variable.kind() == Kind.OPEN) {
            Concentrator site = network.concentrators().get(variable.site());
            BigDecimal bought = variables.period() == Network.NONE ? newMoney(site, variable.size()) : ZERO;
            return discounted(bought.add(Decimals.cost(site.runningCostAt(variable.size()))));
        }
        BigDecimal link = network.hasTrenches()
                ? ZERO
                : checker.linkPrice(variable.terminal(), variable.site(), variable.kind() == Kind.BACKUP);
        return discounted(TerminalConstraints.isMove(network, variable) ? link.add(moveCost()) : link);
    }

    BigDecimal moveCost() {
        return Decimals.cost(requireNonNullElse(scenario.rules().moveCost(), 0.0));
    }

    static BigDecimal newMoney(Concentrator site, int size) {
        return Decimals.cost(site.at(size).openingCost())
                .subtract(Decimals.cost(site.paid()))
                .max(ZERO);
    }

    /** A terminal's own demand, grown. */
    BigDecimal demand(Variable ofTerminal) {
        return Decimals.of(requireNonNull(
                        network.terminals().get(ofTerminal.terminal()).demand()))
                .multiply(scenario.demandFactor());
    }
}
