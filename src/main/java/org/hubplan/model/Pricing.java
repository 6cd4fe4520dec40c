package org.hubplan.model;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Refuses a new run whose link costs cannot be added to its other costs. A stored run is not held to this, so that it
 * still opens and replays.
 */
public final class Pricing {
    private Pricing() {}

    /** @throws InvalidInputException that names the rule which gives links their price */
    public static void check(Network network, Rules rules) {
        String rule = Rule.LINK_COST_FACTOR.field();
        if (allRoundToZero(network, rules)) {
            throw new InvalidInputException(
                    rule,
                    network.metric() == Metric.EUCLIDEAN_ROUNDED && network.links() == null
                            ? "every distance rounds to 0, so that any plan would pass for the best. Take the metric euclidean"
                            : "every link's cost rounds to 0 at %s decimals, so that any plan would pass for the best. Give the costs in a smaller unit, or multiply them with the rule linkCostFactor"
                                    .formatted(Decimals.COST_DECIMALS));
        }
        String unit = network.units().link();
        if (unit != null && rules.linkCostFactor() == null) {
            throw new InvalidInputException(
                    rule,
                    "what does one %s of a link cost? Sites are priced in money, to which that cannot be added as it stands. Give the price as the rule linkCostFactor, or 1 if the sites' costs are in %1$s too"
                            .formatted(unit));
        }
    }

    /** Whether there are link costs above 0, but none that would count as such. */
    public static boolean allRoundToZero(Network network, Rules rules) {
        LinkTable links = network.links();
        if (links == null) {
            return network.metric() != null && liesWithinRounding(network, network.metric());
        }
        double dearest =
                IntStream.range(0, links.size()).mapToDouble(links::cost).max().orElse(0);
        double heaviest = rules.weightByDemand() == null
                ? 1
                : network.terminals().stream()
                        .mapToDouble(site -> Objects.requireNonNullElse(site.demand(), Limits.AMOUNT))
                        .max()
                        .orElse(1);
        double weighed = dearest * heaviest * Objects.requireNonNullElse(rules.linkCostFactor(), 1.0);
        return weighed > 0 && weighed < 1 && Decimals.millionths(weighed) == 0;
    }

    private static boolean liesWithinRounding(Network network, Metric metric) {
        List<Position> hubs = positions(network.concentrators()).distinct().toList();
        return hubs.size() > 1
                && positions(network.terminals())
                        .allMatch(terminal -> hubs.stream().allMatch(hub -> metric.distance(terminal, hub) < 5e-7));
    }

    private static Stream<Position> positions(List<? extends Site> sites) {
        return sites.stream().flatMap(site -> Stream.ofNullable(site.position()));
    }
}
