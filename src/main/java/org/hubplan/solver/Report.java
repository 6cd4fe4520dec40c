package org.hubplan.solver;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hubplan.model.Assessment;
import org.hubplan.model.Checker;
import org.hubplan.model.Decimals;
import org.hubplan.model.Network;
import org.hubplan.model.Plan;
import org.hubplan.model.Violation;
import org.hubplan.model.result.AlphaResult;
import org.hubplan.model.result.Alternative;
import org.hubplan.model.result.Diagnosis;
import org.hubplan.model.result.Figure;
import org.hubplan.model.result.Figures;
import org.hubplan.model.result.Outcome;
import org.hubplan.model.result.Percent;
import org.hubplan.model.result.Ranking;
import org.hubplan.model.result.Result;
import org.hubplan.model.result.Shortfall;
import org.hubplan.model.result.StopReason;
import org.hubplan.model.result.Summary;
import org.hubplan.model.result.Today;
import org.hubplan.solver.engine.Findings;
import org.hubplan.solver.engine.Formulation;
import org.hubplan.solver.pool.CostedPlan;
import org.hubplan.solver.pool.PoolSpec;
import org.hubplan.solver.settings.SolverSettings;
import org.jspecify.annotations.Nullable;

/** Turns findings into a result in the user's numbers, with every plan checked and no claim that is not proved. */
final class Report {
    private final Formulation formulation;
    private final PoolSpec spec;
    private final SolverSettings settings;

    /** Where the search stands, apart from its findings. */
    record State(double seconds, @Nullable StopReason stopReason, List<AlphaResult> alphas) {}

    Report(Formulation formulation, PoolSpec spec, SolverSettings settings) {
        this.formulation = formulation;
        this.spec = spec;
        this.settings = settings;
    }

    Result of(Findings found, State state) {
        Findings findings = NearerHomes.in(found, formulation.scenario(), spec);
        Checker checker = new Checker(formulation.scenario());
        List<Alternative> alternatives = alternatives(findings.ranked(), checker);
        Outcome outcome = Outcome.UNKNOWN;
        if (!alternatives.isEmpty()) {
            outcome = isProved(findings, 1) ? Outcome.OPTIMAL : Outcome.FEASIBLE;
        }
        return new Result(
                summary(outcome, alternatives, findings, state, null),
                alternatives,
                null,
                notable(alternatives, findings.spare(), checker));
    }

    Result withoutPlan(Outcome outcome, Diagnosis diagnosis, Findings findings, State state) {
        Plan partial = findings.partial();
        if (partial != null) {
            new Checker(formulation.scenario())
                    .assess(partial).violations().stream()
                            .filter(violation -> violation.kind() != Violation.Kind.UNASSIGNED)
                            .forEach(Report::reject);
        }
        return new Result(summary(outcome, List.of(), findings, state, diagnosis), List.of(), partial, List.of());
    }

    @Nullable
    BigDecimal lowerBound(Findings findings) {
        Long bound = findings.lowerBound();
        if (findings.proved() && !findings.ranked().isEmpty()) {
            bound = findings.ranked().get(0).cost();
        }
        return bound == null ? null : formulation.userCost(Math.max(0, bound - formulation.margin(bound)));
    }

    /** Whether no cheaper plan can take any rank down to this one. */
    private boolean isProved(Findings findings, int rank) {
        Long bound = findings.lowerBound();
        boolean atBound = bound != null
                && !ranksByService()
                && rank <= findings.ranked().size()
                && findings.ranked().get(rank - 1).cost() <= bound;
        return (findings.proved() || atBound || rank <= findings.provedRanks()) && formulation.hasExactCosts();
    }

    /** A curve's proof covers its levels too, of which a bound on the cost says nothing. */
    private boolean isListProved(Findings findings) {
        return spec.tradeOff() == null
                ? isProved(findings, spec.count())
                : findings.proved() && formulation.hasExactCosts();
    }

    private boolean ranksByService() {
        return formulation.scenario().rules().allowUnserved() != null;
    }

    private Summary summary(
            Outcome outcome,
            List<Alternative> alternatives,
            Findings findings,
            State state,
            @Nullable Diagnosis diagnosis) {
        BigDecimal cost =
                alternatives.isEmpty() ? null : alternatives.get(0).figures().cost();
        BigDecimal bound =
                outcome == Outcome.INFEASIBLE ? null : outcome == Outcome.OPTIMAL ? cost : lowerBound(findings);
        if (cost != null && bound != null && bound.compareTo(cost) > 0) {
            throw new IllegalStateException("The lower bound %s is above a plan of cost %s".formatted(bound, cost));
        }
        boolean proved = outcome == Outcome.INFEASIBLE || (cost != null && isListProved(findings));
        Shortfall shortfall = proved ? Shortfall.NO_MORE_EXIST : Shortfall.NO_MORE_FOUND;
        return new Summary(
                outcome,
                cost,
                bound,
                cost == null || bound == null ? null : Percent.of(cost.subtract(bound), cost),
                state.seconds(),
                proved ? Ranking.PROVED : Ranking.BEST_FOUND,
                alternatives.size() < spec.count() ? shortfall : null,
                state.stopReason(),
                requireNonNull(settings.algorithm()).toString(),
                requireNonNull(settings.seed()),
                requireNonNull(settings.threads()),
                findings.work(),
                Solver.VERSION,
                state.alphas(),
                today(cost),
                diagnosis);
    }

