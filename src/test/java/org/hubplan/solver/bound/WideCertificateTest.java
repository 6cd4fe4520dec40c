package org.hubplan.solver.bound;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.hubplan.model.Concentrator;
import org.hubplan.model.Metric;
import org.hubplan.model.Network;
import org.hubplan.model.Position;
import org.hubplan.model.Rule;
import org.hubplan.model.Rules;
import org.hubplan.model.Scenario;
import org.hubplan.model.Size;
import org.hubplan.model.Terminal;
import org.hubplan.solver.Assignments;
import org.hubplan.solver.BruteForce;
import org.hubplan.solver.plan.WorkingPlan;
import org.hubplan.solver.problem.AssignmentProblem;
import org.hubplan.solver.problem.LinkGraph;
import org.hubplan.solver.work.Effort;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Above the size at which all links are held, a bound rests on a deduction for the links that it never saw. The network
 * is many copies of a small town, so far apart that no link between two pays, which makes its optimum known.
 */
class WideCertificateTest {
    private static final int TOWNS = 140;

    enum Limit {
        NONE,
        LEAST_LOAD,
        RESOURCE,
        BACKUP,
        SIZES
    }

    @ParameterizedTest
    @EnumSource
    void theBoundNeverPassesAKnownPlanOrTheBoundOverAllLinks(Limit limit) {
        BigDecimal town = new BruteForce(scenario(1, limit)).optimum();
        AssignmentProblem problem = new AssignmentProblem(scenario(TOWNS, limit));
        BigDecimal known = town.multiply(BigDecimal.valueOf(TOWNS));
        Effort effort = Assignments.effort();
        LinkPicker picker = new LinkPicker(problem);
        PriceSearch prices = new PriceSearch(picker, new WorkingPlan(problem).toArray(), null, effort);
        for (int stage = 0; stage < 5 && !prices.isDone(); stage++) {
            prices.advance(effort);
        }

        Guide guide = new RootBound(prices, false)
                .advance(problem.dearestPlan(), effort)
                .guide();

        assertThat(guide.all()).isNull();
        assertThat(problem.userCost(prices.bound())).isLessThanOrEqualTo(known);
        assertThat(problem.userCost(guide.leastCost())).isBetween(known.multiply(new BigDecimal("0.5")), known);
        LinkGraph all = picker.all(effort);
        Relaxation whole = Relaxation.ofWhole(all, problem, effort);
        assertThat(guide.leastCost())
                .isLessThanOrEqualTo(whole.roundUp(whole.evaluate(guide.multipliersOn(all), effort)));
    }

    private static Scenario scenario(int towns, Limit limit) {
        List<Terminal> terminals = new ArrayList<>();
        List<Concentrator> concentrators = new ArrayList<>();
        for (int town = 0; town < towns; town++) {
            Random random = new Random(7);
            for (int index = 0; index < (limit == Limit.BACKUP ? 3 : 6); index++) {
                terminals.add(Terminal.of("T" + terminals.size(), place(town, random), 2.0 + random.nextInt(4))
                        .withDemands(limit == Limit.RESOURCE ? Map.of("ports", 1.0 + index % 2) : Map.of()));
            }
            for (int index = 0; index < 3; index++) {
                Concentrator.Builder site =
                        Concentrator.builder("C" + concentrators.size()).position(place(town, random));
                concentrators.add((limit == Limit.SIZES
                                ? site.sizes(List.of(Size.of("small", 6, 10), Size.of("large", 14, 25)))
                                : site.capacity(11)
                                        .capacities(limit == Limit.RESOURCE ? Map.of("ports", 3.0) : Map.of()))
                        .build());
            }
        }
        Rules rules = Rules.builder()
                .set(Rule.MIN_LOAD_PERCENT, limit == Limit.LEAST_LOAD ? 60.0 : null)
                .set(Rule.BACKUP, limit == Limit.BACKUP ? new Rules.Backup(50.0, 80.0) : null)
                .build();
        return new Scenario(new Network("towns", Metric.EUCLIDEAN_ROUNDED, terminals, concentrators, null), rules);
    }

    private static Position place(int town, Random random) {
        return new Position.Planar(town % 12 * 400 + random.nextInt(50), town / 12 * 400 + random.nextInt(50));
    }
}
