package org.hubplan.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.hubplan.model.Assessment;
import org.hubplan.model.Checker;
import org.hubplan.model.Network;
import org.hubplan.model.Plan;
import org.hubplan.model.Scenario;
import org.hubplan.model.result.Alternative;
import org.hubplan.model.result.Outcome;
import org.hubplan.model.result.Ranking;
import org.hubplan.model.result.Result;
import org.hubplan.model.result.Summary;
import org.hubplan.solver.settings.AlternativesSettings;

/** Every feasible plan of a small scenario, judged by the checker alone. */
public final class BruteForce {
    private final Scenario scenario;
    private final Checker checker;
    private final List<Entry> plans = new ArrayList<>();

    public record Entry(BigDecimal cost, Plan plan) {}

    public BruteForce(Scenario scenario) {
        this.scenario = scenario;
        checker = new Checker(scenario);
        Network network = scenario.network();
        extend(
                new int[network.terminals().size()],
                0,
                new double[network.concentrators().size()]);
        plans.sort(Comparator.comparing(Entry::cost));
    }

    /** Cheapest first. */
    public List<Entry> plans() {
        return plans;
    }

    /** Null where there is no plan. */
    public BigDecimal optimum() {
        return plans.isEmpty() ? null : plans.get(0).cost();
    }

    /** Asserts that the result claims nothing false, and that its list follows the settings. Any algorithm must pass. */
    public void assertTruthful(Result result, AlternativesSettings settings) {
        Summary summary = result.summary();
        String name = scenario.network().name();
        if (plans.isEmpty()) {
            assertThat(summary.outcome()).as(name).isIn(Outcome.INFEASIBLE, Outcome.UNKNOWN);
            assertThat(summary.diagnosis()).as(name).isNotNull();
            return;
        }
        assertThat(summary.outcome()).as(name).isNotEqualTo(Outcome.INFEASIBLE);
        if (summary.lowerBound() != null) {
            assertThat(summary.lowerBound()).as(name).isLessThanOrEqualTo(optimum());
        }
        if (summary.outcome() == Outcome.OPTIMAL) {
            assertThat(summary.cost()).as(name).isEqualByComparingTo(optimum());
        }
        assertList(result, settings.resolved(scenario.network().terminals().size()));
    }

    /** Ties allow many right lists, so each rank is judged against the plans that the result put above it. */
    private void assertList(Result result, AlternativesSettings settings) {
        String name = scenario.network().name();
        boolean proved = result.summary().ranking() == Ranking.PROVED;
        List<Entry> open = new ArrayList<>(plans);
        if (settings.withinPercent() != null && result.summary().cost() != null) {
            BigDecimal factor = BigDecimal.ONE.add(
                    BigDecimal.valueOf(settings.withinPercent()).movePointLeft(2));
            BigDecimal most = result.summary().cost().multiply(factor);
            open.removeIf(entry -> entry.cost().compareTo(most) > 0);
        }
        for (Alternative alternative : result.alternatives()) {
            BigDecimal cost = alternative.figures().cost();
            assertThat(open.contains(new Entry(cost, alternative.plan())))
                    .as("%s: rank %d is feasible, different enough and cheap enough", name, alternative.rank())
                    .isTrue();
            if (proved) {
                assertThat(cost)
                        .as("%s: rank %d", name, alternative.rank())
                        .isEqualByComparingTo(open.get(0).cost());
            }
            open.removeIf(entry -> !entry.plan().differsFrom(alternative.plan(), settings.minDifference()));
        }
        assertThat(result.alternatives())
                .as(name)
                .hasSizeLessThanOrEqualTo(settings.count())
                .isSortedAccordingTo(Comparator.comparing(
                        alternative -> alternative.figures().cost()));
        if (proved && result.alternatives().size() < settings.count()) {
            assertThat(open).as("%s: plans missing from a proved list", name).isEmpty();
        }
    }

    /** Skips only what is plainly impossible; the checker decides the rest. */
    private void extend(int[] assignment, int terminal, double[] load) {
        Network network = scenario.network();
        if (terminal == assignment.length) {
            Plan plan = new Plan(assignment);
            Assessment assessment = checker.assess(plan);
            if (assessment.isFeasible()) {
                plans.add(new Entry(assessment.cost(), plan));
            }
            return;
        }
        for (int concentrator = 0; concentrator < load.length; concentrator++) {
            double before = load[concentrator];
            load[concentrator] += network.linkDemand(terminal, concentrator)
                    * scenario.demandFactor().doubleValue();
            if (network.hasLink(terminal, concentrator)
                    && !scenario.isClosed(concentrator)
                    && (scenario.pin(terminal) == Network.NONE || scenario.pin(terminal) == concentrator)
                    && load[concentrator]
                            <= network.concentrators().get(concentrator).capacity() * 1.000001) {
                assignment[terminal] = concentrator;
                extend(assignment, terminal + 1, load);
            }
            load[concentrator] = before;
        }
    }
}
