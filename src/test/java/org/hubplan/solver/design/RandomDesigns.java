package org.hubplan.solver.design;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.hubplan.model.Concentrator;
import org.hubplan.model.InvalidInputException;
import org.hubplan.model.LinkTable;
import org.hubplan.model.Metric;
import org.hubplan.model.Network;
import org.hubplan.model.Position;
import org.hubplan.model.RouteLayer;
import org.hubplan.model.Rule;
import org.hubplan.model.Rules;
import org.hubplan.model.Scenario;
import org.hubplan.model.Size;
import org.hubplan.model.Terminal;
import org.hubplan.model.TierRules;
import org.hubplan.model.Units;
import org.hubplan.model.Uplink;
import org.jspecify.annotations.Nullable;

/** Networks with tiers, trenches or both, under random mixes of all rules, and small enough to try every plan. */
final class RandomDesigns {
    private static final String PORTS = "ports";

    private final Random random;
    private final boolean trenches;
    private final boolean ports;
    private final int tiers;
    private final int terminals;
    private final List<Position> corners;
    private final List<Concentrator> sites = new ArrayList<>();

    private RandomDesigns(long seed) {
        random = new Random(new SplittableRandom(seed).nextLong());
        trenches = chance(0.5);
        ports = chance(0.2);
        tiers = trenches ? (int) oneOf(1, 2, 2, 3) : (int) oneOf(2, 2, 3, 4);
        terminals = trenches ? 3 : random.nextInt(3, 6);
        corners = IntStream.range(0, 5)
                .<Position>mapToObj(corner -> new Position.Planar(10 * corner + random.nextInt(10), random.nextInt(40)))
                .toList();
        for (int tier = 1; tier <= tiers; tier++) {
            int most = tier == 1 && !trenches ? 3 : 2;
            for (int count = chance(0.8) ? most : most - 1; count > 0; count--) {
                sites.add(site(tier));
            }
        }
    }

    static Scenario of(long seed) {
        RandomDesigns maker = new RandomDesigns(seed);
        Network network = maker.network();
        while (true) {
            try {
                return new Scenario(network, maker.rules());
            } catch (InvalidInputException contradiction) {
                // The next draw is unlikely to contradict itself too.
            }
        }
    }

    private Network network() {
        boolean homed = chance(0.4);
        List<Terminal> homes = IntStream.range(0, terminals)
                .mapToObj(index -> Terminal.of("T" + index, position(), oneOf(0, 1, 1, 2, 2.5, 3, 5))
                        .withCurrent(homed && chance(0.9) ? home() : null)
                        .withDemands(ports ? Map.of(PORTS, oneOf(0, 1, 2)) : Map.of()))
                .toList();
        LinkTable links = chance(0.25) ? links() : null;
        Metric metric = trenches || chance(0.5) ? Metric.EUCLIDEAN : Metric.EUCLIDEAN_ROUNDED;
        return new Network(
                "random",
                metric,
                homes,
                sites,
                links,
                null,
                trenches ? routes() : null,
                Units.NONE,
                tiers > 1 && chance(0.25) ? uplinks() : null);
    }

    private Concentrator site(int tier) {
        Concentrator.Builder site = Concentrator.builder("C" + sites.size())
                .tier(tier)
                .position(position())
                .maxTerminals(chance(0.2) ? random.nextInt(1, 4) : null)
                .minLoad(chance(0.1) ? random.nextInt(6) : 0)
                .runningCost(chance(0.2) ? random.nextInt(30) : 0)
                .loadCost(chance(0.2) ? random.nextInt(20) / 4.0 : 0);
        int capacity = random.nextInt(4, 10) + 3 * tier;
        if (chance(0.7)) {
            return site.capacity(capacity)
                    .openingCost(random.nextInt(100))
                    .capacities(portLimit(tier))
                    .installed(chance(0.1) ? Concentrator.ALL_INSTALLED : null)
                    .build();
        }
        return site.sizes(List.of(
                        Size.of("small", capacity / 2.0, random.nextInt(50))
                                .withCapacities(portLimit(tier))
                                .withLoadCost(chance(0.3) ? 3.0 : null),
                        Size.of("large", capacity, random.nextInt(40, 120)).withCapacities(portLimit(tier))))
                .installed(chance(0.2) ? "small" : null)
                .build();
    }

    private Map<String, Double> portLimit(int tier) {
        return ports && tier == 1 && chance(0.8) ? Map.of(PORTS, oneOf(2, 3, 4)) : Map.of();
    }

