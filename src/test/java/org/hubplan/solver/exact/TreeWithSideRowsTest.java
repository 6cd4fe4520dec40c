package org.hubplan.solver.exact;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.hubplan.solver.Assignments;
import org.hubplan.solver.bound.Domain;
import org.hubplan.solver.pool.CostedPlan;
import org.hubplan.solver.problem.AssignmentProblem;
import org.hubplan.solver.problem.LinkGraph;
import org.junit.jupiter.api.Test;

/** The tree alone, from arbitrary multipliers, against a list of all assignments. */
class TreeWithSideRowsTest {
    private static final int WANTED = 4;

    @Test
    void listsTheCheapestAssignments() {
        SplittableRandom random = new SplittableRandom(1);
        List<AssignmentProblem> problems = Assignments.problems(300)
                .filter(problem -> !problem.sideLimits().isEmpty())
                .toList();
        for (AssignmentProblem problem : problems) {
            LinkGraph graph = Assignments.allLinks(problem);
            List<Long> costs = new ArrayList<>();
            Assignments.forEach(graph, links -> {
                if (Assignments.fits(graph, links)) {
                    costs.add(Assignments.cost(graph, links));
                }
            });
            RankGoal goal = RankGoal.cheapestPlans(graph, null, problem.dearestPlan(), WANTED, List.of());
            double[] multiplier =
                    random.doubles(graph.terminals + graph.rows().count, 0, 10).toArray();
            TreeNode root = TreeNode.root(new Domain(graph), multiplier, 0, problem.dearestPlan());

            List<TreeNode> open = new Tree(
                            graph,
                            new BranchHistory(graph.terminals + graph.concentrators),
                            Tree.DEEPEST,
                            List.of(root))
                    .search(goal, Long.MAX_VALUE, Assignments.effort());

            assertThat(open).isEmpty();
            assertThat(goal.plans().stream()
                            .map(CostedPlan::cost)
                            .sorted()
                            .limit(WANTED)
                            .toList())
                    .as(Assignments.name(problem))
                    .isEqualTo(costs.stream().sorted().limit(WANTED).toList());
        }
        assertThat(problems).hasSizeGreaterThan(100);
    }
}
