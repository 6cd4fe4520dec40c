package org.hubplan.solver.reduction;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hubplan.model.Concentrator;
import org.hubplan.model.Decimals;
import org.hubplan.model.LinkTable;
import org.hubplan.model.Metric;
import org.hubplan.model.Network;
import org.hubplan.model.Rules;
import org.hubplan.model.Scenario;
import org.jspecify.annotations.Nullable;

/** Folds the rules on money into whole costs of the network's links, openings and unserved terminals. */
public final class WholeCosts {
    /** A product of doubles under this rounds as the exact one does, unless it is within the margin of a tie. */
    private static final double LARGEST_QUICK = 1e12;

    private static final double TIE_MARGIN = 1e-3;

    private final Network network;
    private final BigDecimal growth;
    private final BigDecimal factor;
    private final BigDecimal backupFactor;
    private final boolean weighted;
    private final boolean plainHomes;
    private final boolean plainBackups;
    private final BigDecimal penalty;
    private final BigDecimal surcharge;
    private final CostScale scale;
    private final long moveCost;

    /** The shares of a terminal's demand that a home and a backup carry; null where no load costs anything. */
    private final BigDecimal @Nullable [] loadShares;

    /** Per terminal of a network with a metric, the homes and then the backups: the price of a unit of length. */
    private final BigDecimal[] rate;

    private final double[] roughRate;

    /** @param longestDistance no link of a network with a metric is longer */
    WholeCosts(Scenario scenario, UnservedTerms unserved, double longestDistance) {
        network = scenario.network();
        Rules rules = scenario.rules();
        Rules.Backup backup = rules.backup();
        growth = scenario.demandFactor();
        factor = Decimals.of(requireNonNullElse(rules.linkCostFactor(), 1.0));
        backupFactor = backup == null
                ? factor
                : factor.multiply(Decimals.of(backup.costPercent()).movePointLeft(2));
        weighted = rules.weightByDemand() != null;
        plainHomes = !weighted && factor.compareTo(BigDecimal.ONE) == 0;
        plainBackups = plainHomes && backupFactor.compareTo(factor) == 0;
        penalty = Decimals.of(requireNonNullElse(rules.unservedPenalty(), 0.0));
        surcharge = unserved.surcharge();

        int terminals = network.terminals().size();
        int roles = backup == null ? 1 : 2;
        rate = new BigDecimal[network.links() == null ? roles * terminals : 0];
        Arrays.setAll(rate, slot -> rateAt(network.linkDemand(slot % terminals, 0), slot >= terminals));
        roughRate = Arrays.stream(rate)
                .mapToDouble(each -> plainBackups ? 1 : each.doubleValue())
                .toArray();

        long move = Decimals.millionths(requireNonNullElse(rules.moveCost(), 0.0));
        CostScale.Builder costs = new CostScale.Builder();
        costs.divide(move);
        costs.allow((double) move * terminals);
        for (Concentrator site : network.concentrators()) {
            sizesOf(site).forEach(size -> costs.add(fixedTerm(site, size)));
        }
        double[] loadRates = network.concentrators().stream()
                .flatMapToDouble(site -> sizesOf(site).mapToDouble(site::loadCostAt))
                .filter(each -> each > 0)
                .distinct()
                .toArray();
        BigDecimal backupShare = backup == null
                ? BigDecimal.ZERO
                : Decimals.of(backup.demandPercent()).movePointLeft(2);
        loadShares = loadRates.length == 0 ? null : new BigDecimal[] {growth, growth.multiply(backupShare)};
        if (loadShares != null) {
            gatherLoads(costs, loadRates, loadShares);
        }
        for (int slot = 0; slot < roles * terminals; slot++) {
            gatherLinks(costs, slot % terminals, slot >= terminals, longestDistance);
        }
        for (int terminal = 0; rules.mayLeaveUnserved() && terminal < terminals; terminal++) {
            costs.add(unservedTerm(terminal, penalty));
            costs.add(unservedTerm(terminal, surcharge));
        }
        scale = costs.build();
        moveCost = scale.units(move);
    }

    public CostScale scale() {
        return scale;
    }

    /** What it costs to have a site in use: new money for its size, and running it. */
    long openingCost(Concentrator site, int size) {
        return scale.units(fixedTerm(site, size));
    }

    boolean hasLoadCosts() {
        return loadShares != null;
    }

    /** What the site charges at this size for the terminal's load. */
    long loadCost(int terminal, int site, int size, boolean backup) {
        double perLoad = network.concentrators().get(site).loadCostAt(size);
        if (perLoad == 0) {
            return 0;
        }
        BigDecimal load =
                Decimals.of(network.linkDemand(terminal, site)).multiply(requireNonNull(loadShares)[backup ? 1 : 0]);
        return scale.units(CostScale.millionths(load.multiply(Decimals.of(perLoad))));
    }

