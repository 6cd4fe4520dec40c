package org.hubplan.bench.hunt;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hubplan.model.Concentrator;
import org.hubplan.model.InvalidInputException;
import org.hubplan.model.LinkTable;
import org.hubplan.model.Metric;
import org.hubplan.model.Network;
import org.hubplan.model.Position;
import org.hubplan.model.Rule;
import org.hubplan.model.Rules;
import org.hubplan.model.Scenario;
import org.hubplan.model.Size;
import org.hubplan.model.Terminal;
import org.jspecify.annotations.Nullable;

/**
 * A network of a size that a solver must search, under a random mix of all rules and fields. Each limit is drawn near
 * where it binds, so that some cases have no plan for reasons that no sum shows. Amounts have few digits, which keeps
 * the peer's tolerances from deciding what fits.
 */
final class RandomCase {
    private static final int GRID = 100;
    private static final String PORTS = "ports";

    private final Random random;
    private final int terminals;
    private final int sites;
    private final Rules.@Nullable Backup backup;
    private final boolean ports;

    private RandomCase(long seed, int leastTerminals, int mostTerminals) {
        random = new Random(new SplittableRandom(seed).nextLong());
        terminals = random.nextInt(leastTerminals, mostTerminals + 1);
        sites = random.nextInt(4, 9);
        backup = chance(0.15) ? new Rules.Backup(oneOf(100, 50, 0), oneOf(100, 80)) : null;
        ports = chance(0.25);
    }

    static Scenario of(long seed, int leastTerminals, int mostTerminals) {
        RandomCase maker = new RandomCase(seed, leastTerminals, mostTerminals);
        List<Terminal> terminals = maker.terminals();
        Network network = new Network(
                "hunt-" + seed,
                maker.chance(0.5) ? Metric.EUCLIDEAN : Metric.EUCLIDEAN_ROUNDED,
                terminals,
                maker.concentrators(terminals.stream()
                        .mapToDouble(each -> requireNonNull(each.demand()))
                        .sum()),
                maker.chance(0.3) ? maker.links() : null);
        while (true) {
            try {
                return new Scenario(network, maker.rules());
            } catch (InvalidInputException contradiction) {
                // The next draw is unlikely to contradict itself too.
            }
        }
    }

    private List<Terminal> terminals() {
        boolean homed = chance(0.5);
        double unit = oneOf(1, 1, 0.5);
        return IntStream.rangeClosed(1, terminals)
                .mapToObj(number -> Terminal.of(
                                "T" + number, position(), unit * random.nextInt(chance(0.03) ? 0 : 1, 10))
                        .withCurrent(homed && chance(0.9) ? anySite() : null)
                        .withDemands(ports ? Map.of(PORTS, (double) random.nextInt(4)) : Map.of()))
                .toList();
    }

    private List<Concentrator> concentrators(double demand) {
        boolean paid = chance(0.35);
        boolean sized = chance(0.2);
        boolean ownLimits = chance(0.2);
        double share =
                demand * (backup == null ? 1 : 1 + backup.demandPercent() / 100) / sites * random.nextDouble(1.05, 1.9);
        List<Concentrator> concentrators = new ArrayList<>();
        for (int number = 1; number <= sites; number++) {
            double capacity = Math.ceil(share * random.nextDouble(0.7, 1.3));
            Concentrator.Builder site = Concentrator.builder("C" + number)
                    .position(position())
                    .zone(chance(0.4) ? "Z" + random.nextInt(3) : null)
                    .maxTerminals(ownLimits && chance(0.4) ? fairShare(1) : null)
                    .minLoad(ownLimits && chance(0.4) ? Math.floor(capacity * random.nextDouble(0.8)) : 0);
            if (sized && chance(0.7)) {
                site.sizes(IntStream.rangeClosed(1, random.nextInt(1, 4))
                        .mapToObj(size -> Size.of(
                                        "S" + size, capacity * (size + 1) / 2, random.nextInt(60 * size, 120 * size))
                                .withCapacities(portLimit(size)))
                        .toList());
            } else {
                site.capacity(capacity)
                        .openingCost(paid ? random.nextInt(250) : 0)
                        .capacities(portLimit(1));
            }
            concentrators.add(site.build());
        }
        return concentrators;
    }

