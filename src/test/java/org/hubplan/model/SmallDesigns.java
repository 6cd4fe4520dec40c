package org.hubplan.model;

import java.util.List;
import java.util.Map;

/** A fibre design and a programme that can be worked out on paper. */
public final class SmallDesigns {
    /** A road of 100 from the exchange X past the cabinet S, with homes 3 beside it, and a duct along its first half. */
    public static final Scenario VILLAGE = new Scenario(
            new Network(
                    "village",
                    null,
                    List.of(Terminal.of("A", at(60, 3), 2.0), Terminal.of("B", at(90, -3), 1.0)),
                    List.of(
                            Concentrator.builder("S")
                                    .position(at(40, 0))
                                    .capacity(8)
                                    .openingCost(100)
                                    .build(),
                            Concentrator.builder("X")
                                    .position(at(0, 0))
                                    .capacity(8)
                                    .tier(2)
                                    .runningCost(7)
                                    .loadCost(0.5)
                                    .build()),
                    null,
                    null,
                    new RouteLayer.Builder()
                            .corner(100, 0)
                            .corner(50, 0)
                            .corner(0, 0)
                            .endLine(1, 10.0, "road")
                            .corner(0, 0)
                            .corner(50, 0)
                            .endLine(2, null, "duct")
                            .build(),
                    Units.NONE,
                    null),
            Rules.NONE.with(Rule.TIERS, List.of(new TierRules(2, 3.0, 0.1, null, null))));

    /** Digs the whole road up to B. */
    public static final Plan DESIGN = new Plan(new int[] {0, 0})
            .with(DecisionKind.PARENT, new int[] {1, Network.NONE})
            .withTrenches(List.of(new Trench(0, 10, 100)));

    /** A grows in 2028, when B comes, and that year lifts the run's growth. C1 is installed at its small size. */
    public static final Scenario YEARS = new Scenario(
            new Network(
                    "growing",
                    null,
                    List.of(
                            Terminal.of("A", at(0, 0), 8.0).withCurrent("C1").withForecast(Map.of("2028", 20.0)),
                            Terminal.of("B", at(0, 0), 1.0).withForecast(Map.of("2027", 0.0))),
                    List.of(
                            Concentrator.builder("C1")
                                    .position(at(0, 1))
                                    .sizes(List.of(
                                            Size.of("small", 10, 100),
                                            Size.of("large", 30, 250).withRunningCost(20.0)))
                                    .installed("small")
                                    .runningCost(5)
                                    .build(),
                            Concentrator.of("C2", at(0, 2), 50, 1000)),
                    null),
            Rules.builder()
                    .set(Rule.DEMAND_FACTOR, 1.25)
                    .set(Rule.MOVE_COST, 3.0)
                    .set(Rule.DISCOUNT_PERCENT, 100.0)
                    .set(
                            Rule.PERIODS,
                            List.of(
                                    new Period("2027", 0.0, null),
                                    new Period("2028", 149.0, Map.of("demandFactor", 1)),
                                    new Period("2029", null, null)))
                    .build());

    /** Enlarges C1 in 2028, for 1 more than the budget, and builds C2 in 2029. */
    public static final Plan PROGRAMME = new Checker(YEARS)
            .withSizes(Plan.programme(List.of(
                    new Plan(new int[] {0, Network.NONE}), new Plan(new int[] {0, 0}), new Plan(new int[] {0, 1}))));

    private SmallDesigns() {}

    private static Position at(double x, double y) {
        return new Position.Planar(x, y);
    }
}
