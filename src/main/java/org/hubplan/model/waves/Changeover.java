package org.hubplan.model.waves;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hubplan.model.Concentrator;
import org.hubplan.model.Decimals;
import org.hubplan.model.LinkTable;
import org.hubplan.model.Network;
import org.hubplan.model.Plan;
import org.hubplan.model.Scenario;
import org.hubplan.model.Size;
import org.jspecify.annotations.Nullable;

/**
 * The moves from today's homing to a plan, numbered in the network's order, and the room that they find. Terminals that
 * the plan leaves out are gone before the first wave, and those without a home today come after the last.
 */
final class Changeover {
    private static final BigDecimal UNLIMITED = BigDecimal.valueOf(Long.MAX_VALUE);

    final int[] terminal;
    final int[] from;
    final int[] to;

    /** Per move: what it frees where it leaves, and what it takes where it arrives. Links may have own demands. */
    final Amounts[] freed;

    final Amounts[] taken;

    /** Per site: the room before the first wave, and what all moves to it take. */
    final Amounts[] room;

    final Amounts[] expected;

    private final Scenario scenario;
    private final @Nullable String period;
    private final Network network;
    private final List<String> resources;
    private final BigDecimal growth;

    /** The sites that may serve a terminal for a while without anything being bought for that. */
    private final int[] hosts;

    Changeover(Scenario scenario, @Nullable String period, Plan before, Plan plan, int[] terminal) {
        this.period = period;
        this.scenario = scenario;
        this.terminal = terminal;
        network = scenario.network();
        resources = network.resources();
        growth = scenario.demandFactor();
        from = Arrays.stream(terminal).map(before::concentratorOf).toArray();
        to = Arrays.stream(terminal).map(plan::concentratorOf).toArray();
        freed = new Amounts[terminal.length];
        taken = new Amounts[terminal.length];
        Arrays.setAll(freed, move -> amounts(terminal[move], from[move]));
        Arrays.setAll(taken, move -> amounts(terminal[move], to[move]));

        Amounts[] today = nothingPerSite();
        Amounts[] staying = nothingPerSite();
        Amounts[] planned = nothingPerSite();
        boolean[] running = new boolean[today.length];
        for (int each = 0; each < plan.size(); each++) {
            int old = before.concentratorOf(each);
            int home = plan.concentratorOf(each);
            if (old != Network.NONE) {
                Amounts load = amounts(each, old);
                today[old] = today[old].plus(load);
                staying[old] = home == Network.NONE ? staying[old] : staying[old].plus(load);
                running[old] = true;
            }
            if (home != Network.NONE) {
                planned[home] = planned[home].plus(amounts(each, home));
                running[home] = true;
            }
        }
        // A plan made by hand may itself overload a site, which no order can help.
        room = new Amounts[today.length];
        Arrays.setAll(
                room,
                site -> capacity(site, plan.sizeOf(site))
                        .max(today[site])
                        .max(planned[site])
                        .minus(staying[site]));
        expected = nothingPerSite();
        for (int move = 0; move < terminal.length; move++) {
            expected[to[move]] = expected[to[move]].plus(taken[move]);
        }
        hosts = IntStream.range(0, room.length)
                .filter(site -> mayHost(site, plan, running[site]))
                .toArray();
    }

    int moves() {
        return terminal.length;
    }

    int[] hosts() {
        return hosts;
    }

    /** What the move's terminal takes of a site. */
    Amounts takenAt(int move, int site) {
        return network.links() == null ? taken[move] : amounts(terminal[move], site);
    }

    /** The cost of the link by which a host would serve the move's terminal; infinite where it may not. */
    double detourCost(int move, int host) {
        int who = terminal[move];
        if (host == from[move] || host == to[move] || !network.hasLink(who, host) || scenario.isForbidden(who, host)) {
            return Double.POSITIVE_INFINITY;
        }
        double cost = network.linkCost(who, host);
        Double longest = scenario.rules().maxLinkLength();
        boolean reaches = cost <= requireNonNullElse(scenario.rules().maxLinkCost(), cost)
                && (longest == null || network.linkLength(who, host) <= longest);
        return reaches ? cost : Double.POSITIVE_INFINITY;
    }

    private boolean mayHost(int index, Plan plan, boolean running) {
        Concentrator site = network.concentrators().get(index);
        boolean isThere = site.sizes().isEmpty()
                ? running || scenario.isRequired(index) || site.openingCost() <= site.paid()
                : plan.sizeOf(index) != Network.NONE;
        // With trenches, a link exists only where the plan digs for it.
        return isThere && site.tier() == 1 && !scenario.isClosed(index) && !network.hasTrenches();
    }

    private Amounts[] nothingPerSite() {
        Amounts[] amounts = new Amounts[network.concentrators().size()];
        Arrays.fill(amounts, Amounts.zero(2 + resources.size()));
        return amounts;
    }

    private Amounts amounts(int who, int site) {
        BigDecimal[] values = new BigDecimal[2 + resources.size()];
        LinkTable links = network.links();
        int link = links == null ? Network.NONE : links.find(who, site);
        double demand = links != null && link >= 0 && links.hasDemand(link)
                ? links.demand(link)
                : requireNonNullElse(network.terminals().get(who).demandIn(period), 0.0);
        values[0] = Decimals.of(demand).multiply(growth);
        values[1] = BigDecimal.ONE;
        for (int kind = 2; kind < values.length; kind++) {
            values[kind] = Decimals.of(network.linkDemand(who, site, resources.get(kind - 2)));
        }
        return new Amounts(values);
    }

    /** The equipment's own limits: a reserve is there to be used while terminals move. */
    private Amounts capacity(int index, int sizeIndex) {
        Concentrator site = network.concentrators().get(index);
        Size size = site.at(sizeIndex);
        BigDecimal[] values = new BigDecimal[2 + resources.size()];
        values[0] = Decimals.of(size.capacity());
        values[1] = BigDecimal.valueOf(Math.min(
                requireNonNullElse(site.maxTerminals(), Integer.MAX_VALUE),
                requireNonNullElse(scenario.rules().maxTerminals(), Integer.MAX_VALUE)));
        for (int kind = 2; kind < values.length; kind++) {
            Double most = size.capacities().get(resources.get(kind - 2));
            values[kind] = most == null ? UNLIMITED : Decimals.of(most);
        }
        return new Amounts(values);
    }
}
