package org.hubplan.solver;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.hubplan.model.Concentrator;
import org.hubplan.model.InvalidInputException;
import org.hubplan.model.LinkTable;
import org.hubplan.model.Network;
import org.hubplan.model.Rule;
import org.hubplan.model.Rules;
import org.hubplan.model.Scenario;
import org.hubplan.model.Size;
import org.hubplan.model.Terminal;

/** Lays a random mix of all further fields and rules over one of the {@link RandomScenarios}. */
public final class RandomLimits {
    private final Random random;
    private final Network plain;
    private final boolean backup;
    private final double meanDemand;

    private RandomLimits(Random random, Network plain, boolean backup) {
        this.random = random;
        this.plain = plain;
        this.backup = backup;
        meanDemand = plain.terminals().stream()
                .mapToDouble(Terminal::demand)
                .average()
                .orElseThrow();
    }

    /** Small enough for {@link BruteForce}. */
    public static Scenario of(long seed) {
        return of(seed, 6, 4, 4);
    }

    /** @param mostWithBackups terminals, where each has a backup too */
    public static Scenario of(long seed, int mostTerminals, int mostWithBackups, int mostConcentrators) {
        Random random = new Random(new SplittableRandom(~seed).nextLong());
        boolean backup = random.nextDouble() < 0.25;
        Scenario base = RandomScenarios.of(seed, backup ? mostWithBackups : mostTerminals, mostConcentrators);
        RandomLimits maker = new RandomLimits(random, base.network(), backup);
        Network network = withSiteCosts(maker.network(), new Random(new SplittableRandom(seed).nextLong()));
        while (true) {
            try {
                return new Scenario(network, maker.rules(base.rules()));
            } catch (InvalidInputException contradiction) {
                // Another draw will not contradict itself.
            }
        }
    }

    /** One network in three gets installed equipment, running costs and load costs. */
    private static Network withSiteCosts(Network network, Random random) {
        if (random.nextInt(3) > 0) {
            return network;
        }
        // Costs per bit/s would overflow the whole numbers in which an optimum is proved.
        boolean small = network.concentrators().stream().allMatch(site -> site.capacity() < 1e5);
        Supplier<Double> perLoad = () -> small && random.nextBoolean()
                ? List.of(0.0, 0.5, 2.0, 0.3333333).get(random.nextInt(4))
                : null;
        List<Concentrator> sites = new ArrayList<>();
        for (Concentrator site : network.concentrators()) {
            List<Size> sizes = site.sizes().stream()
                    .map(size -> size.withRunningCost(random.nextBoolean() ? null : 1.0 * random.nextInt(9))
                            .withLoadCost(perLoad.get()))
                    .toList();
            int installed = random.nextInt(-sizes.size() - 2, sizes.size());
            sites.add(site.toBuilder()
                    .sizes(sizes)
                    .installed(
                            installed >= 0
                                    ? sizes.get(installed).name()
                                    : installed == -1 ? Concentrator.ALL_INSTALLED : null)
                    .runningCost(random.nextInt(3) * 2.5)
                    .loadCost(requireNonNullElse(perLoad.get(), 0.0))
                    .build());
        }
        return network.withSites(network.terminals(), sites, network.links());
    }

    private Network network() {
        boolean ports = chance(0.3);
        // A third of one cannot be written in whole units, so the solver must round it.
        double portUnit = List.of(1.0, 0.25, 1 / 3.0).get(random.nextInt(3));
        boolean sized = chance(0.3);
        boolean ownLimits = chance(0.25);
        List<Terminal> terminals = plain.terminals().stream()
                .map(terminal -> ports && chance(0.85)
                        ? terminal.withDemands(Map.of("ports", portUnit * random.nextInt(4)))
                        : terminal)
                .toList();
        List<Concentrator> concentrators = new ArrayList<>();
        for (Concentrator site : plain.concentrators()) {
            double capacity = site.capacity() * (backup ? 2 : chance(0.5) ? 1 : 1.5);
            Concentrator.Builder builder = site.toBuilder().capacity(capacity);
            if (sized && chance(0.7)) {
                builder.openingCost(0)
                        .sizes(IntStream.rangeClosed(1, 1 + random.nextInt(3))
                                .mapToObj(size -> Size.of("S" + size, capacity * size / 2, random.nextInt(15 * size))
                                        .withCapacities(ports(ports)))
                                .toList());
            } else {
                builder.capacities(ports(ports));
            }
            builder.maxTerminals(ownLimits && chance(0.5) ? 1 + random.nextInt(4) : null)
                    .minLoad(ownLimits && chance(0.4) ? Math.floor(capacity * random.nextDouble() / 2) : 0)
                    .zone(chance(0.4) ? "Z" + random.nextInt(2) : null);
            concentrators.add(builder.build());
        }
        return new Network(
                plain.name(), plain.metric(), terminals, concentrators, ports ? linksWithPorts() : plain.links());
    }

