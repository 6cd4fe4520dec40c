package org.hubplan.model;

import java.util.List;
import java.util.Map;

/** Every rule of one tier and one period at once, and a network with every field that those rules suit. */
public final class EveryRule {
    public static final Rules SET = Rules.builder()
            .set(Rule.DEMAND_FACTOR, 1.5)
            .set(Rule.RESERVE_PERCENT, 10.0)
            .set(Rule.CLOSED, List.of("C4"))
            .set(Rule.PINNED, Map.of("T1", "C1"))
            .set(Rule.FORBIDDEN, List.of(new Rules.Link("T4", "C2")))
            .set(Rule.MAX_LINK_COST, 50.0)
            .set(Rule.MOVE_COST, 0.25)
            .set(Rule.LINK_COST_FACTOR, 2.0)
            .set(Rule.WEIGHT_BY_DEMAND, true)
            .set(Rule.MAX_OPEN, 3)
            .set(Rule.REQUIRED, List.of("C3"))
            .set(Rule.MAX_MOVES, 1)
            .set(Rule.MAX_TERMINALS, 4)
            .set(Rule.MIN_LOAD_PERCENT, 5.0)
            .set(Rule.TOGETHER, List.of(List.of("T1", "T2")))
            .set(Rule.APART, List.of(List.of("T2", "T3")))
            .set(Rule.UNSERVED_PENALTY, 7.0)
            .set(Rule.ALLOW_UNSERVED, true)
            .set(Rule.BACKUP, new Rules.Backup(50.0, 80.0))
            .set(Rule.MAX_LINK_LENGTH, 100.0)
            .build();

    /** With all other rules too, which no one network suits. */
    public static final Rules ALL = SET.toBuilder()
            .set(Rule.TIERS, List.of(new TierRules(2, 4.0, 0.02, 900.0, 3)))
            .set(
                    Rule.PERIODS,
                    List.of(
                            new Period("2027", 500.0, null),
                            new Period("2028", null, Map.of("demandFactor", 1.0, "closed", List.of()))))
            .set(Rule.DISCOUNT_PERCENT, 8.0)
            .set(Rule.INSTALLED, List.of(new Equipment("C1", null), new Equipment("C2", "small")))
            .build();

    /** T4 is too large for any concentrator. The link from T to C costs 10 C + T. */
    public static final Network NETWORK = network();

    /** Keeps every rule. */
    public static final Plan PLAN = new Plan(new int[] {0, 0, 1, -1})
            .with(DecisionKind.BACKUP, new int[] {2, 2, 2, -1})
            .with(DecisionKind.SIZE, new int[] {-1, 0, -1, -1});

    private EveryRule() {}

    private static Network network() {
        List<Terminal> terminals = List.of(
                Terminal.of("T1", new Position.Planar(0, 1), 2.0)
                        .withCurrent("C1")
                        .withDemands(Map.of("ports", 1.0, "power", 0.1)),
                Terminal.of("T2", new Position.Planar(1, 2), 4.0)
                        .withCurrent("C2")
                        .withDemands(Map.of("ports", 2.0, "power", 0.2)),
                Terminal.of("T3", new Position.Planar(5, 1), 6.0).withDemands(Map.of("ports", 1.0)),
                Terminal.of("T4", new Position.Planar(6, 5), 100.0).withCurrent("C1"));
        List<Concentrator> concentrators = List.of(
                site(1).capacity(10)
                        .openingCost(100)
                        .capacities(Map.of("ports", 3.0, "power", 0.3))
                        .maxTerminals(2)
                        .zone("east")
                        .build(),
                site(2).zone("east")
                        .sizes(List.of(
                                Size.of("small", 10, 30).withCapacities(Map.of("ports", 2.0)),
                                Size.of("large", 40, 65).withCapacities(Map.of("ports", 8.0))))
                        .build(),
                site(3).capacity(20).openingCost(5).minLoad(3).build(),
                site(4).capacity(20).build());
        LinkTable.Builder links = new LinkTable.Builder();
        for (int concentrator = 0; concentrator < 4; concentrator++) {
            for (int terminal = 0; terminal < 4; terminal++) {
                Map<String, Double> own = terminal == 2 && concentrator == 1 ? Map.of("ports", 2.0) : Map.of();
                links.add(terminal, concentrator, 10 * (concentrator + 1) + terminal + 1, null, own)
                        .length(2.0 * (concentrator + 1));
            }
        }
        return new Network("every field", null, terminals, concentrators, links.build(4));
    }

    private static Concentrator.Builder site(int number) {
        return Concentrator.builder("C" + number).position(new Position.Planar(2 * number, number % 2 * 3));
    }
}