    private static IntStream sizesOf(Concentrator site) {
        return IntStream.range(0, Math.max(1, site.sizes().size()));
    }

    private static long fixedTerm(Concentrator site, int size) {
        return Math.max(0, Decimals.millionths(site.at(size).openingCost()) - Decimals.millionths(site.paid()))
                + Decimals.millionths(site.runningCostAt(size));
    }

    private void gatherLoads(CostScale.Builder costs, double[] loadRates, BigDecimal[] shares) {
        LinkTable links = network.links();
        double dearest = Arrays.stream(loadRates).max().orElseThrow();
        int decimals = 0;
        for (int terminal = 0; terminal < network.terminals().size(); terminal++) {
            DoubleStream ofLinks = links == null
                    ? DoubleStream.empty()
                    : IntStream.range(links.first(terminal), links.end(terminal))
                            .filter(links::hasDemand)
                            .mapToDouble(links::demand);
            double heaviest = 0;
            for (double demand : DoubleStream.concat(
                            DoubleStream.of(requireNonNullElse(
                                    network.terminals().get(terminal).demand(), 0.0)),
                            ofLinks)
                    .toArray()) {
                decimals = Math.max(decimals, Decimals.of(demand).scale());
                heaviest = Math.max(heaviest, demand);
            }
            costs.allow(1e6 * heaviest * dearest * shares[0].add(shares[1]).doubleValue() + 2);
        }
        for (double perLoad : loadRates) {
            for (BigDecimal share : shares) {
                costs.divideMultiples(Decimals.of(perLoad).multiply(share).movePointLeft(decimals));
            }
        }
    }

    long unservedCost(int terminal) {
        return scale.units(unservedTerm(terminal, penalty)) + scale.units(unservedTerm(terminal, surcharge));
    }

    /** What it costs if the terminal's home is not today's. */
    long moveCost(int terminal) {
        return network.current(terminal) == Network.NONE ? 0 : moveCost;
    }

    long listedCost(int terminal, int link, boolean backup) {
        return scale.units(listedTerm(terminal, link, backup));
    }

    /** @param length in millionths */
    long metricCost(int terminal, long length, boolean backup) {
        if (backup ? plainBackups : plainHomes) {
            return scale.units(length);
        }
        int slot = backup ? network.terminals().size() + terminal : terminal;
        double rough = (double) length * roughRate[slot];
        if (rough < LARGEST_QUICK && Math.abs(rough - Math.floor(rough) - 0.5) > TIE_MARGIN) {
            return scale.units(Math.round(rough));
        }
        return scale.units(CostScale.millionths(
                BigDecimal.valueOf(length, Decimals.COST_DECIMALS).multiply(rate[slot])));
    }

    /** About the units that one of length costs, in a network with a metric. */
    double costPerLength(int terminal, boolean backup) {
        return roughRate[backup ? network.terminals().size() + terminal : terminal] * scale.unitsPerCost();
    }

    private void gatherLinks(CostScale.Builder costs, int terminal, boolean backup, double longestDistance) {
        LinkTable links = network.links();
        if (links == null) {
            int slot = backup ? network.terminals().size() + terminal : terminal;
            boolean whole = network.metric() == Metric.EUCLIDEAN_ROUNDED;
            BigDecimal step = whole ? rate[slot] : rate[slot].movePointLeft(Decimals.COST_DECIMALS);
            costs.divideMultiples(step);
            costs.allow((longestDistance + 1) * 1e6 * roughRate[slot] + 1);
            return;
        }
        double dearest = 0;
        for (int link = links.first(terminal); link < links.end(terminal); link++) {
            Number term = listedTerm(terminal, link, backup);
            costs.divide(term);
            dearest = Math.max(dearest, term.doubleValue());
        }
        costs.allow(dearest);
    }

    private Number listedTerm(int terminal, int link, boolean backup) {
        LinkTable links = requireNonNull(network.links());
        if (backup ? plainBackups : plainHomes) {
            return Decimals.millionths(links.cost(link));
        }
        double demand = network.linkDemand(terminal, links.concentrator(link));
        return CostScale.millionths(Decimals.of(links.cost(link)).multiply(rateAt(demand, backup)));
    }

    private BigDecimal rateAt(double demand, boolean backup) {
        BigDecimal perLength = backup ? backupFactor : factor;
        return weighted ? perLength.multiply(Decimals.of(demand)).multiply(growth) : perLength;
    }

    private Number unservedTerm(int terminal, BigDecimal perDemand) {
        double demand = requireNonNullElse(network.terminals().get(terminal).demand(), 0.0);
        return CostScale.millionths(Decimals.of(demand).multiply(growth).multiply(perDemand));
    }
}
