package org.hubplan.bench.peers;

import ai.timefold.solver.core.api.domain.entity.PlanningEntity;
import ai.timefold.solver.core.api.domain.solution.PlanningEntityCollectionProperty;
import ai.timefold.solver.core.api.domain.solution.PlanningScore;
import ai.timefold.solver.core.api.domain.solution.PlanningSolution;
import ai.timefold.solver.core.api.domain.solution.ProblemFactCollectionProperty;
import ai.timefold.solver.core.api.domain.valuerange.ValueRangeProvider;
import ai.timefold.solver.core.api.domain.variable.PlanningVariable;
import ai.timefold.solver.core.api.score.buildin.hardsoftlong.HardSoftLongScore;
import ai.timefold.solver.core.api.score.stream.Constraint;
import ai.timefold.solver.core.api.score.stream.ConstraintCollectors;
import ai.timefold.solver.core.api.score.stream.ConstraintFactory;
import ai.timefold.solver.core.api.score.stream.ConstraintProvider;
import java.util.List;

/** The problem as Timefold's documentation would model it. Its classes are public because Timefold reflects on them. */
public final class TimefoldModel {
    private TimefoldModel() {}

    public record Hub(int index, long capacity, long openingCost) {}

    /** One terminal and its choice of hub. */
    @PlanningEntity
    public static class Homing {
        int terminal;
        long leastDemand;

        /** By hub index. */
        LinkSet.Link[] links = {};

        @ValueRangeProvider(id = "reach")
        List<Hub> reach = List.of();

        @PlanningVariable(valueRangeProviderRefs = "reach")
        Hub hub;

        LinkSet.Link link() {
            return links[hub.index()];
        }
    }

    @PlanningSolution
    public static class Solution {
        @ProblemFactCollectionProperty
        List<Hub> hubs = List.of();

        @PlanningEntityCollectionProperty
        List<Homing> homings = List.of();

        @PlanningScore
        HardSoftLongScore score;
    }

    public static class Constraints implements ConstraintProvider {
        @Override
        public Constraint[] defineConstraints(ConstraintFactory factory) {
            var loads = factory.forEach(Homing.class)
                    .groupBy(
                            homing -> homing.hub,
                            ConstraintCollectors.sumLong(homing -> homing.link().demand()));
            return new Constraint[] {
                loads.filter((hub, load) -> load > hub.capacity())
                        .penalizeLong(HardSoftLongScore.ONE_HARD, (hub, load) -> load - hub.capacity())
                        .asConstraint("capacity"),
                loads.filter((hub, load) -> hub.openingCost() > 0)
                        .penalizeLong(HardSoftLongScore.ONE_SOFT, (hub, load) -> hub.openingCost())
                        .asConstraint("opening cost"),
                factory.forEach(Homing.class)
                        .penalizeLong(
                                HardSoftLongScore.ONE_SOFT,
                                homing -> homing.link().cost())
                        .asConstraint("link cost")
            };
        }
    }
}
