package org.hubplan.solver.genetic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hubplan.model.Networks.of;

import org.hubplan.model.Network;
import org.hubplan.model.Networks;
import org.hubplan.model.Scenario;
import org.hubplan.solver.generator.NetworkGenerator;
import org.hubplan.solver.greedy.GreedyStart;
import org.hubplan.solver.problem.AssignmentProblem;
import org.hubplan.solver.reduction.LinkSearch;
import org.hubplan.solver.settings.Encoding;
import org.hubplan.solver.work.Budget;
import org.hubplan.solver.work.ParallelLoop;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DecoderTest {
    /** Section 7: t9, t3 and t7 leave room for 6, 9 and 8, and then t10, of demand 4, costs 46, 91 and 34. */
    @Test
    void lc1GivesEachConcentratorOneTerminalFirst() {
        Network network =
                Networks.listed(of(6, 3, 4, 4), of(12, 12, 12), of(9, 1, 1), of(1, 9, 1), of(1, 1, 9), of(46, 91, 34));

        Member member = decode(new AssignmentProblem(Scenario.of(network)), Encoding.LC1, 0, 1, 2, 3);

        assertThat(member.concentratorOf).containsExactly(0, 1, 2, 2);
        assertThat(member.cost).isEqualTo(27 + 34);
    }

    /** Section 8: t5, of demand 1, costs 56, 18 and 107, and leaves c2 room for 11. */
    @Test
    void lc2HomesTheFirstTerminalAtLeastCost() {
        Network network = Networks.listed(of(1, 12), of(12, 12, 12), of(56, 18, 107), of(3, 1, 2));

        assertThat(decode(new AssignmentProblem(Scenario.of(network)), Encoding.LC2, 0, 1).concentratorOf)
                .containsExactly(1, 2);
    }

    @Test
    void aTerminalWithoutRoomIsStranded() {
        Member member =
                decode(new AssignmentProblem(Scenario.of(Networks.packing(of(2, 2, 2), 3, 3))), Encoding.LC2, 2, 1, 0);

        assertThat(member.concentratorOf).containsExactly(AssignmentProblem.UNASSIGNED, 1, 0);
        assertThat(member.stranded).isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 301})
    void linksBeyondTheNearestAreFoundToo(double openingCost) {
        Network network = Networks.withOpeningCost(NetworkGenerator.generate(1500, 12, 1, 1), openingCost);
        AssignmentProblem problem = new AssignmentProblem(Scenario.of(network));
        GreedyStart start = new GreedyStart(problem);

        Member member = decode(problem, Encoding.LC2, start.freeTerminals());

        LinkSearch search = start.newLinkSearch();
        for (int terminal : member.order) {
            int expected = search.cheapest(terminal, 1) == 0 ? AssignmentProblem.UNASSIGNED : search.concentrator(0);
            assertThat(member.concentratorOf[terminal]).isEqualTo(expected);
            if (expected != AssignmentProblem.UNASSIGNED) {
                search.setRoom(expected, search.room(expected) - search.demand(0));
                search.setPrice(expected, 0);
            }
        }
        assertThat(member.cost).isEqualTo(problem.planCost(member.concentratorOf));
    }

    private static Member decode(AssignmentProblem problem, Encoding encoding, int... order) {
        GreedyStart start = new GreedyStart(problem);
        Budget budget = new Budget(1, () -> false);
        Member member = new Member(order, start.assignment());
        try (ParallelLoop loop = new ParallelLoop(1)) {
            new Decoder(problem, start, new NearLinks(problem, loop, budget), encoding, budget).decode(member);
        }
        return member;
    }
}
