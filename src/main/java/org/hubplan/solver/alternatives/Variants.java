package org.hubplan.solver.alternatives;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.hubplan.model.Concentrator;
import org.hubplan.model.Decimals;
import org.hubplan.model.InvalidInputException;
import org.hubplan.model.Network;
import org.hubplan.model.Rule;
import org.hubplan.model.Rules;
import org.hubplan.model.Scenario;
import org.hubplan.model.result.Figure;
import org.hubplan.solver.pool.Objectives;
import org.hubplan.solver.problem.AssignmentProblem;
import org.hubplan.solver.reduction.Mapping;
import org.jspecify.annotations.Nullable;

/** A problem under further limits. Each has the same unit of cost as the problem itself, so costs and bounds compare. */
final class Variants {
    /** Rounds up to the least load that there is. */
    private static final double ANY_LOAD = Double.MIN_NORMAL;

    private Variants() {}

    /** The plans whose level in a figure is at most this; null where the rules allow none. */
    static @Nullable AssignmentProblem capped(VariantSolver variants, Figure figure, long level) {
        Scenario scenario = variants.problem.scenario();
        if (figure == Figure.UNSERVED_DEMAND) {
            return new AssignmentProblem(scenario, variants.problem.servingAllBut(level));
        }
        Rules.Builder rules = scenario.rules().toBuilder();
        if (figure == Figure.MOVES) {
            rules.set(Rule.MAX_MOVES, (int) level);
        } else if (figure == Figure.CONCENTRATORS_USED && level > 0) {
            rules.set(Rule.MAX_OPEN, (int) level);
        } else if (figure == Figure.CONCENTRATORS_USED) {
            rules.set(Rule.CLOSED, OpenSites.ids(scenario.network(), site -> true));
        } else if (figure == Figure.LONGEST_LINK) {
            double most = BigDecimal.valueOf(level, Decimals.COST_DECIMALS).doubleValue();
            rules.set(Rule.MAX_LINK_COST, Decimals.millionths(most) > level ? Math.nextDown(most) : most);
        } else {
            BigDecimal reserve = BigDecimal.valueOf(100).subtract(BigDecimal.valueOf(level, Objectives.PEAK_DECIMALS));
            double given = requireNonNullElse(scenario.rules().reservePercent(), 0.0);
            rules.set(Rule.RESERVE_PERCENT, Math.max(given, reserve.doubleValue()));
        }
        return under(variants, scenario.network(), rules);
    }

    /** The same plans, with a surcharge in units of cost on each move. This variant's costs and bounds do not compare. */
    static @Nullable AssignmentProblem withDearerMoves(VariantSolver variants, long surcharge) {
        Scenario scenario = variants.problem.scenario();
        BigDecimal given =
                BigDecimal.valueOf(requireNonNullElse(scenario.rules().moveCost(), 0.0));
        double moveCost = given.add(variants.problem.userCost(surcharge)).doubleValue();
        return under(variants, scenario.network(), scenario.rules().toBuilder().set(Rule.MOVE_COST, moveCost));
    }

    /** The highest level that allows just the same plans as a variant capped at this one. */
    static long widest(VariantSolver variants, Figure figure, long level, @Nullable AssignmentProblem capped) {
        if (figure != Figure.PEAK_UTILISATION_PERCENT || capped == null || !capped.hasExactDemands()) {
            return level;
        }
        return IntStream.range(0, capped.concentrators())
                .mapToLong(each -> variants.objectives.peakLevel(each, capped.capacity(each) + 1) - 1)
                .filter(wider -> wider >= level)
                .min()
                .orElse(level);
    }

    /**
     * The plans that pay for some sites and do without others; null where the rules allow none.
     *
     * @param loaded whether the sites that are paid for must also carry load, unless the scenario requires them anyway
     */
    static @Nullable AssignmentProblem withSites(VariantSolver variants, BitSet open, BitSet shut, boolean loaded) {
        Scenario scenario = variants.problem.scenario();
        Network network = scenario.network();
        List<Concentrator> sites = new ArrayList<>(network.concentrators());
        open.stream()
                .filter(site ->
                        loaded && !scenario.isRequired(site) && sites.get(site).minLoad() == 0)
                .forEach(site -> sites.set(
                        site, sites.get(site).toBuilder().minLoad(ANY_LOAD).build()));
        return under(
                variants,
                loaded ? network.withSites(network.terminals(), sites, network.links()) : network,
                scenario.rules().toBuilder()
                        .set(Rule.REQUIRED, OpenSites.ids(network, site -> open.get(site) || scenario.isRequired(site)))
                        .set(Rule.CLOSED, OpenSites.ids(network, site -> shut.get(site) || scenario.isClosed(site))));
    }

    /** Whether the largest concentrators that may be open together cannot hold the demand. */
    static boolean lacksCapacity(AssignmentProblem variant) {
        Mapping mapping = variant.mapping();
        long[] capacity = new long[variant.scenario().network().concentrators().size()];
        long shortage = IntStream.range(0, variant.terminals())
                .mapToLong(variant::leastDemand)
                .sum();
        for (int each = 0; each < variant.concentrators(); each++) {
            if (each == mapping.unserved()) {
                shortage -= variant.generousCapacity(each);
            } else {
                capacity[mapping.site(each)] = Math.max(capacity[mapping.site(each)], variant.generousCapacity(each));
            }
        }
        Arrays.sort(capacity);
        int open = Math.min(
                capacity.length, requireNonNullElse(variant.scenario().rules().maxOpen(), capacity.length));
        for (int taken = 1; taken <= open && shortage > 0; taken++) {
            shortage -= capacity[capacity.length - taken];
        }
        return shortage > 0;
    }

    private static @Nullable AssignmentProblem under(VariantSolver variants, Network network, Rules.Builder rules) {
        try {
            return new AssignmentProblem(new Scenario(network, rules.build()), variants.terms);
        } catch (InvalidInputException contradiction) {
            return null;
        }
    }
}
