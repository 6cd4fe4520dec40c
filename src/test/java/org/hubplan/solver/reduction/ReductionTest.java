package org.hubplan.solver.reduction;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hubplan.model.Assessment;
import org.hubplan.model.Checker;
import org.hubplan.model.EveryRule;
import org.hubplan.model.Plan;
import org.hubplan.model.Scenario;
import org.hubplan.model.Violation.Kind;
import org.hubplan.solver.Assignments;
import org.hubplan.solver.BruteForce;
import org.hubplan.solver.limits.Terms;
import org.hubplan.solver.plan.WorkingPlan;
import org.hubplan.solver.problem.LinkGraph;
import org.junit.jupiter.api.Test;

/** The reduction alone, with no search, against the checker. */
class ReductionTest {
    @Test
    void anAssignmentIsFeasibleJustIfItsPlanIsAndCostsTheSame() {
        Set<Kind> soleReasons = new HashSet<>();
        SplittableRandom random = new SplittableRandom(1);
        Assignments.problems(400).forEach(problem -> {
            LinkGraph graph = Assignments.allLinks(problem);
            Checker checker = new Checker(problem.scenario());
            Stream.generate(() -> Assignments.any(graph, random))
                    .limit(25)
                    .filter(Objects::nonNull)
                    .forEach(links -> {
                        WorkingPlan homing = Assignments.homing(problem, graph, links);
                        Plan plan = problem.toPlan(homing.toArray());
                        if (!Arrays.equals(problem.toAssignment(plan), homing.toArray())) {
                            assertThat(homing.isFeasible())
                                    .as("two sizes of one site in %s", Assignments.name(problem))
                                    .isFalse();
                            soleReasons.add(Kind.SIZE);
                            return;
                        }
                        Assessment checked = checker.assess(plan);
                        assertThat(homing.isFeasible())
                                .as("%s: %s", Assignments.name(problem), checked.violations())
                                .isEqualTo(checked.isFeasible());
                        if (checked.isFeasible()) {
                            assertThat(problem.userCost(homing.cost())).isEqualByComparingTo(checked.cost());
                        } else if (checked.violations().size() == 1) {
                            soleReasons.add(checked.violations().get(0).kind());
                        }
                    });
        });
        assertThat(soleReasons)
                .as("each side limit decided a case by itself")
                .contains(
                        Kind.RESOURCE,
                        Kind.MAX_TERMINALS,
                        Kind.MIN_LOAD,
                        Kind.MAX_OPEN,
                        Kind.MAX_MOVES,
                        Kind.APART,
                        Kind.ZONE,
                        Kind.BACKUP,
                        Kind.SIZE);
    }

    @Test
    void everyFeasiblePlanSurvivesReducingAndLifting() {
        Assignments.problems(120)
                .forEach(problem -> new BruteForce(problem.scenario()).plans().forEach(entry -> {
                    int[] assignment = problem.mapping().reduce(entry.plan());
                    assertThat(problem.mapping().lift(assignment)).isEqualTo(entry.plan());
                    assertThat(new WorkingPlan(problem).changedTo(assignment).isFeasible())
                            .as(Assignments.name(problem))
                            .isTrue();
                }));
    }

    @Test
    void groupsMergeAndBackupsSizesAndRequiredSitesAdd() {
        Mapping mapping = new Mapping(new Scenario(EveryRule.NETWORK, EveryRule.SET));

        int[] assignment = mapping.reduce(EveryRule.PLAN);

        // Three homes, four backups and C3's placeholder, on C1, C2 small, C2 large, C3, C4 and nowhere.
        assertThat(assignment).containsExactly(0, 1, 5, 3, 3, 3, 5, 3);
        assertThat(mapping.lift(assignment)).isEqualTo(EveryRule.PLAN);
    }

    @Test
    void aRebateCoversEveryNegativeTermOfALink() {
        Assignments.problems(200).forEach(problem -> {
            LinkGraph graph = Assignments.allLinks(problem);
            for (int link = 0; link < graph.links; link++) {
                Terms terms = problem.sideLimits()
                        .ofLink(graph.terminal[link], graph.concentrator[link], graph.demand[link], new Terms());
                Terms rebate = problem.sideLimits().ofRebate(graph.concentrator[link], new Terms());
                for (int term = 0; term < terms.size(); term++) {
                    long row = terms.row(term);
                    long perDemand = IntStream.range(0, rebate.size())
                            .filter(each -> rebate.row(each) == row)
                            .mapToLong(rebate::coefficient)
                            .sum();
                    assertThat(terms.coefficient(term)).isGreaterThanOrEqualTo(perDemand * graph.demand[link]);
                }
            }
        });
    }
}