    private Map<String, Double> ports(boolean wanted) {
        return wanted && chance(0.8) ? Map.of("ports", 2.0 + random.nextInt(backup ? 8 : 4)) : Map.of();
    }

    private LinkTable linksWithPorts() {
        LinkTable links = plain.links();
        if (links == null) {
            return null;
        }
        LinkTable.Builder builder = new LinkTable.Builder();
        for (int terminal = 0; terminal < plain.terminals().size(); terminal++) {
            for (int link = links.first(terminal); link < links.end(terminal); link++) {
                builder.add(
                        terminal,
                        links.concentrator(link),
                        links.cost(link),
                        links.hasDemand(link) ? links.demand(link) : null,
                        chance(0.2) ? Map.of("ports", (double) random.nextInt(3)) : Map.of());
            }
        }
        return builder.build(plain.terminals().size());
    }

    private Rules rules(Rules base) {
        int sites = plain.concentrators().size();
        int terminals = plain.terminals().size();
        // Costs per bit/s would overflow the whole numbers in which an optimum is proved.
        boolean small = meanDemand < 1000;
        return base.toBuilder()
                .set(
                        Rule.LINK_COST_FACTOR,
                        chance(0.2) ? List.of(0.5, 2.0, 0.0123457).get(random.nextInt(3)) : null)
                .set(Rule.WEIGHT_BY_DEMAND, small && chance(0.25) ? true : null)
                .set(Rule.MAX_OPEN, chance(0.25) ? Math.max(1, sites - 1 - random.nextInt(2)) : null)
                .set(Rule.REQUIRED, chance(0.2) ? List.of("C" + (1 + random.nextInt(sites))) : null)
                .set(
                        Rule.MAX_LINK_LENGTH,
                        plain.links() == null && terminals % 3 == 0 ? (Double) plain.linkLength(0, 0) : null)
                .set(Rule.MAX_MOVES, chance(0.25) ? random.nextInt(terminals) : null)
                .set(
                        Rule.MAX_TERMINALS,
                        chance(0.2) ? 1 + random.nextInt(3) + (backup ? 2 : 1) * terminals / sites : null)
                .set(Rule.MIN_LOAD_PERCENT, chance(0.2) ? 10.0 + random.nextInt(60) : null)
                .set(Rule.TOGETHER, groups(0.2))
                .set(Rule.APART, groups(0.25))
                .set(
                        Rule.UNSERVED_PENALTY,
                        chance(0.25) ? random.nextInt(40) / (small ? Math.max(0.5, Math.rint(meanDemand)) : 2e9) : null)
                .set(Rule.ALLOW_UNSERVED, chance(0.2) ? true : null)
                .set(
                        Rule.BACKUP,
                        backup
                                ? new Rules.Backup(
                                        List.of(100.0, 50.0, 12.5, 0.0).get(random.nextInt(4)),
                                        chance(0.5) ? 100.0 : 80.0)
                                : null)
                .build();
    }

    private List<List<String>> groups(double probability) {
        List<List<String>> groups = new ArrayList<>();
        while (plain.terminals().size() > 1 && chance(probability)) {
            groups.add(random.ints(2 + random.nextInt(2), 1, plain.terminals().size() + 1)
                    .distinct()
                    .mapToObj(number -> "T" + number)
                    .toList());
        }
        return groups;
    }

    private boolean chance(double probability) {
        return random.nextDouble() < probability;
    }
}