    /** Mostly a tree through all corners, and a line or two more. */
    private RouteLayer routes() {
        RouteLayer.Builder lines = new RouteLayer.Builder();
        for (int line = 1; line < corners.size() + 2; line++) {
            int to = line < corners.size() && chance(0.97) ? line : random.nextInt(1, corners.size());
            Position from = corners.get(random.nextInt(to));
            lines.corner(from.x(), from.y())
                    .corner(corners.get(to).x(), corners.get(to).y())
                    .endLine(oneOf(1, 1, 1, 2.5), oneOf(0, 0.5, 2, 3, 8), null);
        }
        return lines.build();
    }

    private LinkTable links() {
        LinkTable.Builder links = new LinkTable.Builder();
        for (int terminal = 0; terminal < terminals; terminal++) {
            for (int site = 0; site < sites.size() && sites.get(site).tier() == 1; site++) {
                if (site == 0 || chance(0.85)) {
                    links.add(
                            terminal,
                            site,
                            random.nextInt(500) / 10.0,
                            chance(0.4) ? Double.valueOf(random.nextInt(1, 6)) : null);
                }
            }
        }
        return links.build(terminals);
    }

    private List<Uplink> uplinks() {
        return sites.stream()
                .flatMap(child -> sites.stream()
                        .filter(parent -> parent.tier() == child.tier() + 1 && chance(0.85))
                        .map(parent -> new Uplink(child.id(), parent.id(), random.nextInt(60))))
                .toList();
    }

    private Rules rules() {
        Rules.Builder rules = Rules.builder();
        draw(rules, Rule.DEMAND_FACTOR, 0.2, oneOf(0.9, 1.2));
        draw(rules, Rule.RESERVE_PERCENT, 0.15, oneOf(5, 20));
        draw(rules, Rule.CLOSED, 0.1, List.of(anySite()));
        draw(rules, Rule.REQUIRED, 0.15, List.of(anySite()));
        draw(rules, Rule.PINNED, 0.15, Map.of(terminal(), home()));
        draw(rules, Rule.FORBIDDEN, 0.15, List.of(new Rules.Link(terminal(), home())));
        draw(rules, Rule.MAX_LINK_COST, 0.15, (double) random.nextInt(25, 70));
        draw(rules, Rule.MAX_LINK_LENGTH, 0.1, (double) random.nextInt(25, 70));
        draw(rules, Rule.MOVE_COST, 0.3, random.nextInt(60) / 2.0);
        draw(rules, Rule.MAX_MOVES, 0.2, random.nextInt(3));
        draw(rules, Rule.LINK_COST_FACTOR, 0.3, oneOf(0, 0.37, 2));
        draw(rules, Rule.WEIGHT_BY_DEMAND, 0.2, true);
        draw(rules, Rule.MAX_OPEN, 0.15, random.nextInt(1, 3));
        draw(rules, Rule.MAX_TERMINALS, 0.15, random.nextInt(2, 4));
        draw(rules, Rule.MIN_LOAD_PERCENT, 0.15, (double) random.nextInt(10, 50));
        draw(rules, Rule.TOGETHER, 0.15, List.of(List.of("T0", "T" + random.nextInt(1, terminals))));
        draw(rules, Rule.APART, 0.15, List.of(List.of("T1", "T" + 2 * random.nextInt(2))));
        draw(rules, Rule.UNSERVED_PENALTY, 0.25, (double) random.nextInt(10, 200));
        draw(rules, Rule.ALLOW_UNSERVED, 0.15, true);
        draw(
                rules,
                Rule.TIERS,
                0.7,
                IntStream.rangeClosed(2, tiers)
                        .mapToObj(tier -> new TierRules(
                                tier,
                                chance(0.7) ? Double.valueOf(oneOf(0, 1.5, 4)) : null,
                                chance(0.4) ? Double.valueOf(oneOf(0.05, 0.5)) : null,
                                chance(0.15) ? Double.valueOf(random.nextInt(25, 70)) : null,
                                chance(0.15) ? Integer.valueOf(1) : null))
                        .toList());
        return rules.build();
    }

    private <T> void draw(Rules.Builder rules, Rule<T> rule, double probability, @Nullable T value) {
        rules.set(rule, chance(probability) ? value : null);
    }

    /** Along streets most sites lie on a corner, as each other one splits a line, which doubles the plans. */
    private Position position() {
        return trenches && chance(0.88)
                ? corners.get(random.nextInt(corners.size()))
                : new Position.Planar(random.nextInt(50), random.nextInt(40));
    }

    private String terminal() {
        return "T" + random.nextInt(terminals);
    }

    private String home() {
        return "C"
                + random.nextInt(
                        (int) sites.stream().filter(site -> site.tier() == 1).count());
    }

    private String anySite() {
        return "C" + random.nextInt(sites.size());
    }

    private double oneOf(double... values) {
        return values[random.nextInt(values.length)];
    }

    private boolean chance(double probability) {
        return random.nextDouble() < probability;
    }
}
