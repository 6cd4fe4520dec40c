package org.hubplan.solver.improve;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.hubplan.model.Checker;
import org.hubplan.model.Concentrator;
import org.hubplan.model.LinkTable;
import org.hubplan.model.Network;
import org.hubplan.model.Rule;
import org.hubplan.model.Rules;
import org.hubplan.model.Scenario;
import org.hubplan.model.Terminal;
import org.hubplan.solver.bound.LinkPicker;
import org.hubplan.solver.generator.NetworkGenerator;
import org.hubplan.solver.plan.WorkingPlan;
import org.hubplan.solver.problem.AssignmentProblem;
import org.hubplan.solver.work.Effort;
import org.junit.jupiter.api.Test;

class TransferChainsTest {
    private static final Effort NO_LIMIT = new Effort(() -> false);

    /**
     * The concentrators of the line are full, but for one unit at its far end. A terminal of 5 and one of 4 can change places between each two, which is
     * the only way to pass on a single unit.
     */
    @Test
    void carriesOneUnitOfOverloadThroughFullConcentrators() {
        AssignmentProblem problem = line(30, 9);
        WorkingPlan plan = new WorkingPlan(problem)
                .changedTo(IntStream.range(0, problem.terminals())
                        .map(terminal -> terminal / 2 + terminal % 2)
                        .toArray());
        assertThat(plan.room(0)).isEqualTo(-1);

        boolean mended = new TransferChains(
                        plan, new LinkPicker(problem).all(NO_LIMIT), new double[problem.concentrators()], NO_LIMIT)
                .repair(Long.MAX_VALUE / 2);

        assertThat(mended).isTrue();
        assertThat(plan.cost()).isEqualTo(problem.planCost(plan.toArray()));
        assertThat(new Checker(problem.scenario())
                        .assess(problem.toPlan(plan.toArray()))
                        .isFeasible())
                .isTrue();
        assertThat(plan.concentratorOf(problem.terminals() - 2))
                .as("the last swap")
                .isEqualTo(problem.concentrators() - 1);
    }

    @Test
    void neverMakesAPlanDearerOrBreaksALimit() {
        int gains = 0;
        for (int seed = 0; seed < 30; seed++) {
            Network network = NetworkGenerator.generate(60, 24, 4, seed);
            Rules rules = seed % 2 == 0 ? Rules.NONE : Rules.NONE.with(Rule.MAX_TERMINALS, 14);
            AssignmentProblem problem = new AssignmentProblem(new Scenario(network, rules));
            WorkingPlan plan = new WorkingPlan(problem);
            FirstFit.complete(plan, new double[problem.concentrators()], NO_LIMIT);
            if (plan.isFeasible()) {
                long before = plan.cost();
                double[] price = new SplittableRandom(seed)
                        .doubles(problem.concentrators(), 0, 10)
                        .toArray();

                new TransferChains(plan, new LinkPicker(problem).all(NO_LIMIT), price, NO_LIMIT)
                        .descend(site -> true, Long.MAX_VALUE / 2);

                assertThat(new Checker(problem.scenario())
                                .assess(problem.toPlan(plan.toArray()))
                                .violations())
                        .isEmpty();
                assertThat(problem.planCost(plan.toArray()))
                        .isEqualTo(plan.cost())
                        .isLessThanOrEqualTo(before);
                gains += plan.cost() < before ? 1 : 0;
            }
        }
        assertThat(gains).isGreaterThan(15);
    }

    /** Terminals 2k and 2k + 1 can use concentrators k and k + 1. */
    private static AssignmentProblem line(int sites, int between) {
        List<Terminal> terminals = new ArrayList<>();
        LinkTable.Builder links = new LinkTable.Builder();
        for (int terminal = 0; terminal < 2 * (sites - 1); terminal++) {
            terminals.add(Terminal.of("T" + terminal, null, terminal % 2 == 0 ? 5.0 : 4.0));
            links.add(terminal, terminal / 2, 1, null).add(terminal, terminal / 2 + 1, 2, null);
        }
        List<Concentrator> concentrators = IntStream.range(0, sites)
                .mapToObj(site -> Concentrator.of("C" + site, null, site == 0 ? 4 : site == sites - 1 ? 5 : between, 0))
                .toList();
        return new AssignmentProblem(
                Scenario.of(new Network("line", null, terminals, concentrators, links.build(terminals.size()))));
    }
}
