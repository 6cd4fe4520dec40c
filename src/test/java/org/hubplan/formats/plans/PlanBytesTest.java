package org.hubplan.formats.plans;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.hubplan.model.DecisionKind;
import org.hubplan.model.EveryRule;
import org.hubplan.model.Limits;
import org.hubplan.model.Network;
import org.hubplan.model.Plan;
import org.junit.jupiter.api.Test;

class PlanBytesTest {
    @Test
    void theStoredFormIsFixed() {
        assertThat(PlanBytes.encode(new Plan(new int[] {0, Network.NONE, 254}))).containsExactly(1, 1, 0, 255);
        assertThat(PlanBytes.encode(new Plan(new int[] {0, 255}))).containsExactly(2, 0, 1, 1, 0);
    }

    @Test
    void backupsAndSizesFollowTheHomes() {
        Plan sized = new Plan(new int[] {0, Network.NONE}).with(DecisionKind.SIZE, new int[] {1});
        assertThat(PlanBytes.encode(sized)).containsExactly(255, 0, 0, 0, 3, 1, 1, 0, 0, 0, 0, 0, 0, 0, 0, 2, 1, 2);
        for (Plan plan : List.of(
                sized, EveryRule.PLAN, new Plan(new int[] {0, 1}).with(DecisionKind.BACKUP, new int[] {70_000, 0}))) {
            assertThat(PlanBytes.decode(PlanBytes.encode(plan))).isEqualTo(plan);
        }
    }

    @Test
    void plansComeBackOnBothSidesOfEachWidth() {
        for (int highest : new int[] {0, 254, 255, 65_534, 65_535, Limits.CONCENTRATORS - 1}) {
            Plan plan = new Plan(new int[] {highest, Network.NONE, highest / 2, 0});
            assertThat(PlanBytes.decode(PlanBytes.encode(plan))).isEqualTo(plan);
        }
    }
}
