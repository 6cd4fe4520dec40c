package org.hubplan.solver.generator;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.hubplan.model.Concentrator;
import org.hubplan.model.Decimals;
import org.hubplan.model.InputErrors;
import org.hubplan.model.InvalidInputException;
import org.hubplan.model.Limits;
import org.hubplan.model.Metric;
import org.hubplan.model.Network;
import org.hubplan.model.Position;
import org.hubplan.model.Terminal;

/**
 * Makes networks as in section 5 of the paper: sites at random points of a square grid, demands from 1 to 6, and just
 * enough equal concentrators. Terminals are drawn first, so one seed gives the same terminals at every capacity.
 */
public final class NetworkGenerator {
    private static final int LARGEST_DEMAND = 6;
    private static final int LARGEST_IN_PAPER = 400;

    private NetworkGenerator() {}

    /**
     * @param slackPercent total capacity exceeds total demand by at least this much
     * @throws InvalidInputException for a number out of range
     */
    public static Network generate(int terminals, double capacity, double slackPercent, long seed) {
        InputErrors errors = new InputErrors();
        errors.checkRange("terminals", terminals, 1, Limits.TERMINALS);
        errors.checkRange("capacity", capacity, LARGEST_DEMAND, Limits.AMOUNT);
        errors.checkRange("slack-percent", slackPercent, 0, 10_000);
        errors.throwIfAny();

        // Past the paper's sizes its grid of 100 would put many sites on one point.
        int grid = terminals <= LARGEST_IN_PAPER ? 100 : 1000;
        SplittableRandom random = new SplittableRandom(seed);
        List<Terminal> sites = new ArrayList<>();
        long totalDemand = 0;
        for (int number = 1; number <= terminals; number++) {
            Position position = point(random, grid);
            int demand = 1 + random.nextInt(LARGEST_DEMAND);
            totalDemand += demand;
            sites.add(Terminal.of("T" + number, position, (double) demand));
        }
        List<Concentrator> hubs = new ArrayList<>();
        int count = concentratorCount(totalDemand, capacity, slackPercent);
        for (int number = 1; number <= count; number++) {
            hubs.add(Concentrator.of("C" + number, point(random, grid), capacity, 0));
        }
        return new Network("t%s-seed%s".formatted(terminals, seed), Metric.EUCLIDEAN_ROUNDED, sites, hubs, null);
    }

    private static int concentratorCount(long totalDemand, double capacity, double slackPercent) {
        int count = BigDecimal.valueOf(totalDemand)
                .multiply(BigDecimal.ONE.add(Decimals.of(slackPercent).movePointLeft(2)))
                .divide(Decimals.of(capacity), 0, RoundingMode.CEILING)
                .intValueExact();
        if (count > Limits.CONCENTRATORS) {
            throw new InvalidInputException(
                    "capacity",
                    "would need %s concentrators, and a network may have %s; raise it or lower the slack"
                            .formatted(count, Limits.CONCENTRATORS));
        }
        return count;
    }

    private static Position point(SplittableRandom random, int grid) {
        return new Position.Planar(random.nextInt(grid + 1), random.nextInt(grid + 1));
    }
}
