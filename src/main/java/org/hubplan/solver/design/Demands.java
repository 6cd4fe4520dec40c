package org.hubplan.solver.design;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.hubplan.model.LinkTable;
import org.hubplan.model.Network;
import org.hubplan.model.Scenario;
import org.hubplan.solver.reduction.AmountScale;
import org.jspecify.annotations.Nullable;

/** What terminals ask of their homes, in whole numbers. Resource 0 is the main demand, and the named ones follow. */
public final class Demands {
    private final Network network;
    private final List<AmountScale> scales = new ArrayList<>();

    /** Per resource and terminal: its own amount, and the least over its links. */
    private final long[][] own;

    private final long[][] least;

    /** Per resource and listed link; null where the link does not matter. */
    private final long[] @Nullable [] listed;

    private final long[] total;
    private final long[] most;

    Demands(Scenario scenario) {
        network = scenario.network();
        int resources = 1 + network.resources().size();
        int terminals = network.terminals().size();
        own = new long[resources][terminals];
        least = new long[resources][terminals];
        listed = new long[resources][];
        total = new long[resources];
        most = new long[terminals];
        for (int resource = 0; resource < resources; resource++) {
            int each = resource;
            scales.add(new AmountScale(
                    terminals,
                    (terminal, action) -> forEachAmount(each, terminal, action),
                    resource == 0 ? scenario.demandFactor() : BigDecimal.ONE,
                    BigDecimal.ZERO));
            convert(resource);
        }
    }

    public int resources() {
        return own.length;
    }

    /** @param site its node; the link must exist */
    public long of(int resource, int terminal, int site) {
        long[] amounts = listed[resource];
        LinkTable links = network.links();
        return amounts == null || links == null
                ? least[resource][terminal]
                : amounts[links.find(terminal, site - own[0].length)];
    }

    /** The least main demand over the terminal's links. */
    public long least(int terminal) {
        return least[0][terminal];
    }

    public long most(int terminal) {
        return most[terminal];
    }

    /** The main demand that counts if the terminal is unserved. */
    public long own(int terminal) {
        return own[0][terminal];
    }

    /** Whether some terminal's main demand depends on its link. */
    public boolean varies() {
        return listed[0] != null;
    }

    /** A typical terminal's amount, and at least 1. */
    public double mean(int resource) {
        return Math.max(1, (double) total[resource] / own[0].length);
    }

    /** No plan puts more on any site. */
    public long total(int resource) {
        return total[resource];
    }

    public AmountScale scale(int resource) {
        return scales.get(resource);
    }

    private void convert(int resource) {
        AmountScale scale = scales.get(resource);
        LinkTable links = network.links();
        long[] amounts = new long[links == null ? 0 : links.size()];
        Arrays.setAll(own[resource], terminal -> scale.units(ownAmount(resource, terminal), false));
        for (int terminal = 0; terminal < own[resource].length; terminal++) {
            long lowest = own[resource][terminal];
            long highest = lowest;
            if (links != null && links.first(terminal) < links.end(terminal)) {
                lowest = Long.MAX_VALUE;
                highest = 0;
                for (int link = links.first(terminal); link < links.end(terminal); link++) {
                    amounts[link] = scale.units(linkAmount(resource, terminal, links.concentrator(link)), false);
                    lowest = Math.min(lowest, amounts[link]);
                    highest = Math.max(highest, amounts[link]);
                }
            }
            least[resource][terminal] = lowest;
            total[resource] += highest;
            most[terminal] = resource == 0 ? highest : most[terminal];
            listed[resource] = lowest < highest ? amounts : listed[resource];
        }
    }

    private void forEachAmount(int resource, int terminal, DoubleConsumer action) {
        action.accept(ownAmount(resource, terminal));
        LinkTable links = network.links();
        if (links != null) {
            for (int link = links.first(terminal); link < links.end(terminal); link++) {
                action.accept(linkAmount(resource, terminal, links.concentrator(link)));
            }
        }
    }

    private double ownAmount(int resource, int terminal) {
        return resource == 0
                ? requireNonNullElse(network.terminals().get(terminal).demand(), 0.0)
                : network.terminals().get(terminal).demands().getOrDefault(name(resource), 0.0);
    }

    private double linkAmount(int resource, int terminal, int concentrator) {
        return resource == 0
                ? network.linkDemand(terminal, concentrator)
                : network.linkDemand(terminal, concentrator, name(resource));
    }

    String name(int resource) {
        return network.resources().get(resource - 1);
    }
}