    private Map<String, Double> portLimit(int size) {
        return ports && chance(0.85) ? Map.of(PORTS, (double) fairShare(1.5 * size)) : Map.of();
    }

    private LinkTable links() {
        boolean ownDemands = chance(0.5);
        LinkTable.Builder links = new LinkTable.Builder();
        for (int terminal = 0; terminal < terminals; terminal++) {
            for (int site = 0; site < sites; site++) {
                if (chance(0.9)) {
                    links.add(
                            terminal,
                            site,
                            random.nextInt(10 * GRID) / 10.0,
                            ownDemands && chance(0.5) ? Double.valueOf(random.nextInt(1, 8)) : null,
                            ports && chance(0.2) ? Map.of(PORTS, (double) random.nextInt(3)) : Map.of());
                }
            }
        }
        return links.build(terminals);
    }

    private Rules rules() {
        Rules.Builder rules = Rules.builder().set(Rule.BACKUP, backup);
        draw(rules, Rule.DEMAND_FACTOR, 0.2, oneOf(0.9, 1.1, 1.2));
        draw(rules, Rule.RESERVE_PERCENT, 0.15, oneOf(5, 10));
        draw(rules, Rule.CLOSED, 0.1, List.of(anySite()));
        draw(rules, Rule.PINNED, 0.2, Map.of(anyTerminal(), anySite()));
        draw(
                rules,
                Rule.FORBIDDEN,
                0.2,
                Stream.generate(() -> new Rules.Link(anyTerminal(), anySite()))
                        .limit(terminals / 2)
                        .toList());
        draw(rules, Rule.MAX_LINK_COST, 0.15, (double) random.nextInt(60, GRID));
        draw(rules, Rule.MOVE_COST, 0.3, random.nextInt(40) / 2.0);
        draw(rules, Rule.LINK_COST_FACTOR, 0.2, oneOf(0.5, 2, 0.37));
        draw(rules, Rule.WEIGHT_BY_DEMAND, 0.2, true);
        draw(rules, Rule.MAX_OPEN, 0.25, sites - random.nextInt(1, 3));
        draw(rules, Rule.REQUIRED, 0.2, List.of(anySite()));
        draw(rules, Rule.MAX_MOVES, 0.3, random.nextInt(terminals / 2 + 1));
        draw(rules, Rule.MAX_TERMINALS, 0.2, fairShare(1));
        draw(rules, Rule.MIN_LOAD_PERCENT, 0.25, (double) random.nextInt(30, 95));
        draw(rules, Rule.TOGETHER, 0.25, groups());
        draw(rules, Rule.APART, 0.25, groups());
        draw(rules, Rule.UNSERVED_PENALTY, 0.15, random.nextInt(1, 60) / 2.0);
        draw(rules, Rule.ALLOW_UNSERVED, 0.15, true);
        return rules.build();
    }

    private <T> void draw(Rules.Builder rules, Rule<T> rule, double probability, T value) {
        rules.set(rule, chance(probability) ? value : null);
    }

    /** A little more than one concentrator's part of something that each home and backup takes this much of. */
    private int fairShare(double each) {
        return (int) Math.ceil(each * terminals * (backup == null ? 1 : 2) / sites * random.nextDouble(1, 1.5));
    }

    private List<List<String>> groups() {
        return Stream.generate(() -> Stream.generate(this::anyTerminal)
                        .limit(random.nextInt(2, 5))
                        .distinct()
                        .toList())
                .limit(random.nextInt(1, 5))
                .toList();
    }

    private Position position() {
        return new Position.Planar(random.nextInt(GRID), random.nextInt(GRID));
    }

    private String anyTerminal() {
        return "T" + random.nextInt(1, terminals + 1);
    }

    private String anySite() {
        return "C" + random.nextInt(1, sites + 1);
    }

    private double oneOf(double... values) {
        return values[random.nextInt(values.length)];
    }

    private boolean chance(double probability) {
        return random.nextDouble() < probability;
    }
}
