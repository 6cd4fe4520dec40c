package org.hubplan.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hubplan.model.Assessment;
import org.hubplan.model.Checker;
import org.hubplan.model.DecisionKind;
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

    /** @param unserved 0 unless plans rank by it */
    public record Entry(BigDecimal cost, Plan plan, BigDecimal unserved) {}

    private static final Comparator<Entry> ORDER =
            Comparator.comparing(Entry::unserved).thenComparing(Entry::cost);

    public BruteForce(Scenario scenario) {
        this.scenario = scenario;
        checker = new Checker(scenario);
        Network network = scenario.network();
        int terminals = network.terminals().size();
        extend(
                new int[terminals],
                new int[terminals],
                0,
                new double[network.concentrators().size()]);
        plans.sort(ORDER);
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
        Entry best = result.alternatives().isEmpty()
                ? null
                : entry(result.alternatives().get(0).plan());
        if (summary.lowerBound() != null) {
            plans.stream()
                    .filter(entry -> best == null || entry.unserved().compareTo(best.unserved()) <= 0)
                    .map(Entry::cost)
                    .min(Comparator.naturalOrder())
                    .ifPresent(
                            least -> assertThat(summary.lowerBound()).as(name).isLessThanOrEqualTo(least));
        }
        if (summary.outcome() == Outcome.OPTIMAL) {
            assertThat(best).as(name).usingComparator(ORDER).isEqualTo(plans.get(0));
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
            Entry listed = entry(alternative.plan());
            assertThat(listed.cost())
                    .as(name)
                    .isEqualByComparingTo(alternative.figures().cost());
            assertThat(open.stream().anyMatch(entry -> !entry.plan().differsFrom(listed.plan(), 1)))
                    .as("%s: rank %d is feasible, different enough and cheap enough", name, alternative.rank())
                    .isTrue();
            if (proved) {
                assertThat(listed)
                        .as("%s: rank %d", name, alternative.rank())
                        .usingComparator(ORDER)
                        .isEqualTo(open.get(0));
            }
            open.removeIf(entry -> !entry.plan().differsFrom(alternative.plan(), settings.minDifference()));
        }
        assertThat(result.alternatives())
                .as(name)
                .hasSizeLessThanOrEqualTo(settings.count())
                .isSortedAccordingTo(Comparator.comparing(alternative -> entry(alternative.plan()), ORDER));
        if (proved && result.alternatives().size() < settings.count()) {
            assertThat(open).as("%s: plans missing from a proved list", name).isEmpty();
        }
    }

    /** Null for a plan that breaks a limit. */
    private Entry entry(Plan plan) {
        Assessment assessment = checker.assess(plan);
        BigDecimal unserved = scenario.rules().allowUnserved() == null ? BigDecimal.ZERO : assessment.unservedDemand();
        boolean dropsNeedlessly = scenario.neverInTheWay().stream()
                .anyMatch(terminal -> plan.concentratorOf(terminal) == Network.NONE
                        && IntStream.range(0, scenario.network().concentrators().size())
                                .anyMatch(site -> {
                                    int[] homes = plan.toArray();
                                    homes[terminal] = site;
                                    return checker.assess(checker.withSizes(new Plan(homes)))
                                            .isFeasible();
                                }));
        return assessment.isFeasible() && !dropsNeedlessly ? new Entry(assessment.cost(), plan, unserved) : null;
    }

    /** Skips only what is plainly impossible; the checker decides the rest. */
    private void extend(int[] homes, int[] backups, int terminal, double[] load) {
        Network network = scenario.network();
        if (terminal == homes.length) {
            Plan plan = new Plan(homes).with(DecisionKind.BACKUP, backups);
            Optional.ofNullable(entry(network.hasSizes() ? checker.withSizes(plan) : plan))
                    .ifPresent(plans::add);
            return;
        }
        backups[terminal] = Network.NONE;
        if (scenario.rules().mayLeaveUnserved()) {
            homes[terminal] = Network.NONE;
            extend(homes, backups, terminal + 1, load);
        }
        for (int concentrator = 0; concentrator < load.length; concentrator++) {
            double before = load[concentrator];
            load[concentrator] += network.linkDemand(terminal, concentrator)
                    * scenario.demandFactor().doubleValue();
            if (isUsable(terminal, concentrator)
                    && (scenario.pin(terminal) == Network.NONE || scenario.pin(terminal) == concentrator)
                    && load[concentrator]
                            <= network.concentrators().get(concentrator).capacity() * 1.000001) {
                homes[terminal] = concentrator;
                extendWithBackups(homes, backups, terminal, load);
            }
            load[concentrator] = before;
        }
    }

    private void extendWithBackups(int[] homes, int[] backups, int terminal, double[] load) {
        if (scenario.rules().backup() == null) {
            extend(homes, backups, terminal + 1, load);
            return;
        }
        for (int backup = 0; backup < load.length; backup++) {
            if (backup != homes[terminal] && isUsable(terminal, backup)) {
                backups[terminal] = backup;
                extend(homes, backups, terminal + 1, load);
            }
        }
    }

    private boolean isUsable(int terminal, int concentrator) {
        return scenario.network().hasLink(terminal, concentrator) && !scenario.isClosed(concentrator);
    }
}