    private List<Alternative> alternatives(List<CostedPlan> ranked, Checker checker) {
        // Rounded numbers can put two plans in the wrong order.
        Comparator<Alternative> order = Comparator.<Alternative, BigDecimal>comparing(
                        plan -> ranksByService() ? plan.figures().unservedDemand() : BigDecimal.ZERO)
                .thenComparing(plan -> plan.figures().cost());
        List<Alternative> ordered = ranked.stream()
                .map(plan -> unranked(checker, plan))
                .sorted(order)
                .toList();
        Figure traded = spec.tradeOff();
        List<Alternative> alternatives = new ArrayList<>();
        for (Alternative plan : ordered) {
            Figures above = alternatives.isEmpty()
                    ? null
                    : alternatives.get(alternatives.size() - 1).figures();
            if (traded == null || above == null || traded.in(plan.figures()).compareTo(traded.in(above)) < 0) {
                alternatives.add(beside(ordered.get(0), plan, alternatives.size() + 1));
            }
        }
        return alternatives;
    }

    /** Among the plans that serve as much as rank 1 and cost little more, the lowest in each figure. */
    private List<Alternative> notable(List<Alternative> ranked, List<CostedPlan> spare, Checker checker) {
        if (ranked.isEmpty() || spec.count() == 1) {
            return List.of();
        }
        Alternative best = ranked.get(0);
        BigDecimal mostExtra = best.figures()
                .cost()
                .multiply(Decimals.of(spec.notablePercent()).movePointLeft(2));
        Set<Plan> known = ranked.stream().map(Alternative::plan).collect(Collectors.toCollection(HashSet::new));
        List<Alternative> candidates = Stream.concat(
                        ranked.stream(),
                        spare.stream()
                                .filter(plan -> known.add(plan.plan()))
                                .map(plan -> beside(best, unranked(checker, plan), 0)))
                .filter(plan -> plan.figures().extraCost().signum() >= 0
                        && plan.figures().extraCost().compareTo(mostExtra) <= 0)
                .filter(plan -> !ranksByService()
                        || plan.figures()
                                        .unservedDemand()
                                        .compareTo(best.figures().unservedDemand())
                                == 0)
                .toList();
        List<Alternative> notable = new ArrayList<>();
        for (Figure figure : Figure.values()) {
            if (figure.canVaryIn(formulation.scenario())) {
                Alternative lowest = Collections.min(
                        candidates,
                        Comparator.<Alternative, BigDecimal>comparing(plan -> figure.in(plan.figures()))
                                .thenComparing(plan -> plan.figures().cost()));
                notable.add(new Alternative(figure.notableRank(), lowest.plan(), lowest.figures()));
            }
        }
        return notable;
    }

    private Alternative unranked(Checker checker, CostedPlan plan) {
        Assessment assessment = check(checker, plan);
        return new Alternative(0, plan.plan(), Figures.of(assessment, assessment.cost(), 0));
    }

    private static Alternative beside(Alternative best, Alternative plan, int rank) {
        int difference = plan.plan().differenceFrom(best.plan());
        return new Alternative(
                rank, plan.plan(), plan.figures().against(best.figures().cost(), difference));
    }

    private Assessment check(Checker checker, CostedPlan plan) {
        Assessment assessment = checker.assess(plan.plan());
        assessment.violations().forEach(Report::reject);
        BigDecimal claimed = formulation.userCost(plan.cost());
        BigDecimal margin = formulation.userCost(formulation.margin(plan.cost()));
        if (formulation.hasExactCosts()
                && claimed.subtract(assessment.cost()).abs().compareTo(margin) > 0) {
            throw new IllegalStateException(
                    "The solver costs a plan at %s, the checker at %s".formatted(claimed, assessment.cost()));
        }
        return assessment;
    }

    private static void reject(Violation violation) {
        throw new IllegalStateException("The checker rejects a plan of the solver: " + violation.message());
    }

    private @Nullable Today today(@Nullable BigDecimal bestCost) {
        Plan current = formulation.scenario().network().currentPlan();
        int unassigned = (int) Arrays.stream(current.toArray())
                .filter(concentrator -> concentrator == Network.NONE)
                .count();
        if (unassigned == current.size()) {
            return null;
        }
        Checker checker = new Checker(formulation.scenario());
        Assessment today = checker.assess(checker.withSizes(current));
        // Today knows no backups, parents or trenches, so its cost would leave them out.
        Network network = formulation.scenario().network();
        boolean comparable = unassigned == 0
                && network.tiers() == 1
                && !network.hasTrenches()
                && formulation.scenario().rules().backup() == null
                && today.violations().stream().noneMatch(violation -> violation.kind() == Violation.Kind.NO_LINK);
        BigDecimal saving =
                bestCost != null && comparable ? Decimals.tidy(today.cost().subtract(bestCost)) : null;
        Double percent = saving == null ? null : Percent.of(saving, today.cost());
        return new Today(today.cost(), today.isFeasible(), unassigned, saving, percent);
    }
}
