package org.hubplan.solver;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import org.hubplan.model.Concentrator;
import org.hubplan.model.LinkTable;
import org.hubplan.model.Metric;
import org.hubplan.model.Network;
import org.hubplan.model.Position;
import org.hubplan.model.Rule;
import org.hubplan.model.Rules;
import org.hubplan.model.Scenario;
import org.hubplan.model.Terminal;

/** Small random scenarios that between them use every feature of the model. About a third have no plan. */
public final class RandomScenarios {
    private final Random random;
    private final int terminalCount;
    private final int concentratorCount;

    /** Demands and capacities are whole multiples of this: ones, tenths, or bit/s. */
    private final BigDecimal unit;

    private RandomScenarios(long seed, int mostTerminals, int mostConcentrators) {
        random = new Random(new SplittableRandom(seed).nextLong());
        terminalCount = 1 + Math.max(random.nextInt(mostTerminals), random.nextInt(mostTerminals));
        concentratorCount = 1 + Math.max(random.nextInt(mostConcentrators), random.nextInt(mostConcentrators));
        unit = new BigDecimal(List.of("1", "1", "0.1", "1000000007").get(random.nextInt(4)));
    }

    /** Up to 7 terminals and 4 concentrators, which {@link BruteForce} lists in a few milliseconds. */
    public static Scenario of(long seed) {
        return of(seed, 7, 4);
    }

    public static Scenario of(long seed, int mostTerminals, int mostConcentrators) {
        RandomScenarios maker = new RandomScenarios(seed, mostTerminals, mostConcentrators);
        Network network = maker.network("random-" + seed);
        return new Scenario(network, maker.chance(0.3) ? Rules.NONE : maker.rules(network));
    }

    private Network network(String name) {
        boolean listed = chance(0.5);
        Metric metric = listed ? null : Metric.values()[random.nextInt(3)];
        boolean equalDemands = chance(0.15);
        boolean uneven = chance(0.3);
        boolean homed = chance(0.4);
        List<Terminal> terminals = new ArrayList<>();
        int total = 0;
        for (int index = 0; index < terminalCount; index++) {
            int demand = equalDemands ? 3 : chance(0.04) ? 0 : 1 + random.nextInt(6);
            total += demand;
            String current = homed && chance(0.9) ? anyConcentrator() : null;
            double amount =
                    amount(demand) + (uneven && !equalDemands && unit.intValue() > 1 ? random.nextInt(1000) : 0);
            terminals.add(
                    Terminal.of("T" + (index + 1), position(metric), amount).withCurrent(current));
        }
        boolean opening = chance(0.35);
        double share = total * (1.05 + random.nextDouble()) / concentratorCount;
        List<Concentrator> concentrators = new ArrayList<>();
        for (int index = 0; index < concentratorCount; index++) {
            double capacity = amount((int) Math.ceil(share * (0.6 + 0.9 * random.nextDouble())));
            double openingCost = opening && chance(0.8) ? random.nextInt(120) / 2.0 : 0;
            concentrators.add(Concentrator.of("C" + (index + 1), position(metric), capacity, openingCost));
        }
        return new Network(name, metric, terminals, concentrators, listed ? links() : null);
    }

    private LinkTable links() {
        double density = chance(0.5) ? 1 : 0.8;
        boolean ownDemands = chance(0.5);
        // A narrow range makes many ties.
        int costs = chance(0.3) ? 3 : 50;
        double divisor = chance(0.3) ? 100 : 1;
        LinkTable.Builder links = new LinkTable.Builder();
        for (int terminal = 0; terminal < terminalCount; terminal++) {
            for (int concentrator = 0; concentrator < concentratorCount; concentrator++) {
                if (chance(density)) {
                    Double demand = ownDemands && chance(0.8) ? amount(1 + random.nextInt(6)) : null;
                    links.add(terminal, concentrator, random.nextInt(costs) / divisor, demand);
                }
            }
        }
        return links.build(terminalCount);
    }

    private Rules rules(Network network) {
        Map<String, String> pinned = new HashMap<>();
        while (chance(0.25)) {
            pinned.put(anyTerminal(), anyConcentrator());
        }
        List<Rules.Link> forbidden = new ArrayList<>();
        while (chance(0.4)) {
            forbidden.add(new Rules.Link(anyTerminal(), anyConcentrator()));
        }
        return Rules.builder()
                .set(Rule.DEMAND_FACTOR, chance(0.25) ? List.of(0.5, 1.1, 1.2).get(random.nextInt(3)) : null)
                .set(
                        Rule.RESERVE_PERCENT,
                        chance(0.2) ? List.of(5.0, 10.0, 12.5).get(random.nextInt(3)) : null)
                .set(Rule.CLOSED, chance(0.15) ? List.of(anyConcentrator()) : null)
                .set(Rule.PINNED, pinned)
                .set(Rule.FORBIDDEN, forbidden)
                .set(
                        Rule.MAX_LINK_COST,
                        chance(0.25) ? (network.links() == null ? 35.0 : 25.0) + random.nextInt(25) : null)
                .set(Rule.MOVE_COST, chance(0.5) ? random.nextInt(40) / 2.0 : null)
                .build();
    }

    private Position position(Metric metric) {
        if (metric == null) {
            return null;
        }
        return metric == Metric.GEODESIC
                ? new Position.Geographic(47 + random.nextDouble() / 2, 8 + random.nextDouble() / 2)
                : new Position.Planar(random.nextInt(60), random.nextInt(60));
    }

    private double amount(int units) {
        return unit.multiply(BigDecimal.valueOf(units)).doubleValue();
    }

    private String anyTerminal() {
        return "T" + (1 + random.nextInt(terminalCount));
    }

    private String anyConcentrator() {
        return "C" + (1 + random.nextInt(concentratorCount));
    }

    private boolean chance(double probability) {
        return random.nextDouble() < probability;
    }
}
