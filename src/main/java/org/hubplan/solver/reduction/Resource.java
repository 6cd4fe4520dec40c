package org.hubplan.solver.reduction;

import java.math.BigDecimal;
import java.util.function.DoubleConsumer;
import org.hubplan.model.Decimals;
import org.hubplan.model.LinkTable;
import org.hubplan.model.Network;
import org.hubplan.model.Scenario;
import org.hubplan.model.Size;

/** A further resource of the network, such as ports, in whole units. */
final class Resource {
    private final Network network;
    private final Mapping mapping;
    private final String name;
    private final AmountScale scale;
    private final boolean onLinks;
    private final long[] ownAmount;

    Resource(Scenario scenario, Mapping mapping, String name) {
        this.mapping = mapping;
        this.name = name;
        network = scenario.network();
        LinkTable links = network.links();
        onLinks = links != null && links.resources().contains(name);
        BigDecimal backupShare = scenario.rules().backup() == null ? BigDecimal.ZERO : BigDecimal.ONE;
        scale = new AmountScale(network.terminals().size(), this::forEachAmount, BigDecimal.ONE, backupShare);
        ownAmount = new long[mapping.terminals()];
        for (int terminal = 0; terminal < ownAmount.length; terminal++) {
            for (int index = 0; index < mapping.memberCount(terminal); index++) {
                ownAmount[terminal] += scale.units(own(mapping.member(terminal, index)), false);
            }
        }
    }

    boolean isExact() {
        return scale.isExact();
    }

    long amount(int terminal, int concentrator) {
        if (!onLinks) {
            return ownAmount[terminal];
        }
        long total = 0;
        for (int index = 0; index < mapping.memberCount(terminal); index++) {
            total += scale.units(
                    network.linkDemand(mapping.member(terminal, index), mapping.site(concentrator), name), false);
        }
        return total;
    }

    long capacity(Size size, boolean generous) {
        Double most = size.capacities().get(name);
        return most == null ? SiteCapacity.UNLIMITED : scale.most(Decimals.of(most), generous);
    }

    private double own(int member) {
        return network.terminals().get(member).demands().getOrDefault(name, 0.0);
    }

    private void forEachAmount(int member, DoubleConsumer action) {
        action.accept(own(member));
        LinkTable links = network.links();
        if (links != null && onLinks) {
            for (int link = links.first(member); link < links.end(member); link++) {
                action.accept(network.linkDemand(member, links.concentrator(link), name));
            }
        }
    }
}
