package org.hubplan.bench.hunt;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import org.hubplan.model.Concentrator;
import org.hubplan.model.Metric;
import org.hubplan.model.Network;
import org.hubplan.model.Position;
import org.hubplan.model.RouteLayer;
import org.hubplan.model.Rule;
import org.hubplan.model.Scenario;
import org.hubplan.model.TierRules;

/** Gives a drawn case upper tiers, a grid of streets to dig, or both. */
final class RandomFibre {
    private static final int GRID = 100;
    private static final int BLOCK = 50;

    private RandomFibre() {}

    static Scenario over(Scenario drawn, long seed) {
        Random random = new Random(new SplittableRandom(~seed).nextLong());
        Network plain = drawn.network();
        boolean trenches = random.nextBoolean();
        int top = random.nextInt(trenches ? 1 : 2, 4);
        double room = plain.concentrators().stream()
                .mapToDouble(Concentrator::capacity)
                .sum();
        List<Concentrator> sites = new ArrayList<>(plain.concentrators());
        List<TierRules> tiers = new ArrayList<>();
        for (int tier = 2; tier <= top; tier++) {
            int count = random.nextInt(1, 4);
            for (int number = 1; number <= count; number++) {
                sites.add(Concentrator.builder("U" + tier + "-" + number)
                        .tier(tier)
                        .position(new Position.Planar(random.nextInt(GRID), random.nextInt(GRID)))
                        .capacity(Math.ceil(room / count * random.nextDouble(0.9, 2)))
                        .openingCost(random.nextInt(400))
                        .maxTerminals(count > 1 && random.nextInt(3) == 0 ? random.nextInt(2, 5) : null)
                        .build());
            }
            tiers.add(new TierRules(tier, random.nextInt(1, 9) / 2.0, random.nextInt(3) / 50.0, null, null));
        }
        Network network = new Network(
                plain.name(), trenches ? Metric.EUCLIDEAN : plain.metric(), plain.terminals(), sites, plain.links());
        return new Scenario(
                trenches ? network.withRoutes(streets(random)) : network,
                drawn.rules().without(Rule.BACKUP).with(Rule.TIERS, tiers));
    }

    private static RouteLayer streets(Random random) {
        RouteLayer.Builder lines = new RouteLayer.Builder();
        for (int across = 0; across <= GRID; across += BLOCK) {
            for (int along = 0; along < GRID; along += BLOCK) {
                lines.corner(across, along).corner(across, along + BLOCK).endLine(1, (double) random.nextInt(8), null);
                lines.corner(along, across).corner(along + BLOCK, across).endLine(1, (double) random.nextInt(8), null);
            }
        }
        return lines.build();
    }
}
